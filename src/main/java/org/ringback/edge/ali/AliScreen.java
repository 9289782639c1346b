package org.ringback.edge.ali;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Agencies;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.LocationRecordBuilder;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Service;
import org.ringback.core.caller.Source;
import org.ringback.edge.ali.AliLayout.Field;

/**
 * A screen, read by a layout. Reading never fails: what is doubtful is left out, and the record says so.
 *
 * @param numbers every number that the screen shows in a number's place; none if it cannot be read at all
 */
public record AliScreen(List<PhoneNumber> numbers, boolean saysNoRecord, LocationRecord record) {
    private static final Pattern NO_RECORD = Pattern.compile("(?i)NO RECORD FOUND|RECORD NOT FOUND");
    private static final Pattern NUMBER = Pattern.compile("\\(?\\d{3}\\)?[ -]?\\d{3}-?\\d{4}");
    private static final Pattern NUMBERED_STREET = Pattern.compile("(\\d+[A-Za-z]?) (?!(?i:ST|AVE?|RD|PL)$)(.+)");
    private static final Set<Field> ADDRESS = EnumSet.range(Field.HOUSE_NUMBER, Field.POST_DIRECTION);

    public static AliScreen read(String text, AliLayout layout) {
        if (NO_RECORD.matcher(text).find()) {
            Optional<PhoneNumber> key =
                    NUMBER.matcher(text).results().findFirst().flatMap(found -> PhoneNumber.parse(found.group()));
            return new AliScreen(key.stream().toList(), true, LocationRecord.NONE.withCallbackNumber(key.orElse(null)));
        }
        Grid grid = new Grid(text, layout);
        if (number(grid, Field.TOP_NUMBER).isEmpty()) {
            return new AliScreen(List.of(), false, LocationRecord.NONE);
        }
        List<PhoneNumber> numbers = Field.NUMBERS.stream()
                .flatMap(field -> number(grid, field).stream())
                .distinct()
                .toList();
        String classOfService = grid.get(Field.CLASS_OF_SERVICE).orElse(null);
        Service service = Service.ofClass(classOfService);
        LocationRecordBuilder record = LocationRecordBuilder.builder(LocationRecord.NONE)
                .service(service)
                .classOfService(classOfService);
        assignNumbers(record, grid, layout, numbers);
        if (grid.fitsLayout()) {
            readPlace(record, grid, layout.impliedDecimals());
        } else {
            record.problems(List.of("The ALI screen does not fit the layout, so its name and place were not read."));
        }
        return new AliScreen(numbers, false, record.build());
    }

    private static void assignNumbers(
            LocationRecordBuilder record, Grid grid, AliLayout layout, List<PhoneNumber> shown) {
        PhoneNumber top = shown.get(0);
        Source source = record.service().source();
        // Every class that starts with W is wireless, so a new one keeps its routing key.
        boolean likeWireless = source == Source.UNKNOWN
                && String.valueOf(record.classOfService()).matches("(?i)W.*");
        if (source == Source.WIRELESS || source == Source.VOIP || likeWireless) {
            AliLayout.Roles roles = source == Source.VOIP ? layout.voip() : layout.wireless();
            Optional<PhoneNumber> callback = number(grid, roles.callback());
            // Where both places hold one number, the call came on the caller's own. In phase 0 the caller has none.
            boolean phaseZero = record.service() == Service.WIRELESS_PHASE_0;
            record.callbackNumber(callback.orElse(null))
                    .pani(number(grid, roles.pani())
                            .filter(key -> phaseZero || !callback.equals(Optional.of(key)))
                            .orElse(null));
        } else if (source == Source.UNKNOWN) {
            PhoneNumber callback = number(grid, layout.wireless().callback()).orElse(top);
            record.callbackNumber(callback)
                    .pani(
                            callback.equals(top)
                                    ? shown.stream()
                                            .filter(PhoneNumber::isRoutingKey)
                                            .findFirst()
                                            .orElse(null)
                                    : top);
        } else {
            record.callbackNumber(top);
        }
    }

