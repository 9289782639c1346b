package org.ringback.feature.imports.reader;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.address.Address;
import org.ringback.core.address.Spot;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.Point;
import org.ringback.feature.imports.reader.Mapping.Field;

/** Reads a row's numbers, addresses and position. A cell that cannot be read costs the row only that cell. */
public final class Places {
    /** (38.9, -104.7), or POINT (-104.7 38.9). */
    static final Pattern PAIR = Pattern.compile("(POINT ?)?\\(?(-?\\d{1,3}\\.\\d{3,})[, ]+(-?\\d{1,3}\\.\\d{3,})\\)?");

    private static final Pattern WHOLE = Pattern.compile("(?<=^\\d{1,15})[.,]0+$");
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}(?!\\.000$)([,.\\p{Z}])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]0+)?");
    private static final Pattern HOUSE = Pattern.compile("^(\\d+) (?!(?i:BLOCK|BLK)\\b)");
    private static final Pattern NAMED_UNIT = Pattern.compile("#.*|\\p{L}{3}.*|.* .*");
    private static final Pattern BREAKS = Pattern.compile("\\s*\n\\s*");
    private static final Pattern DEGREES =
            Pattern.compile("(?:([-−(])|\\+)?(\\d{1,3}(?:[.,]\\d+)?(?:[Ee][-+]?\\d\\d?)?)°? ?(?:([-)SW])|[NE])?");
    private static final int LONGEST = 300;

    private final Layout layout;
    private final Mapping mapping;

    Places(Layout layout, Mapping mapping) {
        this.layout = layout;
        this.mapping = mapping;
    }

    HistoryQuery of(FileRow row) {
        List<String> streets =
                layout.of(Field.ADDRESS).isEmpty() ? List.of(fromParts(row)) : layout.cells(row, Field.ADDRESS);
        List<String> addresses = IntStream.range(0, streets.size())
                .filter(nth -> !streets.get(nth).isEmpty())
                .mapToObj(nth -> address(row, streets.get(nth), nth))
                .distinct()
                .toList();
        return new HistoryQuery(numbers(row), addresses, position(row).stream().toList());
    }

    /** A number that a spreadsheet has given a decimal point. */
    static String whole(String cell) {
        return cell.endsWith("0") ? WHOLE.matcher(cell).replaceFirst("") : cell;
    }

    /** The same, or one that it has given thousands separators. 77.000 is taken for 77, and 2,000 for 2000. */
    public static String ungrouped(String cell) {
        Matcher grouped = GROUPED.matcher(cell);
        return whole(grouped.matches() ? cell.replace(grouped.group(1), "") : cell);
    }

    /** S6: a routing key or a stand-in number is many people's, and keys no history. */
    private List<PhoneNumber> numbers(FileRow row) {
        return layout.cells(row, Field.PHONE).stream()
                .flatMap(cell -> PhoneNumber.parse(ungrouped(cell)).stream())
                .filter(number -> number.isInternational()
                        || (number.isNorthAmerican()
                                && number.digits().chars().distinct().count() > 1))
                .filter(number -> !number.isRoutingKey() && !number.isHandsetWithoutService() && !number.isAniFailure())
                .distinct()
                .toList();
    }

    private String fromParts(FileRow row) {
        String house = ungrouped(layout.joined(row, Field.HOUSE, " "));
        String street = layout.joined(row, Field.STREET, " ");
        // Some CADs give an intersection the house number 0.
        boolean none = house.equals("0")
                && (!mapping.blocks() || !layout.nth(row, Field.CROSS_STREET, 0).isEmpty());
        return street.isEmpty() || none ? street : (house + " " + street).strip();
    }

    private String address(FileRow row, String given, int nth) {
        String street = given.contains("\n")
                ? BREAKS.matcher(PAIR.matcher(given).replaceAll("").strip()).replaceAll(", ")
                : given;
        String cross = layout.nth(row, Field.CROSS_STREET, nth);
        if (!cross.isEmpty()
                && Address.parse(street).isEmpty()
                && Address.within(street).isEmpty()) {
            street = street + " & " + cross;
        } else if (mapping.blocks()
                && Address.parse(street)
                        .filter(place -> place.spot() instanceof Spot.House)
                        .isPresent()) {
            street = HOUSE.matcher(street).replaceFirst("$1 BLOCK OF ");
        }
        String unit = whole(layout.nth(row, Field.UNIT, nth));
        String town = layout.nth(row, Field.TOWN, nth);
        String line = Stream.of(
                        street,
                        unit.isEmpty() || NAMED_UNIT.matcher(unit).matches() ? unit : "#" + unit,
                        town.isEmpty() && !street.contains(",") ? requireNonNullElse(mapping.town(), "") : town,
                        layout.nth(row, Field.STATE, nth))
                .filter(part -> !part.isEmpty())
                .collect(joining(", "));
        return line.substring(0, Math.min(line.length(), LONGEST));
    }

    private Optional<Point> position(FileRow row) {
        Matcher pair = PAIR.matcher(layout.nth(row, Field.POINT, 0));
        if (pair.find()) {
            boolean eastFirst = pair.group(1) != null;
            return point(pair.group(eastFirst ? 3 : 2), pair.group(eastFirst ? 2 : 3));
        }
        return point(layout.nth(row, Field.LATITUDE, 0), layout.nth(row, Field.LONGITUDE, 0));
    }

    private static Optional<Point> point(String latitude, String longitude) {
        return Fix.of(degrees(latitude), degrees(longitude), null, null).map(Point::of);
    }

    /** With its sign as a spreadsheet or a map may write it: -104.7, (104.7), 104.7- or 104.7 W. */
    public static @Nullable Double degrees(String cell) {
        Matcher form = DEGREES.matcher(cell);
        if (!form.matches()) {
            return null;
        }
        boolean negative = form.group(1) != null || form.group(3) != null;
        return (negative ? -1 : 1) * Double.parseDouble(form.group(2).replace(',', '.'));
    }
}
