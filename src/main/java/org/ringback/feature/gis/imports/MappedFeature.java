package org.ringback.feature.gis.imports;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ringback.core.caller.Civic;
import org.ringback.core.model.map.HouseNumber;
import org.ringback.core.model.map.StreetParts;
import org.ringback.feature.gis.index.County;
import org.ringback.feature.gis.index.MapLayer;
import org.ringback.feature.gis.index.MapPart;
import org.ringback.feature.gis.reader.GisFeature;

/** A feature's fields, by what its layer's mapping takes them for. */
record MappedFeature(GisFeature feature, LayerMapping mapping) {
    private static final int LONGEST = 120;
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");
    private static final Pattern NOTHING = Pattern.compile("(?i)<?null>?|n/a");
    private static final Pattern NUMBER = Pattern.compile(
            "(\\D{0,3}|\\d{1,4}-|\\D?\\d{1,4} ?[NSEW])(\\d{1,7})(?:\\.0*)?[ -]?([A-Za-z]{0,2}|\\d/\\d)");
    private static final Pattern WHOLE_ADDRESS = Pattern.compile("([NSEW]?\\d[\\w-]*(?: \\d/\\d)?) ([^,#]+).*");
    private static final Pattern DATE = Pattern.compile("(\\d{4})[-/]?(\\d\\d)[-/]?(\\d\\d)(\\D.*)?");
    /** More numbers than this to a metre of road is a range for a whole route, and no guide to where a house is. */
    private static final double DENSEST = 2;

    private static final int ALWAYS_USABLE = 250;

    /** The first of the fields that holds anything. */
    String text(MapField field) {
        List<String> all = texts(field);
        return all.isEmpty() ? "" : all.get(0);
    }

    private List<String> texts(MapField field) {
        List<String> found = new ArrayList<>();
        for (String name : mapping.names(field)) {
            String text = SPACES.matcher(feature.value(name)).replaceAll(" ").strip();
            if (!text.isEmpty() && !NOTHING.matcher(text).matches()) {
                found.add(text.substring(0, Math.min(text.length(), LONGEST)));
            }
        }
        return found;
    }

    /** For a message. */
    String label() {
        String name = Stream.of(MapField.AGENCY, MapField.WHOLE_ADDRESS)
                .map(this::text)
                .filter(it -> !it.isEmpty())
                .findFirst()
                .orElseGet(() -> (house().map(HouseNumber::text).orElse("") + " " + parts().text()).strip());
        String known =
                Stream.of(name, text(MapField.ID)).filter(it -> !it.isEmpty()).collect(joining(", "));
        return "feature " + feature.number() + (known.isEmpty() ? "" : " (" + known + ")");
    }

    /** A date that cannot be read rules nothing out. Esri writes 1899 for none. */
    boolean isInForce(LocalDate today) {
        String day = today.format(DateTimeFormatter.BASIC_ISO_DATE);
        return date(MapField.EFFECTIVE).filter(from -> from.compareTo(day) > 0).isEmpty()
                && date(MapField.EXPIRE)
                        .filter(until -> until.compareTo(day) < 0 && until.compareTo("1971") > 0)
                        .isEmpty();
    }

    private Optional<String> date(MapField field) {
        Matcher date = DATE.matcher(text(field));
        return date.matches() ? Optional.of(date.group(1) + date.group(2) + date.group(3)) : Optional.empty();
    }

    /** Many counties write 0 for a shed or a well that has no number. */
    Optional<HouseNumber> house() {
        String given = text(MapField.NUMBER);
        return number(given.isEmpty() ? ofWholeAddress(1) : given)
                .filter(house -> house.number() > 0)
                .map(house -> new HouseNumber(
                        text(MapField.NUMBER_PREFIX) + house.prefix(),
                        house.number(),
                        house.suffix() + text(MapField.NUMBER_SUFFIX)));
    }

    private static Optional<HouseNumber> number(String text) {
        Matcher number = NUMBER.matcher(text);
        return number.matches() && !number.group(1).equals("-")
                ? Optional.of(new HouseNumber(number.group(1), Integer.parseInt(number.group(2)), number.group(3)))
                : Optional.empty();
    }

    private String ofWholeAddress(int group) {
        Matcher address = WHOLE_ADDRESS.matcher(text(MapField.WHOLE_ADDRESS));
        return address.matches() ? address.group(group).strip() : "";
    }

