package org.ringback.core.address;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where on its street an address is. */
public sealed interface Spot {

    /** @param fraction the 1/2 of 219 1/2, or empty */
    record House(String number, String fraction) implements Spot {
        private static final Pattern PLAIN = Pattern.compile("\\d{1,7}");

        @Override
        public List<String> filedUnder() {
            return List.of("h" + digits());
        }

        @Override
        public List<String> soughtUnder() {
            return Stream.concat(filedUnder().stream(), block().stream().flatMap(block -> block.filedUnder().stream()))
                    .toList();
        }

        /** Queens writes 37-14, which many a form turns into 3714. */
        String digits() {
            return number.replace("-", "");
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
        if (other instanceof Guessed) {
            return other.likenessTo(this);
        }
        if (this instanceof House one && other instanceof House two) {
            return one.equals(two)
                    ? Likeness.SAME
                    : one.digits().equals(two.digits()) ? Likeness.POSSIBLE : Likeness.DIFFERENT;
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
