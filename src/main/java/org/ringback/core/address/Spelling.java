package org.ringback.core.address;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a slip of the keyboard from another name. */
final class Spelling {
    private Spelling() {}

    /** Spaces aside: MC KINLEY is MCKINLEY. */
    static boolean same(String one, String other) {
        return one.replace(" ", "").equals(other.replace(" ", ""));
    }

    /** Numbers and short words are never near: 12TH is not 112TH, and AVENUE B is not AVENUE D. */
    static boolean near(String one, String other) {
        int shorter = Math.min(one.length(), other.length());
        int allowed = shorter >= 9 ? 2 : 1;
        return shorter >= 4
                && Math.abs(one.length() - other.length()) <= allowed
                && slips(one, other) <= allowed
                && markers(one).equals(markers(other));
    }

    /** A name's first and last letters. One slip cannot spoil both, so an index finds near spellings by them. */
    static Stream<String> ends(String name) {
        String letters = name.replace(" ", "");
        int length = letters.length();
        if (length < 4) {
            return Stream.of(letters);
        }
        // Swapping the middle two of four letters spoils both ends.
        Stream<String> swapped = length == 4 ? Stream.of(letters.charAt(0) + "." + letters.charAt(3)) : Stream.empty();
        IntStream sizes = length < 6 ? IntStream.of(2) : length == 6 ? IntStream.of(2, 3) : IntStream.of(3);
        return Stream.concat(
                swapped,
                sizes.boxed()
                        .flatMap(size ->
                                Stream.of(letters.substring(0, size) + ".", "." + letters.substring(length - size))));
    }

    /** Each word is the other's, or is short for it: COLO SPGS for COLORADO SPGS. */
    static boolean abbreviates(String one, String other) {
        String[] these = one.split(" ", -1);
        String[] those = other.split(" ", -1);
        return these.length == those.length
                && IntStream.range(0, these.length)
                        .allMatch(at -> isShortFor(these[at], those[at]) || isShortFor(those[at], these[at]));
    }

    private static boolean isShortFor(String brief, String full) {
        int found = 0;
        for (int at = 0; at < full.length() && found < brief.length(); at++) {
            found += full.charAt(at) == brief.charAt(found) ? 1 : 0;
        }
        return found == brief.length() && full.regionMatches(0, brief, 0, Math.min(1, found));
    }

    private static List<String> markers(String name) {
        return Stream.of(name.split(" ", -1))
                .filter(word -> word.length() == 1 || word.chars().anyMatch(Character::isDigit))
                .toList();
    }

    /** Letters added, dropped, changed or swapped. */
    private static int slips(String one, String other) {
        int[][] cost = new int[one.length() + 1][other.length() + 1];
        for (int i = 0; i <= one.length(); i++) {
            for (int j = 0; j <= other.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && one.charAt(i - 1) == other.charAt(j - 2)
                        && one.charAt(i - 2) == other.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[one.length()][other.length()];
    }
}
