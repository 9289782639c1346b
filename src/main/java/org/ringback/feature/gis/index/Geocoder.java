package org.ringback.feature.gis.index;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ringback.core.address.Address;
import org.ringback.core.address.Likeness;
import org.ringback.core.address.Spot;
import org.ringback.core.model.history.AddressMap;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.HouseNumber;
import org.ringback.core.model.map.Placement;
import org.ringback.core.model.map.Site;

/** G2: finds the positions that a line of text may mean. Streets and towns are compared as history compares them. */
final class Geocoder {
    /** Matches that are further apart than this are different places. */
    private static final int ONE_PLACE_METERS = 500;
    /** Positions are thinned to one in each square of about 3 m, since a tower's flats all share one. */
    private static final double SQUARES_PER_DEGREE = 40_000;

    private final Plane plane;
    private final AddressPoints points;
    private final StreetIndex streets;
    private final Map<String, List<Integer>> landmarks = new HashMap<>();

    /** From the worst to the best. */
    private enum Grade {
        NONE,
        OTHER_TOWN,
        SIMILAR,
        EXACT
    }

    private record Hit(Site site, Grade grade, boolean block) {}

    Geocoder(Plane plane, AddressPoints points, StreetIndex streets) {
        this.plane = plane;
        this.points = points;
        this.streets = streets;
        for (int id : points.landmarks()) {
            Site site = points.site(id);
            Stream.of(site.landmark(), site.landmark() + " " + site.town(), site.text())
                    .map(SearchWords::joined)
                    .distinct()
                    .forEach(name -> landmarks
                            .computeIfAbsent(name, any -> new ArrayList<>(1))
                            .add(id));
        }
    }

    Placement place(String line) {
        List<Address> typed = Address.within(line);
        List<Hit> hits = new ArrayList<>();
        // A landmark that has a house number is found by that too.
        landmarks
                .getOrDefault(SearchWords.joined(line), List.of())
                .forEach(id -> hits.add(new Hit(points.site(id), Grade.EXACT, false)));
        List<Placement> each = new ArrayList<>(List.of(placement(hits)));
        typed.forEach(address -> each.add(placement(find(address))));
        // A line may name several places. The first that fits best heads them.
        Placement best = each.stream().min(Comparator.comparing(Placement::fit)).orElseThrow();
        return new Placement(
                best.fit(),
                best.site(),
                each.stream().flatMap(it -> it.positions().stream()).toList(),
                each.stream().anyMatch(Placement::sure));
    }

    private List<Hit> find(Address typed) {
        List<Hit> hits = on(streets.named(typed), typed);
        if (hits.isEmpty()) {
            hits = on(streets.speltLike(typed), typed);
        }
        // A town's postal name is often not the county's, so another town is a last resort and not a refusal.
        boolean inTown = hits.stream()
                .anyMatch(
                        hit -> hit.grade != Grade.OTHER_TOWN && !hit.site.town().isEmpty());
        List<Hit> fitting = hits.stream()
                .filter(hit -> !inTown || hit.grade != Grade.OTHER_TOWN)
                .toList();
        Grade surveyed = fitting.stream()
                .filter(hit -> !hit.site.estimated())
                .map(Hit::grade)
                .reduce(Grade.NONE, Geocoder::better);
        return fitting.stream()
                .filter(hit -> !hit.site.estimated() || hit.grade.compareTo(surveyed) > 0)
                .toList();
    }

    private List<Hit> on(List<MapStreet> candidates, Address typed) {
        return candidates.stream()
                .flatMap(street -> typed.spot() instanceof Spot.Corner corner
                        ? crossings(street, typed, corner)
                        : houses(street, typed))
                .toList();
    }

    private Stream<Hit> houses(MapStreet street, Address typed) {
        List<Site> sites = HouseSpots.span(typed.spot()).stream()
                .flatMap(span -> Stream.concat(
                        points.on(street, span).mapToObj(points::site),
                        street.sides.stream()
                                .flatMap(side -> side.houses(span)
                                        .map(house -> street.site(
                                                plane.point(side.positions().apply(house)), house, "", "", true)))))
                .toList();
        if (sites.isEmpty()) {
            return Stream.empty();
        }
        Grade grade = grade(
                new Address(StreetName.ANY_HOUSE, typed.street(), Set.of(), typed.remarks()),
                street,
                StreetName.ANY_HOUSE);
        return sites.stream()
                // 54 and 54A are one building to history, but may be two houses to an officer.
                .sorted(Comparator.comparing(site -> !hasLetterOf(typed, requireNonNull(site.house()))))
                .map(site -> {
                    Likeness number = typed.spot().likenessTo(HouseSpots.spot(requireNonNull(site.house())));
                    boolean block = number == Likeness.BLOCK;
                    return new Hit(site, block ? grade : worse(grade, grade(number)), block);
                })
                .filter(hit -> hit.grade != Grade.NONE);
    }

