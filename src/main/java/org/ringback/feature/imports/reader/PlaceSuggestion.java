package org.ringback.feature.imports.reader;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringback.core.address.Address;
import org.ringback.feature.imports.reader.Mapping.Field;

/** Finds the columns that say where: one address or its parts, and a position. */
final class PlaceSuggestion {
    private static final String CROSS = "CROSS|INTERSECTING|XST|STREET2$";
    private static final String NOT_THE_PLACE = "EMAIL|^IP|COURT|ATTORNEY|AGENCY";

    private static final String STREET_ADDRESS =
            "\\d .* (ST|STREET|AVE?|AVENUE|RD|ROAD|DR|DRIVE|LN|LANE|CT|COURT|PL|WAY|BLVD|CIR|HWY)\\b";
    private static final Predicate<String> HOUSE =
            Pattern.compile("(?i)[NSEW]?\\d[\\dX-]*[A-Z]?( 1/2| BLOCK| BLK)?").asMatchPredicate();

    private final Picks picks;

    /** @param every whether each address counts, as an order's do, and not only the likeliest */
    PlaceSuggestion(Picks picks, boolean every) {
        this.picks = picks;
        Predicate<Column> degrees =
                column -> column.share(cell -> cell.matches(".*[.,].*") && Places.degrees(cell) != null) > 0.5;
        picks.give(
                Field.LATITUDE,
                picks.named("LATITUDE|LAT$|^LAT|^Y$|^YCOORD|(GEO|POINT)Y$", "LON|VIOLAT")
                        .filter(degrees)
                        .findFirst());
        picks.give(
                Field.LONGITUDE,
                picks.named("LONGITUDE|LONG?$|LNG|^LON|^X$|^XCOORD|(GEO|POINT)X$", "LAT")
                        .filter(degrees)
                        .findFirst());
        address(every);
        if (!picks.has(Field.LATITUDE)) {
            picks.give(
                    Field.POINT,
                    picks.free()
                            .filter(column -> column.share(Places.PAIR.asPredicate()) > 0.5)
                            .findFirst());
        }
        picks.give(Field.CROSS_STREET, picks.named(CROSS, "TYPE|SFX|DIR").findFirst());
        int limit = every ? Integer.MAX_VALUE : 1;
        // UNIT is more often the police car, unless it stands beside the address.
        Set<Integer> beside = picks.of(Field.ADDRESS, Field.STREET)
                .map(column -> column.index() + 1)
                .collect(Collectors.toSet());
        picks.give(
                Field.UNIT,
                picks.free()
                        .filter(column ->
                                column.is("^APT|APT$|APT(NO|NUM)|APARTMENT|SUITE|(ADDR|LOC).*UNIT|ADDRESS(LINE)?2")
                                        || (column.is("^UNIT(NO|NUMBER)?$") && beside.contains(column.index())))
                        .limit(limit));
        // A CAD's own code for a town would match no caller's town, and so would hide all its history.
        picks.give(
                Field.TOWN,
                picks.named("CITY$|CITYNAME|TOWN$|COMMUNITY$|MUNICIPALITY|^MUNI$|VENUE$", "ETHNI|" + NOT_THE_PLACE)
                        .filter(column -> column.share("\\p{L}{4}|\\p{L} \\p{L}") > 0.5)
                        .limit(limit));
        picks.give(
                Field.STATE,
                picks.named("STATE$", "PLATE|VEH|LICENSE|CALL|INTER")
                        .filter(column -> column.share("^[A-Z .]+$") > 0.5)
                        .limit(limit));
    }

