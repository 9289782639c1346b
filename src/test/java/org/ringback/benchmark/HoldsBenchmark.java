package org.ringback.benchmark;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringback.core.Story;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.AddressMap;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Match;
import org.ringback.core.model.history.Matching;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.map.Placement;
import org.ringback.core.model.map.Site;
import org.ringback.feature.gis.TestCounty;
import org.ringback.feature.gis.imports.MapImport;
import org.ringback.feature.gis.imports.MapOptions;
import org.ringback.feature.gis.index.County;
import org.ringback.feature.gis.index.MapLayer;
import org.ringback.feature.gis.index.MapPart;

/**
 * G2: how often a mobile's callback is held by place, on the address points of the files that it is given. Some
 * addresses are given a domestic record, in memory only, and a mobile calls from every address in turn.
 */
public final class HoldsBenchmark {
    private static final int ROUNDS = 20;
    /** A fix's error is taken to be normal on each axis, and 80% of such errors lie within this many deviations. */
    private static final double AT_80_PERCENT = Math.sqrt(-2 * Math.log(0.2));
    /** The phone may be anywhere in the house, and the county's point is at one spot on it. */
    private static final double IN_THE_HOUSE = 4;

    private HoldsBenchmark() {}

    public static void main(String[] files) {
        MapImport.Draft draft = TestCounty.read(Stream.of(files).map(Path::of).toList(), MapOptions.USUAL);
        draft.survey().requireFit();
        County map = draft.map().unpack();
        List<Site> houses = new ArrayList<>();
        for (String packed : draft.map().layers().get(MapLayer.ADDRESSES).parts()) {
            MapPart.unpack(packed).sites().stream()
                    .filter(row -> row.number() != null)
                    .forEach(row ->
                            houses.add(map.nearestAddresses(new Point(row.latitude() / 1e7, row.longitude() / 1e7))
                                    .get(0)
                                    .site()));
        }
        System.out.printf(
                "%d addresses, of which %d are placed exactly when written out%n",
                houses.size(),
                houses.stream()
                        .filter(house -> map.place(house.text()).fit() == Placement.Fit.EXACT)
                        .count());
        for (int error : List.of(10, 25, 50, 100)) {
            measure(map, houses, error);
        }
    }

    /** In each round, another twentieth of the addresses has history. */
    private static void measure(County map, List<Site> all, int error) {
        Random random = new Random(error);
        List<Site> houses = new ArrayList<>(all);
        Collections.shuffle(houses, random);
        HistoryScope scope = HistoryScope.of(Story.DEFAULTS, Instant.now());
        double deviation = Math.hypot(error / AT_80_PERCENT, IN_THE_HOUSE);
        IntSummaryStatistics inside = new IntSummaryStatistics();
        IntSummaryStatistics unrelated = new IntSummaryStatistics();
        for (int round = 0; round < ROUNDS; round++) {
            Set<String> history =
                    houses.subList(round * houses.size() / ROUNDS, (round + 1) * houses.size() / ROUNDS).stream()
                            .map(Site::text)
                            .collect(Collectors.toSet());
            Map<PriorIncident, List<AddressMap.Position>> records = history.stream()
                    .collect(Collectors.toMap(
                            line -> new PriorIncident(
                                    new IncidentId(line), "DOM", scope.now(), HistoryQuery.NOTHING.and(null, line)),
                            line -> map.place(line).positions()));
            for (Site house : houses) {
                Point fix = new Point(
                        house.at().latitude() + random.nextGaussian(0, deviation) / Point.METERS_PER_DEGREE,
                        house.at().longitude()
                                + random.nextGaussian(0, deviation)
                                        / Point.METERS_PER_DEGREE
                                        / house.at().narrowing());
                // As the database's index does, this spares the rules the records that are nowhere near.
                List<PriorIncident> candidates = records.entrySet().stream()
                        .filter(record -> record.getValue().stream()
                                .anyMatch(it -> Math.abs(it.at().latitude() - fix.latitude()) < 0.001))
                        .map(Map.Entry::getKey)
                        .toList();
                boolean held =
                        Matching.of(
                                        HistoryQuery.NOTHING.at(List.of(fix)),
                                        Found.only(candidates).on(map),
                                        scope)
                                .stream()
                                .anyMatch(Match::holds);
                (history.contains(house.text()) ? inside : unrelated).accept(held ? 100 : 0);
            }
        }
        System.out.printf(
                "80%% of fixes within %d m: held inside a house with history %.1f%% of %d, elsewhere %.1f%% of %d%n",
                error, inside.getAverage(), inside.getCount(), unrelated.getAverage(), unrelated.getCount());
    }
}
