package org.ringback.core.address;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Houses whose number does not stand alone before the street: 500 OR 502, 500-504, 3-500 and ELK ST 500. */
final class HouseGuesses {
    private static final int MOST_TRIED = 12;
    private static final int LONGEST_NAME = 4;
    /** Numbers this close are a row of houses. Further apart, the first is a unit's. */
    private static final int WIDEST_ROW = 20;
    /** Up to here, they may still be a row. */
    private static final int WIDEST_DOUBTFUL_ROW = 98;

    private static final Pattern NUMBER = Pattern.compile("[1-9]\\d{0,5}[A-Z]?");
    private static final Pattern PAIR = Pattern.compile("(\\d{1,6}[A-Z]?|[A-H]\\d{0,4})-(0?" + NUMBER + ")");
    /** 37-14 may be one number in Queens, whose streets are numbered below 300. */
    private static final Pattern QUEENS = Pattern.compile("[12]?\\d\\d-\\d\\d?");

    private static final Pattern NUMBERED_STREET = Pattern.compile("\\d.*");
    private static final Set<String> LISTING = Set.of("OR", "AND", "&", "/", ",");
    private static final Set<String> RANGING = Set.of("-", "TO");
    private static final Set<String> BEFORE_A_NUMBER = Set.of(",", "#", "NO", "NUMBER");

    private final Sentence line;
    private final List<Address> plain;

    /** @param rest the street, and whatever follows it */
    private record Guess(String number, String rest, Function<Spot.House, Spot> spot) {
        Guess(String number, String rest) {
            this(number, rest, Spot.Guessed::new);
        }

        Guess(Spot.Row row, String rest) {
            this(String.valueOf(row.last()), rest, house -> row);
        }

        boolean isRow() {
            return spot.apply(new Spot.House(number, "")) instanceof Spot.Row;
        }
    }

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
                .filter(place -> !plain.contains(place) || guess.isRow())
                .flatMap(place -> place.spot() instanceof Spot.House house
                                && house.number().equals(digits(guess.number))
                        ? Stream.of(
                                new Address(guess.spot.apply(house), place.street(), place.units(), place.remarks()))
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
        return house
                ? Stream.concat(
                        row(line.word(at - 2), line.word(at), false, from(at + 1)),
                        Stream.of(new Guess(line.word(at), from(at + 1))))
                : Stream.empty();
    }

    private Stream<Guess> hyphenated(int at) {
        Matcher pair = PAIR.matcher(line.word(at));
        if (!pair.matches() || isBlock(at)) {
            return Stream.empty();
        }
        String rest = from(at + 1);
        String last = pair.group(2);
        boolean queens = QUEENS.matcher(line.word(at)).matches();
        Stream<Guess> row = row(pair.group(1), last, queens, rest);
        if (last.startsWith("0") || (queens && NUMBERED_STREET.matcher(rest).matches())) {
            return row;
        }
        // The first number may be a unit's.
        int house = Integer.parseInt(digits(last));
        return Stream.of(
                        row,
                        Stream.of(queens ? new Guess(new Spot.Row(house, house, true), rest) : new Guess(last, rest)),
                        queens ? beforeItsUnit(Integer.parseInt(pair.group(1)), house, rest) : Stream.<Guess>empty())
                .flatMap(Function.identity());
    }

    /** 14-2 is no row, and may be unit 2 of number 14. */
    private static Stream<Guess> beforeItsUnit(int house, int unit, String rest) {
        return house > unit && house - unit <= WIDEST_ROW
                ? Stream.of(new Guess(new Spot.Row(house, house, true), rest))
                : Stream.empty();
    }

    /** The last number may give only the digits that differ, as in 418-20. */
    private static Stream<Guess> row(String from, String to, boolean doubtful, String rest) {
        if (!NUMBER.matcher(from).matches()) {
            return Stream.empty();
        }
        String first = digits(from);
        String end = digits(to);
        int low = Integer.parseInt(first);
        int high = Integer.parseInt(first.substring(0, Math.max(0, first.length() - end.length())) + end);
        int width = Math.abs(high - low);
        boolean whole = end.length() >= first.length();
        boolean isRow = (high > low || (whole && !doubtful))
                && (width <= WIDEST_ROW || (!doubtful && width % 2 == 0 && width <= WIDEST_DOUBTFUL_ROW));
        Spot.Row row = new Spot.Row(
                Math.min(low, high), Math.max(low, high), doubtful || width > WIDEST_ROW || width % 2 != 0);
        return isRow ? Stream.of(new Guess(row, rest)) : Stream.empty();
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
