package org.ringback.core.address;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compares two addresses under each way of reading them, and keeps the closest result. */
final class AddressComparison {
    private static final Pattern ROUTE_WORD = Pattern.compile(
            "([NSEW]{1,2} )?((OLD|CO|TWP|STATE|ST|US|FM|FARM|FARM TO MARKET|RNCH|INTERSTATE) (HWY|RTE|RD)|HWY|RTE|AVE|ST)");
    private static final Pattern BARE_UNIT = Pattern.compile("\\d{1,4}[A-Z]?|[A-Z]\\d*");
    private static final Pattern ZIP = Pattern.compile("\\d{5}");

    private AddressComparison() {}

    /** How far the words themselves show that the street ends here. */
    private enum End {
        CERTAIN,
        /** What follows looks like a town and its state. */
        LIKELY,
        GUESSED,
        /** Only a street type follows, which is no town's short name. */
        BEFORE_TYPE
    }

    /** Whether a street could end here, if the words after it were a remark. */
    private enum Cut {
        /** After its type, though more types follow: DV and EX are types too. */
        PLAIN,
        /** 14 ELK, before FIGHT. */
        PLAUSIBLE,
        /** 14 ELK, before HILL RD. */
        WITHIN_STREET
    }

    /** @param leftOver the words of the street's own line that this reading takes for something else */
    private record Reading(Street street, Locality locality, Locality leftOver, Set<String> units, End end, Cut cut) {
        /** A guess at where a street ends is borne out if the words after it are the other address's town. */
        boolean isBorneOutBy(Reading other) {
            return end == End.CERTAIN || leftOver.sharesTownWith(other.locality);
        }
    }

    static Likeness of(Address one, Address other) {
        return closest(one, other, AddressComparison::surroundings);
    }

    static Likeness cautious(Address one, Address other) {
        return closest(one, other, (here, there) -> surroundings(here, there).atLeast(inDoubt(here, there)));
    }

    /** What is left if the words that were taken for a town are none. */
    private static Likeness inDoubt(Reading one, Reading other) {
        return one.cut != Cut.WITHIN_STREET
                        && other.cut != Cut.WITHIN_STREET
                        && (one.cut == Cut.PLAIN || other.cut == Cut.PLAIN)
                        && !one.locality.isCertainlyNot(other.locality)
                ? Likeness.POSSIBLE
                : Likeness.DIFFERENT;
    }

    private static Likeness closest(Address one, Address other, BiFunction<Reading, Reading, Likeness> allowed) {
        Likeness limit = one.spot()
                .likenessTo(other.spot())
                .atMost(Urbanization.among(one.remarks()).likenessTo(Urbanization.among(other.remarks())));
        Likeness best = Likeness.DIFFERENT;
        if (limit != Likeness.DIFFERENT) {
            List<Reading> those = readings(other);
            for (Reading reading : readings(one)) {
                for (Reading that : those) {
                    best = best.atLeast(streets(one.spot(), reading.street, other.spot(), that.street)
                            .atMost(allowed.apply(reading, that)));
                }
            }
        }
        return best.atMost(limit);
    }

    /** The most that the towns and the units allow. */
    private static Likeness surroundings(Reading one, Reading other) {
        if (one.end == End.BEFORE_TYPE || other.end == End.BEFORE_TYPE) {
            return Likeness.DIFFERENT;
        }
        if (!one.locality.agreesWith(other.locality)) {
            return one.locality.mayAgreeWith(other.locality) && one.end == End.CERTAIN && other.end == End.CERTAIN
                    ? Likeness.POSSIBLE
                    : Likeness.DIFFERENT;
        }
        boolean either = one.end == End.CERTAIN || other.end == End.CERTAIN;
        if (either && one.isBorneOutBy(other) && other.isBorneOutBy(one)) {
            return one.units.equals(other.units) ? Likeness.SAME : Likeness.SAME_BUILDING;
        }
        return either
                        && (one.end == End.LIKELY
                                || other.end == End.LIKELY
                                || one.locality.sharesTownWith(other.locality))
                ? Likeness.POSSIBLE
                : Likeness.DIFFERENT;
    }

    /** An intersection is the same whichever street comes first. */
    private static Likeness streets(Spot here, Street one, Spot there, Street other) {
        if (here instanceof Spot.Corner corner && there instanceof Spot.Corner otherCorner) {
            Street cross = Street.of(corner.street());
            Street otherCross = Street.of(otherCorner.street());
            return streets(one, other)
                    .atMost(streets(cross, otherCross))
                    .atLeast(streets(one, otherCross).atMost(streets(cross, other)));
        }
        return streets(one, other);
    }

