package org.ringback.core.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Compares two addresses under each way of reading them, and keeps the closest result. */
final class AddressComparison {
    private AddressComparison() {}

    /** @param certain whether the words themselves show that the street ends here */
    private record Reading(Street street, Locality locality, Set<String> units, boolean certain) {}

    static Likeness of(Address one, Address other) {
        if (!one.house().equals(other.house())) {
            return Likeness.DIFFERENT;
        }
        List<Reading> those = readings(other);
        return readings(one).stream()
                .flatMap(reading -> those.stream().map(that -> compare(reading, that)))
                .max(Comparator.naturalOrder())
                .orElse(Likeness.DIFFERENT);
    }

    private static Likeness compare(Reading one, Reading other) {
        // A guess at where a street ends counts only if the words after it are the other address's town.
        boolean borneOut = one.certain != other.certain && one.locality.sharesTownWith(other.locality);
        if (!one.locality.agreesWith(other.locality) || !((one.certain && other.certain) || borneOut)) {
            return Likeness.DIFFERENT;
        }
        Likeness streets = one.street.likenessTo(other.street);
        if (streets == Likeness.SAME) {
            return one.units.equals(other.units) ? Likeness.SAME : Likeness.SAME_BUILDING;
        }
        boolean cutShort = one.street.withoutType().likenessTo(other.street) != Likeness.DIFFERENT
                || other.street.withoutType().likenessTo(one.street) != Likeness.DIFFERENT;
        return cutShort ? Likeness.POSSIBLE : streets;
    }

    private static List<Reading> readings(Address address) {
        List<String> words = address.street();
        List<Reading> readings = new ArrayList<>();
        for (int end = 1; end <= words.size(); end++) {
            List<String> rest = new ArrayList<>(words.subList(end, words.size()));
            Set<String> units = new HashSet<>(address.units());
            boolean certain = rest.isEmpty() || endsStreet(words, end);
            if (certain && !rest.isEmpty() && isBareUnit(words, end)) {
                units.add(rest.remove(0));
            }
            List<String> remarks = new ArrayList<>(address.remarks());
            if (!rest.isEmpty()) {
                remarks.add(0, String.join(" ", rest));
            }
            readings.add(new Reading(Street.of(words.subList(0, end)), Locality.of(remarks), units, certain));
        }
        return readings;
    }

    /** After a street type or a route number, or the direction that follows one, unless the street plainly goes on. */
    private static boolean endsStreet(List<String> words, int end) {
        String last = words.get(end - 1);
        String next = words.get(end);
        if (end < 2 || Vocabulary.DIRECTION.has(next) || isRouteWord(words, end - 1)) {
            return false;
        }
        boolean typeFollows = Vocabulary.TYPE.has(next) && !(next.equals("ST") && end + 1 < words.size());
        boolean closing = Vocabulary.TYPE.has(last) || Vocabulary.DIRECTION.has(last) || last.matches("\\d+");
        return next.matches("\\d{5}") || (closing && !typeFollows);
    }

    /** HIGHWAY in US HIGHWAY 50, or AVENUE in N AVENUE B: what follows is the name. */
    private static boolean isRouteWord(List<String> words, int at) {
        String sofar = Street.standard(words.subList(0, at + 1));
        return sofar.matches(
                "([NSEW]{1,2} )?(CR|CO RD|TWP RD|SR|STATE (HWY|RTE|RD)|US( HWY)?|FM|(OLD )?(HWY|RTE)|AVE|ST)");
    }

    private static boolean isBareUnit(List<String> words, int at) {
        return Vocabulary.TYPE.has(words.get(at - 1)) && words.get(at).matches("\\d{1,4}[A-Z]?|[A-Z]\\d*");
    }
}
