package org.ringback.core.address;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Houses whose number does not stand alone before the street: 500 OR 502 ELK ST, 3-500 ELK ST and ELK ST 500. */
final class HouseGuesses {
    private static final int MOST_TRIED = 12;
    private static final int LONGEST_NAME = 4;
    /** Numbers this close are a row of houses. Further apart, the first is a unit's. */
    private static final int WIDEST_ROW = 20;

    private static final Pattern NUMBER = Pattern.compile("[1-9]\\d{0,5}[A-Z]?");
    private static final Pattern PAIR = Pattern.compile("(\\d{1,6}[A-Z]?|[A-H]\\d{0,4})-(" + NUMBER + ")");
    /** 37-14 82ND ST is one number in Queens. */
    private static final Pattern QUEENS = Pattern.compile("\\d{2,3}-\\d\\d \\d.*");

    private static final Set<String> LISTING = Set.of("OR", "AND", "&", "/", ",");
    private static final Set<String> RANGING = Set.of("-", "TO");
    private static final Set<String> BEFORE_A_NUMBER = Set.of(",", "#", "NO", "NUMBER");

    private final Sentence line;
    private final List<Address> plain;

    /** @param rest the street, and whatever follows it */
    private record Guess(String number, String rest) {}

    private HouseGuesses(String text, List<Address> plain) {
        this.line = new Sentence(text);
        this.plain = plain;
    }

    /** @param plain what the line gives when it is read as it stands */
    static List<Address> within(String text, List<Address> plain) {
        return new HouseGuesses(text, plain).all();
    }

    private List<Address> all() {
        return IntStream.range(0, line.size())
                .boxed()
                .flatMap(at -> NUMBER.matcher(line.word(at)).matches()
                        ? Stream.of(listed(at), afterDash(at), afterStreet(at)).flatMap(some -> some)
                        : hyphenated(at))
                .limit(MOST_TRIED)
                .flatMap(this::read)
                .toList();
    }

    private Stream<Address> read(Guess guess) {
        // With no street type to go by, "2-3 shots fired" must not be taken for a house.
        boolean likely = guess.number.length() > 2 && !plain.isEmpty();
        return AddressFinder.within(guess.number + " " + guess.rest).stream()
                .filter(place -> likely || place.street().stream().skip(1).anyMatch(Vocabulary.TYPE::has))
                .filter(place -> !plain.contains(place))
                .flatMap(place -> place.spot() instanceof Spot.House house
                                && house.number().equals(digits(guess.number))
                        ? Stream.of(
                                new Address(new Spot.Guessed(house), place.street(), place.units(), place.remarks()))
                        : Stream.empty());
    }

    /** A number before the last of a list or a range. */
    private Stream<Guess> listed(int at) {
        int last = at;
        while (isJoint(last + 1) && NUMBER.matcher(line.word(last + 2)).matches()) {
            last += 2;
        }
        boolean house = last > at
                && !isLabelled(at)
                && !isBlock(at)
                && (line.word(at + 1).equals("OR") || areNeighbours(line.word(at), line.word(last)));
        return house ? Stream.of(new Guess(line.word(at), from(last + 1))) : Stream.empty();
    }

    /** The 500 of 3 - 500 and of 498 TO 500. */
    private Stream<Guess> afterDash(int at) {
        boolean house = RANGING.contains(line.word(at - 1))
                && NUMBER.matcher(line.word(at - 2)).matches()
                && !isBlock(at - 2);
        return house ? Stream.of(new Guess(line.word(at), from(at + 1))) : Stream.empty();
    }

    private Stream<Guess> hyphenated(int at) {
        Matcher pair = PAIR.matcher(line.word(at));
        if (!pair.matches() || QUEENS.matcher(from(at)).matches() || isBlock(at)) {
            return Stream.empty();
        }
        Stream<String> numbers = areNeighbours(pair.group(1), pair.group(2))
                ? Stream.of(pair.group(1), pair.group(2))
                : Stream.of(pair.group(2));
        return numbers.map(number -> new Guess(number, from(at + 1)));
    }

    /** Nothing shows where such a street's name starts, so each start is tried. */
    private Stream<Guess> afterStreet(int at) {
        int end = BEFORE_A_NUMBER.contains(line.word(at - 1)) ? at - 1 : at;
        int type = line.is(Vocabulary.DIRECTION, end - 1) ? end - 2 : end - 1;
        if (!line.is(Vocabulary.TYPE, type) || !mayFollowStreet(at)) {
            return Stream.empty();
        }
        int start = type;
        while (type - start < LONGEST_NAME && !line.isBreak(start - 1)) {
            start--;
        }
        // After a street that has its house, the number is a unit's.
        if (IntStream.range(start, type - 1).anyMatch(word -> startsHouse(line.word(word)))) {
            return Stream.empty();
        }
        return IntStream.range(start, type)
                .mapToObj(name -> new Guess(line.word(at), line.text(name, end) + " , " + from(at + 1)));
    }

    /** Not a ZIP code, a road's number, or the count in ELK ST 2 MEN. */
    private boolean mayFollowStreet(int at) {
        String number = digits(line.word(at));
        boolean counts = number.length() < 3 && !line.word(at + 1).equals(",") && !line.isUnit(at + 1);
        boolean road = line.is(Vocabulary.LABEL, at - 1) && !BEFORE_A_NUMBER.contains(line.word(at - 1));
        road |= Street.of(List.of(line.word(at - 2), line.word(at - 1), number)).isHighway();
        return number.length() < 5 && !number.equals("911") && !counts && !road;
    }

    private boolean startsHouse(String word) {
        return plain.stream()
                .anyMatch(place -> place.isBlock()
                        || (place.spot() instanceof Spot.House house
                                && house.digits().equals(digits(word))));
    }

    private boolean isJoint(int at) {
        return LISTING.contains(line.word(at)) || RANGING.contains(line.word(at));
    }

    private boolean isLabelled(int at) {
        return line.isUnit(at - 1) || line.is(Vocabulary.LABEL, at - 1);
    }

    private boolean isBlock(int at) {
        return AddressParser.parse(from(at)).filter(Address::isBlock).isPresent();
    }

    private String from(int at) {
        return line.text(at, line.size());
    }

    private static boolean areNeighbours(String one, String other) {
        return NUMBER.matcher(one).matches()
                && Math.abs(Integer.parseInt(digits(one)) - Integer.parseInt(digits(other))) <= WIDEST_ROW;
    }

    private static String digits(String word) {
        return word.replaceAll("\\D", "");
    }
}
