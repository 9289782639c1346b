package org.ringback.core.address;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A one-line address, taken apart as far as is certain. Without commas nobody can tell where a street ends and its
 * town begins, so that is settled only when two addresses are compared.
 *
 * @param street the street's words, up to a comma or a unit, which may run on into the town
 * @param units the apartment, floor and so on, in standard form
 * @param remarks the other comma-separated parts: the town, the state, or words about the place
 */
public record Address(Spot spot, List<String> street, Set<String> units, List<String> remarks) {
    private static final int MOST_PLACES = 9;
    private static final int MOST_KEPT = 1_000;
    private static final int LONGEST_KEPT = 400;
    /** The rules read the same few lines at each review, and reading one is dear. */
    private static final Map<String, List<Address>> READ = Collections.synchronizedMap(new HashMap<>());

    /** Nothing, unless the text names a house, a block or an intersection. */
    public static Optional<Address> parse(String text) {
        String start = Tokens.start(text);
        return AddressParser.parse(inUsualForm(start)).map(Urbanization.in(start)::addedTo);
    }

    /**
     * Every house, block and intersection in a line as a call taker types it, whatever words stand around them. Prose
     * that names none gives nothing. It reads the first 400 characters, and gives at most nine.
     */
    public static List<Address> within(String text) {
        if (READ.size() > MOST_KEPT) {
            READ.clear();
        }
        List<Address> places = READ.get(text);
        if (places == null) {
            places = read(text);
            if (text.length() <= LONGEST_KEPT) {
                READ.put(text, places);
            }
        }
        return places;
    }

    private static String inUsualForm(String line) {
        return RegionalForms.usual(Urbanization.removedFrom(line));
    }

    private static List<Address> read(String typed) {
        String start = Tokens.start(typed);
        String text = inUsualForm(start);
        List<Address> usual = placesIn(text).toList();
        // A line may only look like a region's form, so a place that the rewriting has lost stays possible.
        Stream<Address> lost = text.equals(start)
                ? Stream.empty()
                : placesIn(start)
                        .filter(place -> usual.stream().allMatch(it -> it.likenessTo(place) == Likeness.DIFFERENT))
                        .map(Address::guessed);
        return Stream.concat(usual.stream(), lost)
                .distinct()
                .limit(MOST_PLACES)
                .map(Urbanization.in(start)::addedTo)
                .toList();
    }

    private static Stream<Address> placesIn(String text) {
        List<Address> plain = AddressFinder.within(text);
        return Stream.concat(plain.stream(), HouseGuesses.within(text, plain).stream());
    }

    private Address guessed() {
        return spot instanceof Spot.House house ? new Address(new Spot.Guessed(house), street, units, remarks) : this;
    }

    public Likeness likenessTo(Address other) {
        return AddressComparison.of(this, other);
    }

    /**
     * The same, except that towns which disagree leave a POSSIBLE match unless both are certain. Nothing in the words
     * tells AVON from WALMART or FIGHT, and a match that is missed may ring a victim.
     */
    public Likeness cautiousLikenessTo(Address other) {
        return AddressComparison.cautious(this, other);
    }

    public boolean isBlock() {
        return spot instanceof Spot.Block;
    }

    /** The index terms that a record at this address is filed under. */
    public Stream<String> filedUnder() {
        return terms(spot.filedUnder());
    }

    /** One of these is shared with any address that is not DIFFERENT, except that a block seeks no houses. */
    public Stream<String> soughtUnder() {
        return terms(spot.soughtUnder());
    }

    /** The same for several spots on its street. It reads the street only once. */
    public Stream<String> soughtUnder(Collection<Spot> spots) {
        return terms(spots.stream()
                .flatMap(each -> each.soughtUnder().stream())
                .distinct()
                .toList());
    }

    /** The ways to write one word of a street, which is in capitals: RD and ROAD, or 5 and 5TH. */
    public static Stream<String> spellingsOf(String word) {
        String standard = Street.standard(List.of(Tokens.ordinal(word)));
        return Stream.of(word, standard, Vocabulary.TYPE.inFull(standard), Vocabulary.DIRECTION.inFull(standard))
                .distinct();
    }

    /** Every name that its street may be read as having. */
    public Stream<String> streetNames() {
        return namesOf(readings());
    }

    /** The same where all its street's words are known to be the street, and none the town. */
    public Stream<String> wholeStreetNames() {
        return namesOf(Stream.of(Street.of(street)));
    }

    private static Stream<String> namesOf(Stream<Street> readings) {
        return readings.flatMap(reading ->
                        Stream.of(reading.name(), reading.withoutType().name()))
                .flatMap(name -> Stream.of(name, Vocabulary.TYPE.inFull(name)))
                .distinct();
    }

    /** Two houses or blocks are DIFFERENT unless this holds for a street name of each. It costs far less to ask. */
    public static boolean mayBeOneStreet(String name, String other) {
        return Spelling.same(name, other) || Spelling.near(name, other);
    }

    private Stream<Street> readings() {
        return IntStream.rangeClosed(1, street.size())
                .mapToObj(end -> Street.of(street.subList(0, end)))
                .flatMap(Street::withAlias);
    }

    private Stream<String> terms(List<String> numbers) {
        Stream<Street> readings = readings();
        if (spot instanceof Spot.Corner corner) {
            // Every crossing of a long street would share that street's own terms, so each names both streets.
            List<String> others =
                    Street.of(corner.street()).withAlias().flatMap(Street::ends).toList();
            return readings.flatMap(Street::ends)
                    .flatMap(end -> others.stream()
                            .map(other -> end.compareTo(other) < 0 ? "x" + end + other : "x" + other + end))
                    .distinct();
        }
        return readings.flatMap(Street::ends)
                .distinct()
                .flatMap(end -> numbers.stream().map(number -> number + ":" + end));
    }
}
