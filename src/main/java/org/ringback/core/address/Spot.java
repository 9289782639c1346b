package org.ringback.core.address;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where on its street an address is. */
public sealed interface Spot {

    /** @param fraction the 1/2 of 219 1/2, or empty */
    record House(String number, String fraction) implements Spot {
        private static final Pattern PLAIN = Pattern.compile("\\d{1,7}");
        private static final Pattern LETTERED = Pattern.compile("([A-Z]{1,2})\\d+");

        @Override
        public List<String> filedUnder() {
            return List.of("h" + digits());
        }

        @Override
        public List<String> soughtUnder() {
            return Stream.concat(filedUnder().stream(), block().stream().flatMap(block -> block.filedUnder().stream()))
                    .toList();
        }

        /** Many a form turns Queens's 37-14 into 3714, and Wisconsin's N7310 into 7310. */
        String digits() {
            return number.substring(prefix().length()).replace("-", "");
        }

        private String prefix() {
            Matcher lettered = LETTERED.matcher(number);
            return lettered.matches() ? lettered.group(1) : "";
        }

        private Likeness likenessToHouse(House other) {
            boolean clash = !prefix().isEmpty() && !other.prefix().isEmpty() && !prefix().equals(other.prefix());
            return equals(other)
                    ? Likeness.SAME
                    : digits().equals(other.digits()) && !clash ? Likeness.POSSIBLE : Likeness.DIFFERENT;
        }

        Optional<Block> block() {
            return Optional.of(digits())
                    .filter(PLAIN.asMatchPredicate())
                    .map(it -> Integer.parseInt(it) / 100)
                    .map(hundred -> new Block(hundred, hundred));
        }
    }

    /** A house that the words may mean, such as the 500 of 3-500. It is never more than a possible match. */
    record Guessed(House house) implements Spot {
        @Override
        public List<String> filedUnder() {
            return house.filedUnder();
        }

        @Override
        public List<String> soughtUnder() {
            return house.soughtUnder();
        }
    }

    /**
     * One building with several numbers, as in 418-420.
     *
     * @param doubtful the same words may be a number in Queens, or a unit and its house
     */
    record Row(int first, int last, boolean doubtful) implements Spot {
        @Override
        public List<String> filedUnder() {
            return houses().flatMap(house -> house.filedUnder().stream()).toList();
        }

        @Override
        public List<String> soughtUnder() {
            return houses().flatMap(house -> house.soughtUnder().stream())
                    .distinct()
                    .toList();
        }

        /** Those on one side of the street, if both ends are. */
        private Stream<House> houses() {
            int step = (last - first) % 2 == 0 ? 2 : 1;
            return IntStream.iterate(first, number -> number <= last, number -> number + step)
                    .mapToObj(number -> new House(String.valueOf(number), ""));
        }

        /** Two doubts make no match: 104-22 and 104-24 are neighbours in Queens. */
        private Likeness likenessOfAnyHouseTo(Spot other) {
            return doubtful && other instanceof Row row && row.doubtful
                    ? Likeness.DIFFERENT
                    : houses().map(other::likenessTo)
                            .reduce(Likeness.DIFFERENT, Likeness::atLeast)
                            .atMost(doubtful ? Likeness.POSSIBLE : Likeness.SAME_BUILDING);
        }
    }

    /** In hundreds, both included: the 1200 block is 12 to 12. */
    record Block(int first, int last) implements Spot {
        @Override
        public List<String> filedUnder() {
            return IntStream.rangeClosed(first, last)
                    .mapToObj(hundred -> "b" + hundred)
                    .toList();
        }
    }

    /** @param street the words of the other street */
    record Corner(List<String> street) implements Spot {
        @Override
        public List<String> filedUnder() {
            return List.of();
        }
    }

    List<String> filedUnder();

    default List<String> soughtUnder() {
        return filedUnder();
    }

    /** The most alike that two addresses at these spots can be. */
    default Likeness likenessTo(Spot other) {
        if (this instanceof Guessed guessed) {
            return other.likenessTo(guessed.house).atMost(Likeness.POSSIBLE);
        }
        if (this instanceof Row row) {
            return row.likenessOfAnyHouseTo(other);
        }
        if (other instanceof Guessed || other instanceof Row) {
            return other.likenessTo(this);
        }
        if (this instanceof House one && other instanceof House two) {
            return one.likenessToHouse(two);
        }
        if (this instanceof Corner && other instanceof Corner) {
            return Likeness.SAME;
        }
        boolean overlap = blockOf(this)
                .flatMap(one -> blockOf(other).filter(two -> one.first <= two.last && two.first <= one.last))
                .isPresent();
        return overlap ? Likeness.BLOCK : Likeness.DIFFERENT;
    }

    private static Optional<Block> blockOf(Spot spot) {
        return spot instanceof House house
                ? house.block()
                : spot instanceof Block block ? Optional.of(block) : Optional.empty();
    }
}
