package org.ringback.edge.ali;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Service;
import org.ringback.core.caller.Source;
import org.ringback.edge.ali.AliLayout.Field;

/** Sets a caller in a layout's columns, where there is no screen from ALI to pass on. */
final class ScreenWriter {
    /** A pattern of fixed words around one group, as in {@code CALLBK=(.*)}. */
    private static final Pattern WORDS_AROUND = Pattern.compile("([\\w =:#%]*)(?:\\([^()]*\\)([\\w =:#%]*))?");

    private static final Pattern DIRECTED = Pattern.compile("([NSEW]|[NS][EW]) (\\S+ .+)");

    private final AliLayout layout;
    private final List<StringBuilder> rows = new ArrayList<>();

    private ScreenWriter(AliLayout layout) {
        this.layout = layout;
        Stream.concat(
                        layout.labels().stream(),
                        layout.fields().entrySet().stream()
                                .filter(field -> !Field.AGENCIES.contains(field.getKey()))
                                .flatMap(field -> field.getValue().stream()))
                .forEach(piece -> put(piece, ""));
    }

    static String write(Caller caller, AliLayout layout) {
        ScreenWriter screen = new ScreenWriter(layout);
        LocationRecord record = caller.record();
        screen.text(Field.CLASS_OF_SERVICE, classOf(caller));
        screen.text(Field.NAME, caller.name().orElse(null));
        screen.text(Field.COMMENT, record.comment());
        screen.whole(Field.ESN, record.esn());
        screen.whole(Field.CARRIER, record.carrier());
        // S7: a screen has no way to mark a default location, and the CAD would send officers there.
        if (!record.hasDefaultPlace()) {
            screen.address(record.civic());
            if (record.fix() != null) {
                screen.position(record.fix());
            }
        }
        screen.numbers(caller);
        layout.labels().forEach(label -> worded(label, "").ifPresent(words -> screen.put(label, words)));
        return screen.toString();
    }

    /** The class tells the CAD whether the place is the caller's or a tower's, so a wireless call always has one. */
    private static @Nullable String classOf(Caller caller) {
        String given = caller.record().classOfService();
        if (caller.source() == Source.WIRELESS) {
            if (caller.ownAddress().isPresent()) {
                return "WCVC";
            }
            if (caller.positionIsOwn()) {
                return "WPH2";
            }
            Integer phase = Service.ofClass(given).wirelessPhase();
            return phase != null && phase < 2 ? given : "WPH1";
        }
        return Service.ofClass(given) != Service.UNKNOWN
                ? given
                : Map.of(Source.VOIP, "VOIP", Source.PAYPHONE, "COIN", Source.PBX, "PBXB")
                        .get(caller.source());
    }

    private void address(Civic civic) {
        String street = civic.street();
        if (street != null && civic.houseNumber() != null && !whole(Field.HOUSE_NUMBER, civic.houseNumber())) {
            street = civic.houseNumber() + " " + street;
        }
        Matcher directed = DIRECTED.matcher(requireNonNullElse(street, ""));
        text(
                Field.STREET,
                directed.matches() && whole(Field.PREFIX_DIRECTION, directed.group(1)) ? directed.group(2) : street);
        text(
                Field.LOCATION,
                Stream.of(civic.unit(), civic.landmark())
                        .filter(Objects::nonNull)
                        .reduce((unit, landmark) -> unit + ", " + landmark)
                        .orElse(null));
        text(Field.COMMUNITY, civic.community());
        whole(Field.STATE, civic.state());
    }

    private void position(Fix fix) {
        whole(Field.LATITUDE, degrees(fix.latitude()));
        whole(Field.LONGITUDE, degrees(fix.longitude()));
        whole(
                Field.UNCERTAINTY,
                fix.uncertaintyMeters() == null ? null : String.valueOf((long) Math.ceil(fix.uncertaintyMeters())));
        whole(Field.CONFIDENCE, Objects.toString(fix.confidencePercent(), null));
    }

    private String degrees(double value) {
        Integer implied = layout.impliedDecimals();
        String text = String.format(Locale.ROOT, "%+." + requireNonNullElse(implied, 6) + "f", value);
        return implied == null ? text : text.replace(".", "");
    }

    private void numbers(Caller caller) {
        AliLayout.Roles roles = caller.source() == Source.VOIP ? layout.voip() : layout.wireless();
        boolean keyed = caller.source() == Source.WIRELESS || caller.source() == Source.VOIP || caller.pani() != null;
        // The top number is what a CAD knows a screen by, so it is never left blank.
        number(Field.TOP_NUMBER, caller.callbackNumber() == null ? caller.pani() : caller.callbackNumber());
        if (keyed) {
            number(roles.pani(), caller.pani());
            number(roles.callback(), caller.callbackNumber());
        }
    }

    private void number(Field field, @Nullable PhoneNumber number) {
        if (number != null) {
            String dashed = number.display();
            String bracketed = dashed.replaceFirst("^(\\d{3})-", "($1) ");
            for (String form : List.of(bracketed, bracketed.replace(" ", ""), dashed, number.digits())) {
                if (whole(field, form)) {
                    return;
                }
            }
        }
    }

    /** Words run on through a field's pieces, and are cut where those end. */
    private void text(Field field, @Nullable String value) {
        String rest = plain(requireNonNullElse(value, ""));
        for (AliLayout.Piece piece : layout.fields().getOrDefault(field, List.of())) {
            String part = rest.substring(0, Math.min(rest.length(), width(piece)));
            if (!part.isEmpty()) {
                worded(piece, part).ifPresent(words -> put(piece, words));
            }
            rest = rest.substring(part.length());
        }
    }

    /** Part of a number is a wrong number, so it is written whole or not at all. Says which. */
    private boolean whole(Field field, @Nullable String value) {
        List<AliLayout.Piece> pieces = layout.fields().getOrDefault(field, List.of());
        Optional<String> words =
                value == null || pieces.isEmpty() ? Optional.empty() : worded(pieces.get(0), plain(value));
        words.ifPresent(it -> put(pieces.get(0), it));
        return words.isPresent();
    }

    /** The value with the words that its piece is known by, if that fits and would be read back. */
    private static Optional<String> worded(AliLayout.Piece piece, String value) {
        Pattern pattern = piece.pattern();
        Matcher around = WORDS_AROUND.matcher(pattern == null ? "" : pattern.pattern());
        return Optional.of(around.matches() ? around.group(1) + value + requireNonNullElse(around.group(2), "") : value)
                .filter(words -> words.length() <= width(piece)
                        && (pattern == null || pattern.matcher(words).find()));
    }

    private void put(AliLayout.Piece piece, String words) {
        while (rows.size() < piece.row()) {
            rows.add(new StringBuilder(" ".repeat(requireNonNullElse(layout.rowWidth(), 0))));
        }
        StringBuilder row = rows.get(piece.row() - 1);
        row.append(" ".repeat(Math.max(0, piece.to() + 1 - row.length())));
        row.replace(piece.from(), piece.to() + 1, words + " ".repeat(width(piece) - words.length()));
    }

    private static int width(AliLayout.Piece piece) {
        return piece.to() - piece.from() + 1;
    }

    /** A control character in a caller's own words must not end the frame, or a row. */
    private static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^ -~]", " ")
                .toUpperCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return layout.rowWidth() == null ? "\r" + String.join("\r", rows) + "\r" : String.join("", rows);
    }
}
