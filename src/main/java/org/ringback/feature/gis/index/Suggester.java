package org.ringback.feature.gis.index;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.address.Address;
import org.ringback.core.address.Spot;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.Site;

/** G3: completes a place that is being typed. Each typed word must begin some word of the place, in any order. */
public final class Suggester {
    private static final int MOST = 8;
    private static final Pattern NUMBERED =
            Pattern.compile("(?i)\\s*([NSEW]?\\d{1,7}(?:[-NSEW]\\d{1,5})?)(?:[A-Z]| 1/2)?(?:[ ,]+(.*))?");
    private static final Pattern JOINT = Pattern.compile("(?i)[&/@]| (?:and|at)(?: |$)");
    private static final List<String> MARKER_WORDS = List.of("MM", "MP", "MILEPOST");

    private final AddressPoints points;
    private final Plane plane;
    private final List<MapStreet> all;
    private final NavigableMap<String, List<MapStreet>> streets = new TreeMap<>();
    private final NavigableMap<String, List<Landmark>> landmarks = new TreeMap<>();
    private final Map<List<String>, List<String>> townWords = new HashMap<>();

    /** What a suggestion is. */
    public enum Kind {
        ADDRESS,
        CROSSING,
        LANDMARK,
        STREET
    }

    /** @param at null for a whole street */
    public record Suggested(
            Kind kind, String text, @Nullable Point at) {}

    private record Landmark(int id, List<String> words) {}

    /** One typed word, with its other spellings. */
    private record Typed(String start, List<String> spellings) {
        boolean fits(List<String> words) {
            return words.stream().anyMatch(word -> word.startsWith(start) || spellings.contains(word));
        }
    }

    Suggester(Plane plane, AddressPoints points, List<MapStreet> named) {
        this.plane = plane;
        this.points = points;
        all = named;
        for (MapStreet street : named) {
            street.name
                    .words()
                    .forEach(word -> streets.computeIfAbsent(word, any -> new ArrayList<>(1))
                            .add(street));
            townWords.computeIfAbsent(street.towns, towns -> SearchWords.of(String.join(" ", towns)));
        }
        for (int id : points.landmarks()) {
            String name = points.site(id).landmark();
            Landmark landmark = new Landmark(
                    id,
                    Stream.concat(
                                    SearchWords.of(name).stream().flatMap(Address::spellingsOf),
                                    name.startsWith(County.MILE_MARKER) ? MARKER_WORDS.stream() : Stream.empty())
                            .distinct()
                            .toList());
            Stream.concat(landmark.words.stream(), points.street(id).name.words().stream())
                    .distinct()
                    .forEach(word -> landmarks
                            .computeIfAbsent(word, any -> new ArrayList<>(1))
                            .add(landmark));
        }
    }

    public List<Suggested> suggest(String text) {
        List<Typed> words = typed(text);
        if (words.isEmpty()) {
            return List.of();
        }
        String[] sides = JOINT.split(text, 2);
        Matcher numbered = NUMBERED.matcher(text);
        List<MapStreet> named = streets(words);
        List<List<Suggested>> kinds = List.of(
                numbered.matches()
                        ? first(addresses(numbered.group(1), typed(requireNonNullElse(numbered.group(2), ""))))
                        : List.of(),
                sides.length == 2 ? first(crossings(streets(typed(sides[0])), typed(sides[1]))) : List.of(),
                first(landmarks(words)),
                first(named.stream()
                        .map(street -> new Suggested(
                                Kind.STREET,
                                street.site(plane.middle(), null, "", "", false).text(),
                                null))),
                first(crossings(named, List.of())));
        return first(kinds.stream().flatMap(List::stream));
    }

    private static List<Suggested> first(Stream<Suggested> found) {
        Set<String> seen = new HashSet<>();
        return found.filter(it -> seen.add(it.text().toUpperCase(Locale.ROOT)))
                .limit(MOST)
                .toList();
    }

    private static List<Typed> typed(String text) {
        return SearchWords.of(text).stream()
                .map(word -> new Typed(word, Address.spellingsOf(word).toList()))
                .toList();
    }

    private static <T> Stream<T> startingWith(NavigableMap<String, List<T>> index, Typed word) {
        return Stream.concat(
                        word.spellings.stream().map(spelling -> index.getOrDefault(spelling, List.of())),
                        index.subMap(word.start, word.start + Character.MAX_VALUE).values().stream())
                .flatMap(List::stream)
                .distinct();
    }

    /** Those whose own name begins with a typed word come first: Elk Ave before E Oak St, for "e". */
    private List<MapStreet> streets(List<Typed> words) {
        if (words.isEmpty()) {
            return List.of();
        }
        return startingWith(streets, words.get(0))
                .filter(street -> fits(street, words))
                .sorted(Comparator.comparing((MapStreet street) -> words.stream()
                        .noneMatch(word ->
                                street.name.parts().name().regionMatches(true, 0, word.start, 0, word.start.length()))))
                .toList();
    }

    private boolean fits(MapStreet street, List<Typed> words) {
        return words.stream()
                .allMatch(word ->
                        word.fits(street.name.words()) || word.fits(townWords.getOrDefault(street.towns, List.of())));
    }

    /** Address points come before numbers that only a road's range vouches for. */
    private Stream<Suggested> addresses(String number, List<Typed> words) {
        HouseSpots.Span span = HouseSpots.span(new Spot.House(number, "")).orElseThrow();
        List<MapStreet> named = words.isEmpty() ? all : streets(words);
        Stream<Site> surveyed =
                named.stream().flatMap(street -> points.on(street, span).mapToObj(points::site));
        Stream<Site> estimated = named.stream()
                .flatMap(street -> street.sides.stream()
                        .flatMap(side -> side.houses(span)
                                .map(house ->
                                        street.site(plane.point(side.positions().apply(house)), house, "", "", true))));
        return Stream.concat(surveyed, estimated).map(site -> new Suggested(Kind.ADDRESS, site.text(), site.at()));
    }

    private Stream<Suggested> crossings(List<MapStreet> named, List<Typed> other) {
        return named.stream()
                .flatMap(street -> street.crossings.stream()
                        .filter(crossing -> fits(crossing.beside(street), other))
                        .map(crossing -> new Suggested(
                                Kind.CROSSING, crossing.from(street).text(), crossing.at())));
    }

    private Stream<Suggested> landmarks(List<Typed> words) {
        return startingWith(landmarks, words.get(0))
                .filter(it -> words.stream().anyMatch(word -> word.fits(it.words))
                        && fits(
                                points.street(it.id),
                                words.stream()
                                        .filter(word -> !word.fits(it.words))
                                        .toList()))
                // Mile 1 comes before mile 10.
                .sorted(Comparator.comparing((Landmark it) -> !it.words.contains(words.get(words.size() - 1).start)))
                .map(it -> points.site(it.id))
                .map(site -> new Suggested(
                        Kind.LANDMARK,
                        site.house() == null ? site.text() : site.landmark() + ", " + site.text(),
                        site.at()));
    }
}