    private static void readPlace(LocationRecordBuilder record, Grid grid, @Nullable Integer impliedDecimals) {
        // On a wireless screen the location field names the cell's sector.
        boolean cell = record.service().source() == Source.WIRELESS && record.service() != Service.WIRELESS_CIVIC;
        Optional<String> location = grid.get(Field.LOCATION);
        record.name(grid.get(Field.NAME).orElse(null))
                .civic(civic(grid, location.filter(unit -> !cell).orElse(null)))
                .fix(Fix.of(
                                degrees(grid, Field.LATITUDE, impliedDecimals),
                                degrees(grid, Field.LONGITUDE, impliedDecimals),
                                decimal(grid, Field.UNCERTAINTY),
                                decimal(grid, Field.CONFIDENCE))
                        .orElse(null))
                .method(grid.get(Field.TOWER_MARK).map(mark -> "Cell").orElse(null))
                .esn(grid.get(Field.ESN).orElse(null))
                .carrier(grid.get(Field.CARRIER).orElse(null))
                .comment(join(" ", location.filter(sector -> cell), grid.get(Field.COMMENT)));
        Agencies agencies = new Agencies(
                grid.name(Field.PSAP), grid.name(Field.POLICE), grid.name(Field.FIRE), grid.name(Field.EMS));
        record.agencies(agencies.equals(Agencies.NONE) ? null : agencies);
        if (!grid.damaged().isEmpty()) {
            record.problems(List.of("Part of the ALI screen was garbled or cut off, and was left out: "
                    + grid.damaged().stream()
                            .map(field -> field.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                            .collect(joining(", "))
                    + "."));
        }
    }

    private static Civic civic(Grid grid, @Nullable String unit) {
        Optional<String> house = grid.get(Field.HOUSE_NUMBER);
        Optional<String> name = grid.get(Field.STREET);
        Matcher numbered = NUMBERED_STREET.matcher(name.orElse(""));
        if (house.isEmpty() && numbered.matches()) {
            house = Optional.of(numbered.group(1));
            name = Optional.of(numbered.group(2));
        }
        Optional<String> suffix = grid.get(Field.HOUSE_SUFFIX);
        String number = join(suffix.filter(text -> text.length() > 1).isPresent() ? " " : "", house, suffix);
        String street = join(
                " ",
                grid.get(Field.PREFIX_DIRECTION),
                name,
                grid.get(Field.STREET_TYPE),
                grid.get(Field.POST_DIRECTION));
        // Half an address is a wrong one.
        boolean sound = Collections.disjoint(grid.damaged(), ADDRESS);
        return new Civic(
                sound && house.isPresent() ? number : null,
                sound && name.isPresent() ? street : null,
                unit,
                grid.get(Field.COMMUNITY).orElse(null),
                grid.get(Field.STATE).orElse(null));
    }

    @SafeVarargs
    private static @Nullable String join(String between, Optional<String>... parts) {
        StringJoiner joined = new StringJoiner(between);
        for (Optional<String> part : parts) {
            part.ifPresent(joined::add);
        }
        return joined.length() == 0 ? null : joined.toString();
    }

    private static Optional<PhoneNumber> number(Grid grid, Field field) {
        return grid.get(field).filter(NUMBER.asMatchPredicate()).flatMap(PhoneNumber::parse);
    }

    /** Some providers leave out the point. Where it belongs is never guessed. */
    private static @Nullable Double degrees(Grid grid, Field field, @Nullable Integer impliedDecimals) {
        return grid.get(field)
                .map(text -> impliedDecimals == null
                        ? text
                        : text.replaceFirst("^([+-]?\\d{1,3})(\\d{" + impliedDecimals + "})$", "$1.$2"))
                .filter(text -> text.matches("[+-]?\\d{1,3}\\.\\d+"))
                .map(Double::valueOf)
                .orElse(null);
    }

    private static @Nullable Double decimal(Grid grid, Field field) {
        return grid.get(field)
                .map(text -> text.replace("%", ""))
                .filter(text -> text.matches("\\d+(\\.\\d+)?"))
                .map(Double::valueOf)
                .orElse(null);
    }
}
