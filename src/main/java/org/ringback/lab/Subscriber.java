package org.ringback.lab;

import static java.util.Objects.requireNonNullElse;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Service;
import org.ringback.core.caller.Source;

/**
 * An invented line in the invented town of Pine Hollow, and its ALI screen in layout 30w.
 *
 * @param key the ANI, by which ALI is asked
 * @param number the caller's own number
 * @param location a unit, or other words about the place
 */
@RecordBuilder
public record Subscriber(
        String key,
        String number,
        String classOfService,
        String name,
        String house,
        String street,
        String location,
        @Nullable Fix fix)
        implements SubscriberBuilder.With {

    public static Subscriber line(String number, String classOfService, String name, String house, String street) {
        return new Subscriber(number, number, classOfService, name, house, street, "", null);
    }

    public static Subscriber mobile(String key, String number, String classOfService, Fix fix) {
        return new Subscriber(
                key, number, classOfService, "LONE PEAK WIRELESS", "2950", "RELAY HILL RD - W SECTOR", "", fix);
    }

    public String screen() {
        boolean wireless = Service.ofClass(classOfService).source() == Source.WIRELESS;
        String callback =
                "CALLBK=(" + number.substring(0, 3) + ")" + number.substring(3, 6) + "-" + number.substring(6);
        String streetRows = pad(street, 42);
        return String.join(
                "\r",
                "",
                topRow(wireless ? key : number) + " " + pad(classOfService, 4) + " 01/15 09:30",
                pad(name, 28),
                String.format(Locale.ROOT, "%10s       P#%s", house, new PhoneNumber(key).display()),
                "   " + streetRows.substring(0, 22),
                streetRows.substring(22),
                pad(wireless ? callback : location, 20) + "  007 00118",
                "CO " + pad("PINE HOLLOW", 28),
                pad("", 18) + "TEL=PHTEL",
                fix == null
                        ? pad("", 31)
                        : String.format(
                                Locale.ROOT,
                                "%-+11.6f %-+11.6f%8.0f",
                                fix.latitude(),
                                fix.longitude(),
                                requireNonNullElse(fix.uncertaintyMeters(), 0.0)),
                "PSAP=PINE HOLLOW 911",
                "PINE HOLLOW POLICE\r\nPINE HOLLOW FIRE\r\nPINE HOLLOW EMS");
    }

    static String topRow(String digits) {
        return digits.replaceFirst("(\\d{3})(\\d{3})(\\d{4})", "($1) $2-$3");
    }

    private static String pad(String text, int width) {
        return (text + " ".repeat(width)).substring(0, width);
    }
}