    private void address(boolean every) {
        List<Column> whole = picks.free()
                .filter(column -> !column.is(CROSS + "|" + NOT_THE_PLACE))
                .filter(column ->
                        column.is("ADDR|LOCATION|LOC$|BLOCK|STREET|INTERSECTION|PLACE$|PREMISES?$|RESIDENCE|WHERE")
                                ? readable(column) > 0.3
                                : column.is("^COLUMN") && column.share(STREET_ADDRESS) > 0.3)
                .toList();
        Optional<Column> best = Column.best(
                whole.stream(),
                column -> readable(column) * column.fill()
                        + column.points("ADDR", 20) / 100.0
                        - column.points("CALLER|^RP|HOME|MAIL", 50) / 100.0
                        - column.share("\n") / 2);
        Optional<Column> house = picks.named(
                        "(HOUSE|HSE|STREET|^ST|ADDR|ADDRESS|CIVIC|BLOCK|LOC)(NUM|NO|NBR)|BLOCK$|BLK$|HOUSE$|^(NUMBER|NUM|NO)$",
                        "CENSUS")
                .filter(column -> column.share(cell -> HOUSE.test(Places.ungrouped(cell))) > 0.7)
                .findFirst();
        Optional<Column> street = Column.best(
                picks.named("STREET|ROAD|STNAME|LOCATION|ADDR", CROSS + "|TYPE|SUF|SFX|DIR|CITY|DESC|" + NOT_THE_PLACE)
                        .filter(column -> column.share("[A-Z]{2}") > 0.5),
                column -> column.points("STREET|ROAD|STNAME", 1) + column.fill());
        boolean numbered =
                best.filter(column -> column.share("^\\W*\\d+\\S* ") > 0.4).isPresent();
        if (street.isPresent() && !numbered && (house.isPresent() || best.isEmpty())) {
            picks.give(Field.HOUSE, house);
            picks.give(Field.HOUSE, picks.named("FRAC(?!TIONS)|(HOUSE|NUM|NUMBER)SUF", "INFRAC"));
            parts(street.get(), house.orElse(street.get()));
        } else {
            picks.give(Field.ADDRESS, every ? whole.stream() : best.stream());
        }
    }

    /** In the order in which they are spoken, which need not be the file's. */
    private void parts(Column name, Column house) {
        List<Column> directions = picks.named("DIR|PREFIX|QUAD|SUFFIX", CROSS + "|TRAVEL")
                .filter(column -> column.values().isEmpty()
                        || column.share("^([NSEW]{1,2}|(NORTH|SOUTH)?(EAST|WEST)?)\\.?$") > 0.7)
                .toList();
        List<Column> types = picks.named("(STREET|^ST|ROAD|ADDR|ADDRESS)(TYPE?|SUF|SFX)|^SUFFIX$", CROSS)
                .filter(column -> column.share("^\\p{L}+\\.?$") > 0.7 && !directions.contains(column))
                .toList();
        picks.give(Field.STREET, directions.stream().filter(direction -> leads(direction, name, house)));
        picks.give(Field.STREET, types.stream().filter(type -> type.is("PRE")));
        // Those that were given out above are passed over.
        picks.give(Field.STREET, Stream.of(List.of(name), types, directions).flatMap(List::stream));
    }

    /** By its heading, else by whether it stands before the name, or between the name and the house number. */
    private static boolean leads(Column direction, Column name, Column house) {
        return direction.is("PRE")
                || (!direction.is("POST|SUF|QUAD") && direction.index() < Math.max(name.index(), house.index()));
    }

    private static double readable(Column column) {
        return column.share(
                cell -> Address.parse(cell).isPresent() || !Address.within(cell).isEmpty());
    }

    /** Public data often gives 1200 for every house on the block, with nothing else to show it. */
    boolean blocks() {
        return picks.of(Field.ADDRESS, Field.HOUSE).limit(1).anyMatch(column -> {
            double rounded = column.share("^(\\d*0)?0(\\.0)?( |$)");
            double exact = column.share("^\\d*([1-9]|[1-9]0)( |$)");
            return rounded > 9 * exact
                    && (column.is("BLOCK|BLK|HUNDRED")
                            || rounded * Set.copyOf(column.values()).size() >= 10);
        });
    }

    boolean blurred() {
        return blocks()
                || picks.of(Field.LATITUDE, Field.POINT)
                        .anyMatch(column ->
                                column.is("BLUR|APPROX|FUZZ|OFFSET|ANON|BLOCK") || column.share("[.,]\\d{4}") < 0.3);
    }
}
