package org.ringback.core.caller;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Policy;

/** S1 to S6: from the ANI and a location record to a caller. */
public final class SourceRules {
    private static final Pattern OUTGOING_ONLY = Pattern.compile("OUTGOING ONLY|NO INCOMING");

    private SourceRules() {}

    public static Caller identify(@Nullable PhoneNumber ani, LocationRecord record, Policy.Numbers policy) {
        Service service = record.service();
        PhoneNumber pani = routingKey(ani, record);
        PhoneNumber number = callbackNumber(ani, record, pani);
        Obstacle obstacle = number == null
                ? (pani == null ? Obstacle.NO_NUMBER : Obstacle.ROUTING_KEY)
                : Obstacle.of(number, policy).orElse(isOutgoingOnly(record) ? Obstacle.OUTGOING_ONLY : null);
        Source source = isElevator(record, policy) ? Source.PAYPHONE : service.source();
        return new Caller(source, service.wirelessPhase(), number, obstacle, pani, showsTower(record, pani), record);
    }

    private static @Nullable PhoneNumber routingKey(@Nullable PhoneNumber ani, LocationRecord record) {
        return record.pani() != null
                ? record.pani()
                : Stream.of(record.callbackNumber(), ani)
                        .filter(number -> number != null && number.isRoutingKey())
                        .findFirst()
                        .orElse(null);
    }

    /** A routing key can look like any other number, so the record's word on which one it is comes first. */
    private static @Nullable PhoneNumber callbackNumber(
            @Nullable PhoneNumber ani, LocationRecord record, @Nullable PhoneNumber pani) {
        return Stream.of(record.callbackNumber(), ani)
                .filter(number -> number != null && !number.isRoutingKey() && !number.equals(pani))
                .findFirst()
                .orElse(null);
    }

    private static boolean showsTower(LocationRecord record, @Nullable PhoneNumber pani) {
        Service service = record.service();
        // Wireless calls mostly come on 511 keys. With a class that says nothing, no address beats a wrong one.
        boolean wireless = service.source() == Source.WIRELESS
                || (service == Service.UNKNOWN && pani != null && pani.digits().startsWith("511", 3));
        return wireless && service != Service.WIRELESS_CIVIC && record.civic().street() != null;
    }

    private static boolean isElevator(LocationRecord record, Policy.Numbers policy) {
        String text = freeText(record).replace(" GRAIN ELEVATOR", "");
        return record.service().source() != Source.WIRELESS
                && policy.elevatorWords().stream()
                        .anyMatch(word -> text.contains(" " + word.toUpperCase(Locale.ROOT) + " "));
    }

    private static boolean isOutgoingOnly(LocationRecord record) {
        return record.service() == Service.COIN_OUTGOING_ONLY
                || OUTGOING_ONLY.matcher(freeText(record)).find();
    }

    private static String freeText(LocationRecord record) {
        return Stream.of(record.name(), record.civic().unit(), record.comment())
                .filter(Objects::nonNull)
                .collect(joining(" ", " ", " "))
                .toUpperCase(Locale.ROOT)
                .replaceAll("[^A-Z]+", " ");
    }
}