    private static boolean hasLetterOf(Address typed, HouseNumber house) {
        return house.suffix().isEmpty()
                ? typed.units().isEmpty()
                : typed.units().contains(house.suffix().toUpperCase(Locale.ROOT));
    }

    private Stream<Hit> crossings(MapStreet street, Address typed, Spot.Corner corner) {
        List<String> names = new Address(StreetName.ANY_HOUSE, corner.street(), Set.of(), List.of())
                .streetNames()
                .toList();
        return street.crossings.stream()
                .map(crossing -> new Hit(
                        crossing.from(crossing.beside(street)),
                        crossing.beside(street).name.readings().stream()
                                .filter(other -> other.wholeStreetNames()
                                        .anyMatch(name ->
                                                names.stream().anyMatch(it -> Address.mayBeOneStreet(it, name))))
                                .map(other -> grade(typed, street, new Spot.Corner(other.street())))
                                .reduce(Grade.NONE, Geocoder::better),
                        false))
                .filter(hit -> hit.grade != Grade.NONE);
    }

    private static Grade grade(Address typed, MapStreet street, Spot spot) {
        Grade best = Grade.NONE;
        for (Address name : street.name.readings()) {
            for (String town : street.towns.isEmpty() ? List.of("") : street.towns) {
                best = best == Grade.EXACT
                        ? best
                        : better(best, grade(typed.likenessTo(in(name, spot, town, street.state))));
            }
        }
        boolean elsewhere = best == Grade.NONE
                && street.name.readings().stream()
                        .anyMatch(name -> typed.likenessTo(in(name, spot, "", street.state)) != Likeness.DIFFERENT);
        return elsewhere ? Grade.OTHER_TOWN : best;
    }

    private static Address in(Address name, Spot spot, String town, String state) {
        return new Address(
                spot,
                name.street(),
                Set.of(),
                Stream.of(town, state)
                        .filter(it -> !it.isEmpty())
                        .map(SearchWords::joined)
                        .toList());
    }

    private static Grade grade(Likeness likeness) {
        return switch (likeness) {
            case SAME, SAME_BUILDING -> Grade.EXACT;
            case POSSIBLE, BLOCK -> Grade.SIMILAR;
            case DIFFERENT -> Grade.NONE;
        };
    }

    private static Grade better(Grade one, Grade other) {
        return one.compareTo(other) >= 0 ? one : other;
    }

    private static Grade worse(Grade one, Grade other) {
        return one.compareTo(other) <= 0 ? one : other;
    }

    private static Placement placement(List<Hit> hits) {
        if (hits.isEmpty()) {
            return Placement.NONE;
        }
        Grade grade = hits.stream().map(Hit::grade).reduce(Grade.NONE, Geocoder::better);
        List<Hit> best = hits.stream().filter(hit -> hit.grade == grade).toList();
        Hit first = best.get(best.get(0).block ? best.size() / 2 : 0);
        // In the country one block is a mile long.
        boolean several = best.stream()
                .anyMatch(hit -> hit.site.at().metersTo(first.site.at()) > ONE_PLACE_METERS
                        && !(hit.block && hit.site.town().equals(first.site.town())));
        boolean exact = grade == Grade.EXACT && !first.block;
        Set<AddressMap.Position> squares = new HashSet<>();
        return new Placement(
                several ? Placement.Fit.SEVERAL : exact ? Placement.Fit.EXACT : Placement.Fit.SIMILAR,
                several ? null : first.site,
                hits.stream()
                        .map(hit -> new AddressMap.Position(
                                hit.site.at(),
                                hit.block
                                        ? Likeness.BLOCK
                                        : hit.grade == Grade.EXACT && !several ? Likeness.SAME : Likeness.POSSIBLE))
                        .filter(position -> squares.add(square(position)))
                        .toList(),
                grade != Grade.OTHER_TOWN);
    }

    private static AddressMap.Position square(AddressMap.Position position) {
        Point at = position.at();
        return new AddressMap.Position(
                new Point(
                        Math.rint(at.latitude() * SQUARES_PER_DEGREE), Math.rint(at.longitude() * SQUARES_PER_DEGREE)),
                position.likeness());
    }
}
