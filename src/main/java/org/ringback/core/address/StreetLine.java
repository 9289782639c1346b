package org.ringback.core.address;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The part of an address that names a spot and a street.
 *
 * @param letter the A of 54A, or empty. It is taken for a unit, so that history at 54 is not missed.
 * @param rest the street, and whatever follows it
 */
record StreetLine(Spot spot, String letter, String rest) {
    private static final int WIDEST_BLOCK = 10;
    private static final String BLOCK = "[ -]*(?:BLOCK|BLCK|BLK|BK)S?";
    private static final Pattern MASKED = Pattern.compile("(\\d{0,5})(?:XX|\\dX)(?:" + BLOCK + ")?(?: OF)? (.+)");
    private static final Pattern RANGE =
            Pattern.compile("(\\d{0,5}?)0{1,2} ?(?:-|TO) ?(\\d{0,5})(00|9[89])(?:" + BLOCK + ")?(?: OF)? (.+)");
    private static final Pattern NAMED = Pattern.compile("(?:THE )?(\\d{1,7}|UNIT)" + BLOCK + "( OF)? (.+)");
    private static final Pattern HOUSE = Pattern.compile(
            "([NSEW]\\d+ ?[NSEW]\\d+|[NSEW]\\d+|[A-Z]{1,2}\\d{1,3}(?= (?:CALLE|CLL|AVENIDA) )|\\d+[NSEW]\\d+|\\d+(?:-\\d+)?)"
                    + "(?:-?([A-Z]))?(?:[ -](\\d/\\d))? (.+)");
    private static final Pattern SIGN = Pattern.compile(" ?(?:[&@]|(?<!\\b\\d)/|/(?!\\d\\b))+ ?");
    private static final Pattern WORD = Pattern.compile(" (?:AND|AT|X) ");
    private static final Rewrite LEAD_IN = new Rewrite("^(THE )?([NSEW]{2} )?(CORNER|INTERSECTION|INT) OF ", "");
    private static final Rewrite BLOCK_FIRST = new Rewrite("^(?:BLOCK|BLK)(?: OF)? (\\d+) ", "$1 BLOCK OF ");
    private static final Rewrite ZEROS = new Rewrite("^0+(?=\\d)| ", "");

    /** Queens's 61-8 is 61-08. */
    private static final Rewrite TWO_DIGITS = new Rewrite("(?<=^\\d{2,3})-0*(\\d)$", "-0$1");

    /** A block or a house. */
    static Optional<StreetLine> numbered(String text) {
        return block(BLOCK_FIRST.of(text)).or(() -> house(text));
    }

    static Optional<StreetLine> corner(String text) {
        String bare = LEAD_IN.of(text);
        String[] streets = SIGN.split(bare, -1);
        if (streets.length == 1) {
            // UNKNOWN AT THIS TIME is no intersection.
            boolean named = !bare.equals(text) || Stream.of(bare.split(" ", -1)).anyMatch(StreetLine::marksStreet);
            streets = named ? WORD.split(bare, -1) : streets;
        }
        List<String> first = Tokens.spelled(List.of(streets[0].split(" ", -1)));
        return streets.length > 1 && streets[0].length() > 1 && streets[1].length() > 1 && !first.isEmpty()
                ? Optional.of(new StreetLine(new Spot.Corner(first), "", streets[1]))
                : Optional.empty();
    }

    private static boolean marksStreet(String word) {
        return Vocabulary.TYPE.has(word) || !Tokens.ordinal(word).equals(word);
    }

    private static Optional<StreetLine> block(String text) {
        Matcher masked = MASKED.matcher(text);
        if (masked.matches()) {
            return block(number(masked.group(1)), number(masked.group(1)), masked.group(2));
        }
        Matcher range = RANGE.matcher(text);
        if (range.matches() && (range.group(1).isEmpty() || text.startsWith("00", range.end(1)))) {
            // 5500-5600 stops short of the 5600 block.
            int last = number(range.group(2)) - (range.group(3).equals("00") ? 1 : 0);
            return block(number(range.group(1)), last, range.group(4));
        }
        Matcher named = NAMED.matcher(text);
        if (!named.matches()) {
            return Optional.empty();
        }
        int number = number(named.group(1).replace("UNIT", ""));
        // 12 BLOCK ISLAND RD and 100 BLOCK ST are houses.
        boolean meant = named.group(2) != null
                || ((number % 100 == 0 || number == 1)
                        && !Vocabulary.ENDING.has(Vocabulary.TYPE.standard(named.group(3))));
        return meant ? block(number / 100, number / 100, named.group(3)) : Optional.empty();
    }

    private static Optional<StreetLine> block(int first, int last, String rest) {
        return last < first || last - first >= WIDEST_BLOCK
                ? Optional.empty()
                : Optional.of(new StreetLine(new Spot.Block(first, last), "", withoutCrossStreet(rest)));
    }

    private static Optional<StreetLine> house(String text) {
        String[] first = text.split(" ", 2);
        Matcher house = HOUSE.matcher(first.length == 2 ? Vocabulary.COUNT.standard(first[0]) + " " + first[1] : text);
        if (!house.matches()) {
            return Optional.empty();
        }
        String rest = house.group(4);
        // 5 AVE & MAIN ST, and 300 W & 400 S, start with a street's number.
        String[] sides = SIGN.split(rest, -1);
        sides = sides.length > 1 ? sides : WORD.split(rest, -1);
        if (sides.length > 1 && Stream.of(sides[0].split(" ", -1)).allMatch(StreetLine::isNoName)) {
            return Optional.empty();
        }
        Spot spot = new Spot.House(TWO_DIGITS.of(ZEROS.of(house.group(1))), requireNonNullElse(house.group(3), ""));
        return Optional.of(new StreetLine(spot, requireNonNullElse(house.group(2), ""), withoutCrossStreet(rest)));
    }

    private static boolean isNoName(String word) {
        return word.isEmpty()
                || Vocabulary.ENDING.has(Vocabulary.TYPE.standard(word))
                || Vocabulary.DIRECTION.has(word);
    }

    /** 14 ELK ST / OAK ST is a house on Elk, but 14 LEWIS & CLARK DR is all one street. */
    private static String withoutCrossStreet(String rest) {
        String worded = SIGN.matcher(rest).replaceAll(" AND ");
        Matcher joint = WORD.matcher(worded);
        while (joint.find()) {
            String street = worded.substring(0, joint.start());
            List<String> words = List.of(street.split(" ", -1));
            if (words.stream().skip(1).anyMatch(Vocabulary.TYPE::has)
                    && !Vocabulary.UNIT.has(words.get(words.size() - 1))) {
                return street;
            }
        }
        return worded;
    }

    private static int number(String digits) {
        return digits.isEmpty() ? 0 : Integer.parseInt(digits);
    }
}
