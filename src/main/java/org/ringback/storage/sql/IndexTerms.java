package org.ringback.storage.sql;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringback.core.address.Address;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.Party;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.StreetSpots;

/**
 * The words of the index. They only give candidates, which {@link Matching} then compares, so a term may be too wide
 * but never too narrow. A migration that changes one has every record filed again, as V16 does.
 */
public final class IndexTerms {
    private static final int LONGEST = 32;
    private static final int LONGEST_STREETS = 200;
    private static final double CELLS_PER_DEGREE = 1000;

    private IndexTerms() {}

    /** What a history check finds a domestic record by. */
    public static List<String> filed(HistoryQuery keys) {
        return terms(keys, Address::filedUnder, 0);
    }

    public static List<String> sought(HistoryQuery query, int meters) {
        return terms(query, Address::soughtUnder, meters);
    }

    /** With the county's addresses that lie around its positions. */
    public static List<String> sought(HistoryQuery query, int meters, List<StreetSpots> around) {
        return cut(Stream.concat(
                sought(query, meters).stream(),
                around.stream().flatMap(it -> it.street().soughtUnder(it.houses()))));
    }

    /**
     * What is kept beside a house's or a block's term. Many streets share such a term, and this spares
     * fetching their records. Empty rules nothing out.
     */
    public static String streets(String term, HistoryQuery keys) {
        String names =
                term.startsWith("h") || term.startsWith("b") ? streetNames(keys).collect(joining("|")) : "";
        return names.length() <= LONGEST_STREETS ? names : "";
    }

    /** Whether what {@link #streets} gave leaves room for a match. */
    public static Predicate<String> mayMatch(HistoryQuery query) {
        return mayMatch(query, List.of());
    }

    public static Predicate<String> mayMatch(HistoryQuery query, List<StreetSpots> around) {
        List<String> sought = Stream.concat(
                        streetNames(query),
                        around.stream().flatMap(it -> it.street().streetNames()))
                .distinct()
                .toList();
        return streets -> streets.isEmpty()
                || Stream.of(streets.split("\\|", -1))
                        .anyMatch(name -> sought.stream().anyMatch(other -> Address.mayBeOneStreet(name, other)));
    }

    private static Stream<String> streetNames(HistoryQuery keys) {
        return keys.places().stream().flatMap(Address::streetNames).distinct();
    }

    /** G4: the same terms for an imported hazardous incident, which a check for domestic history need not read. */
    public static List<String> ofHazard(List<String> terms) {
        return cut(terms.stream().map(term -> "z" + term));
    }

    /** What a number's past addresses are found by. */
    public static String past(PhoneNumber number) {
        return "p" + number;
    }

    /** Each pair of a name's words, both ways round, so that a common surname alone need not be read through. */
    public static List<String> names(List<Party> parties) {
        return cut(parties.stream()
                .map(party -> Party.words(party.name()))
                .flatMap(words -> words.stream()
                        .flatMap(first -> words.size() == 1
                                ? Stream.of(pair(first, ""))
                                : words.stream()
                                        .filter(second -> !second.equals(first))
                                        .map(second -> pair(first, second)))));
    }

    /** How the terms of a name start, if one of its first two words is whole. */
    public static List<String> nameStarts(List<String> words) {
        return cut(
                words.size() == 1
                        ? Stream.of(pair(words.get(0), ""))
                        : Stream.of(pair(words.get(0), words.get(1)), pair(words.get(1), words.get(0))));
    }

    private static String pair(String first, String second) {
        return "w" + first + ":" + second;
    }

    private static List<String> terms(HistoryQuery keys, Function<Address, Stream<String>> ofPlace, int meters) {
        return cut(Stream.of(
                        keys.numbers().stream().map(number -> "n" + number),
                        keys.places().stream().flatMap(ofPlace),
                        keys.positions().stream().flatMap(point -> cells(point, meters)))
                .flatMap(Function.identity()));
    }

    /** The squares of a grid that lie within so many metres. */
    private static Stream<String> cells(Point point, int meters) {
        double degrees = meters / Point.METERS_PER_DEGREE;
        return span(point.latitude(), degrees)
                .flatMap(row ->
                        span(point.longitude(), degrees / point.narrowing()).map(column -> "g" + row + ":" + column));
    }

    private static Stream<Integer> span(double middle, double degrees) {
        return IntStream.rangeClosed((int) Math.floor((middle - degrees) * CELLS_PER_DEGREE), (int)
                        Math.floor((middle + degrees) * CELLS_PER_DEGREE))
                .boxed();
    }

    /** A term too long for its column would block every row behind it. */
    private static List<String> cut(Stream<String> terms) {
        return terms.map(term -> term.substring(0, Math.min(term.length(), LONGEST)))
                .distinct()
                .toList();
    }
}