    private static Likeness streets(Street one, Street other) {
        return one.likenessTo(other).atLeast(loosely(one, other)).atLeast(loosely(other, one));
    }

    private static Likeness loosely(Street one, Street other) {
        return Stream.concat(Stream.of(one.withoutType()), one.withAlias().skip(1))
                .map(other::likenessTo)
                .reduce(Likeness.DIFFERENT, Likeness::atLeast)
                .atMost(Likeness.POSSIBLE);
    }

    private static List<Reading> readings(Address address) {
        List<String> words = address.street();
        List<Reading> readings = new ArrayList<>();
        for (int end = 1; end <= words.size(); end++) {
            List<String> rest = new ArrayList<>(words.subList(end, words.size()));
            Set<String> units = new HashSet<>(address.units());
            Street street = Street.of(words.subList(0, end));
            boolean certain = rest.isEmpty() || endsStreet(street, words, end);
            if (certain
                    && !rest.isEmpty()
                    && Vocabulary.TYPE.has(words.get(end - 1))
                    && BARE_UNIT.matcher(rest.get(0)).matches()) {
                units.add(rest.remove(0));
            }
            List<String> remarks = new ArrayList<>(address.remarks());
            if (!rest.isEmpty()) {
                remarks.add(0, String.join(" ", rest));
            }
            End how = certain ? End.CERTAIN : endBefore(rest);
            Cut cut = certain ? Cut.PLAIN : cut(street, rest);
            Locality leftOver = Locality.of(List.of(String.join(" ", rest)));
            readings.add(new Reading(street, Locality.of(remarks), leftOver, units, how, cut));
        }
        return readings;
    }

    /** After a street type or a route number, or the direction that follows one, unless the street plainly goes on. */
    private static boolean endsStreet(Street street, List<String> words, int end) {
        String last = words.get(end - 1);
        String next = words.get(end);
        if (ZIP.matcher(next).matches()) {
            return true;
        }
        if (end < 2
                || Vocabulary.DIRECTION.has(next)
                || ROUTE_WORD.matcher(Street.standard(words.subList(0, end))).matches()
                || (!street.isHighway() && Street.of(words.subList(0, end + 1)).isHighway())) {
            return false;
        }
        boolean more = end + 1 < words.size();
        // ST may be a town's Saint, and LAKE or PORT a town's first word.
        boolean townMayFollow = more
                && (next.equals("ST")
                        || ((Vocabulary.ENDING.has(street.type()) || street.isHighway()) && !isEnding(next)));
        boolean closing = !street.type().isEmpty()
                || Vocabulary.DIRECTION.has(last)
                || last.chars().allMatch(Character::isDigit);
        return closing
                && (townMayFollow || !Vocabulary.TYPE.has(next))
                && (isEnding(last)
                        || words.stream().skip(end + 1L).limit(1).noneMatch(AddressComparison::isLaterEnding));
    }

    private static End endBefore(List<String> rest) {
        if (rest.size() == 1 && isEnding(rest.get(0))) {
            return End.BEFORE_TYPE;
        }
        return isTownAndState(rest) ? End.LIKELY : End.GUESSED;
    }

    private static Cut cut(Street street, List<String> rest) {
        String next = rest.get(0);
        if (Vocabulary.DIRECTION.has(next) || BARE_UNIT.matcher(next).matches()) {
            return Cut.WITHIN_STREET;
        }
        if (Vocabulary.ENDING.has(street.type())) {
            return Cut.PLAIN;
        }
        boolean goesOn = Vocabulary.TYPE.has(next) || rest.stream().anyMatch(AddressComparison::isEnding);
        return goesOn ? Cut.WITHIN_STREET : Cut.PLAUSIBLE;
    }

    private static boolean isTownAndState(List<String> rest) {
        Locality locality = Locality.of(List.of(String.join(" ", rest)));
        return !locality.state().isEmpty()
                && !locality.towns().isEmpty()
                && rest.stream().noneMatch(AddressComparison::isEnding);
    }

    /** CT after a town is Connecticut. */
    private static boolean isLaterEnding(String word) {
        return isEnding(word) && !Vocabulary.STATE.has(word);
    }

    private static boolean isEnding(String word) {
        return Vocabulary.ENDING.has(Vocabulary.TYPE.standard(word));
    }
}
