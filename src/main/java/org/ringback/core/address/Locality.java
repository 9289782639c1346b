package org.ringback.core.address;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What follows the street.
 *
 * @param towns every part that may be the town; the rest of them are words about the place
 * @param state empty if not given
 * @param certain a state or a ZIP code shows that this is a postal address, and not just words after a street
 */
record Locality(List<String> towns, String state, boolean certain) {
    /** States that are also words, as in STABBED ME and BREATHING OK. */
    private static final Set<String> WORDS = Set.of("AL", "HI", "ID", "IN", "MA", "ME", "OH", "OK", "OR", "PA");

    private static final Pattern ZIP = Pattern.compile("(^| )\\d{5}( ?\\d{4})?$");
    /** Words about the place that are taken for a town would hide its history. */
    private static final Pattern NOT_A_TOWN =
            Pattern.compile(".*\\d.*|(BY|AT|NEAR|BEHIND|IN|ON|NEXT|ACROSS) .*|(\\S+ ){4}.*|UNINC.*");

    private static final List<Rewrite> POSTAL = List.of(
            new Rewrite("(^| )(USA|US|UNITED STATES)$", ""),
            new Rewrite("(^| )\\d{5}( ?\\d{4})?$", ""),
            new Rewrite("^(CITY|TOWN|VILLAGE) OF ", ""));

    /** A line with more names no town, and so matches in any. */
    private static final int MOST_TOWNS = 6;

    static Locality of(List<String> remarks) {
        List<String> towns = new ArrayList<>();
        String state = "";
        boolean certain = false;
        List<String> parts =
                remarks.stream().filter(it -> !Urbanization.isRemark(it)).toList();
        for (String remark : parts) {
            certain |= ZIP.matcher(remark).find();
            String text = Rewrite.all(POSTAL, remark);
            List<String> words = new ArrayList<>(List.of(text.split(" ", -1)));
            // A state's full name, standing first and alone, is a town: WASHINGTON, PA.
            int least = towns.isEmpty() && text.length() > 2 ? 1 : 0;
            for (int from = Math.max(least, words.size() - 3); from < words.size(); from++) {
                String ending = String.join(" ", words.subList(from, words.size()));
                if (Vocabulary.STATE.has(ending) && (ending.length() == 2 || from == 0 || parts.size() == 1)) {
                    state = Vocabulary.STATE.standard(ending);
                    certain |= !WORDS.contains(ending) || (from == 0 && !towns.isEmpty());
                    words.subList(from, words.size()).clear();
                }
            }
            String town = Street.standard(words);
            if (!town.isEmpty()
                    && !NOT_A_TOWN.matcher(town).matches()
                    && words.stream().noneMatch(Locality::namesDwelling)) {
                towns.add(town);
            }
        }
        return new Locality(towns.size() > MOST_TOWNS ? List.of() : towns, state, certain);
    }

    private static boolean namesDwelling(String word) {
        return Vocabulary.DWELLING.has(word)
                || (Vocabulary.UNIT.has(word) && word.length() > 2 && !word.equals("STE"))
                || Vocabulary.PART.has(word);
    }

    /** What one side leaves out is no difference. */
    boolean agreesWith(Locality other) {
        return mayShareState(other) && (namesNoTown(other) || other.namesNoTown(this) || sharesTownWith(other));
    }

    /** BIRCH HALL is more likely a building than a town, and a county has many towns. */
    boolean mayAgreeWith(Locality other) {
        return mayShareState(other)
                && (towns.stream().allMatch(Locality::mayBeNoTown)
                        || other.towns.stream().allMatch(Locality::mayBeNoTown));
    }

    private boolean mayShareState(Locality other) {
        return state.isEmpty() || other.state.isEmpty() || state.equals(other.state);
    }

    private static boolean mayBeNoTown(String name) {
        String last = name.substring(name.lastIndexOf(' ') + 1);
        return Vocabulary.PREMISES.has(last) || last.equals("CO") || last.equals("PARISH");
    }

    boolean isCertainlyNot(Locality other) {
        return certain && other.certain && !agreesWith(other) && !endsInTownOf(other) && !other.endsInTownOf(this);
    }

    /** With no comma, a remark runs into the town: FIGHT PINE HOLLOW. */
    private boolean endsInTownOf(Locality other) {
        return towns.stream().anyMatch(town -> other.towns.stream().anyMatch(it -> town.endsWith(" " + it)));
    }

    /** Nothing, or only the other's state written out. */
    private boolean namesNoTown(Locality other) {
        return towns.stream().allMatch(town -> Vocabulary.STATE.standard(town).equals(other.state));
    }

    boolean sharesTownWith(Locality other) {
        return towns.stream()
                .anyMatch(town -> other.towns.stream()
                        .anyMatch(it -> Spelling.same(town, it)
                                || Spelling.near(town, it)
                                || Spelling.abbreviates(town, it)
                                || isAlikeInFull(town, it)));
    }

    private static boolean isAlikeInFull(String town, String other) {
        String one = Vocabulary.TYPE.inFull(town);
        String two = Vocabulary.TYPE.inFull(other);
        return Spelling.same(one, two) || Spelling.near(one, two);
    }
}