    StreetParts parts() {
        if (!text(MapField.STREET).isEmpty()) {
            return StreetParts.of(MapField.STREET_PARTS.stream().map(this::text).toList());
        }
        return StreetParts.named(
                Stream.of(text(MapField.WHOLE_STREET), legacy(), ofWholeAddress(2), text(MapField.MARKER_ROUTE))
                        .filter(name -> !name.isEmpty())
                        .findFirst()
                        .orElse(""));
    }

    private String legacy() {
        return String.join(" ", texts(MapField.LEGACY_STREET));
    }

    /** @param side TOWNS or TOWNS_RIGHT */
    MapPart.StreetRow street(MapField side) {
        StreetParts parts = parts();
        List<String> names = new ArrayList<>(List.of(parts.text(), legacy(), text(MapField.WHOLE_STREET)));
        names.addAll(texts(MapField.ALIASES));
        List<String> towns = distinct(texts(mapping.has(side) ? side : MapField.TOWNS)).stream()
                .filter(Civic::namesTown)
                .toList();
        String state = text(MapField.STATE);
        return new MapPart.StreetRow(
                parts.inOrder(),
                distinct(names).stream().skip(1).filter(name -> !name.isEmpty()).toList(),
                towns,
                state.length() == 2 && Character.isLetter(state.charAt(0)) ? state : "");
    }

    private static List<String> distinct(List<String> names) {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        return names.stream().filter(seen::add).toList();
    }

    /** Its name as a landmark or a mile marker, or empty. */
    String landmark() {
        String marker = text(MapField.MARKER).replaceFirst("(?i)^(mile ?(marker|post)?|MM|MP) ?|\\.0+$", "");
        return !text(MapField.LANDMARK).isEmpty() || marker.isEmpty() || house().isPresent()
                ? text(MapField.LANDMARK)
                : County.MILE_MARKER + marker;
    }

    /** The Census Bureau's lines are also rivers, railways and boundaries, whose codes do not start with S. */
    boolean isRoad() {
        return !text(MapField.ROAD_CLASS).matches("[A-RT-Z]\\d{4}");
    }

    boolean isMajor() {
        return text(MapField.ROAD_CLASS).matches("(?i)primary|secondary|motorway|trunk|S1[12]00");
    }

    /** NENA's parity Z, and a side that is not valid, have no numbers. */
    MapPart.SideRow side(boolean left, int street, double meters) {
        HouseNumber from =
                number(text(left ? MapField.FROM_LEFT : MapField.FROM_RIGHT)).orElse(HouseNumber.of(0));
        int to = number(text(left ? MapField.TO_LEFT : MapField.TO_RIGHT))
                .map(HouseNumber::number)
                .orElse(0);
        String parity =
                text(left ? MapField.PARITY_LEFT : MapField.PARITY_RIGHT).toUpperCase(Locale.ROOT);
        int step = parity.startsWith("B") || (to - from.number()) % 2 != 0 ? 1 : 2;
        int count = Math.abs(to - from.number()) / step;
        if (parity.startsWith("Z")
                || text(left ? MapField.VALID_LEFT : MapField.VALID_RIGHT).equalsIgnoreCase("N")
                || Math.max(to, from.number()) == 0
                || meters == 0
                || count > Math.max(ALWAYS_USABLE, DENSEST * meters)) {
            return new MapPart.SideRow(street, 0, 0, 0, null);
        }
        String prefix = text(left ? MapField.NUMBER_PREFIX : MapField.NUMBER_PREFIX_RIGHT) + from.prefix();
        return new MapPart.SideRow(street, from.number(), to, step, prefix.isEmpty() ? null : prefix);
    }

    /** Whose boundary it is, with each one's name. A feature's own service outranks its layer's. */
    Map<MapLayer, String> agencies() {
        Map<MapLayer, String> agencies = new EnumMap<>(MapLayer.class);
        boolean mixed = mapping.kind() == LayerMapping.Kind.BOUNDARIES;
        if (mixed) {
            EnumSet.range(MapLayer.PSAP, MapLayer.EMS)
                    .forEach(role -> agencies.put(role, text(MapField.valueOf(role.name()))));
        }
        // Counties often leave the plain urn:service:sos on every layer.
        MappingGuess.roleOf(text(MapField.SERVICE))
                .filter(role -> mixed || role != MapLayer.PSAP)
                .or(() -> mixed
                        ? Optional.empty()
                        : Optional.of(MapLayer.valueOf(mapping.kind().name())))
                .ifPresent(role -> agencies.put(role, text(MapField.AGENCY)));
        agencies.values().removeIf(String::isEmpty);
        return agencies;
    }
}
