package org.ringback.core.history;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;

/** One way to read a street's words. A part that was not given is empty. */
record Street(String before, String name, String type, String after) {

    static Street of(List<String> given) {
        List<String> words = new ArrayList<>(given);
        // Each part is taken only while a name is left: NORTH ST is a street called North.
        String after = words.size() > 1 ? takeLast(words, Vocabulary.DIRECTION) : "";
        String type = words.size() > 1 ? takeLast(words, Vocabulary.TYPE) : "";
        String before = words.size() > 1 ? takeFirst(words) : "";
        return new Street(before, standard(words), type, after);
    }

    /** A name with each word in its standard form. It serves for towns too. */
    static String standard(List<String> words) {
        return words.stream()
                .map(word -> Vocabulary.DIRECTION.standard(Vocabulary.TYPE.standard(Vocabulary.NAME.standard(word))))
                .collect(joining(" "))
                .replaceFirst("^CO RD\\b", "CR")
                .replaceFirst("^(STATE|ST) (RTE|RD|HWY)\\b", "SR")
                .replaceFirst("^US (HWY|RTE)\\b", "US")
                .replaceFirst("^FARM TO MARKET( RD)?\\b", "FM")
                .replaceFirst("^INTERSTATE\\b", "I");
    }

    /** SAME, POSSIBLE or DIFFERENT. */
    Likeness likenessTo(Street other) {
        if (clash(before, other.before) || clash(type, other.type) || clash(after, other.after)) {
            return Likeness.DIFFERENT;
        }
        if (Spelling.same(name, other.name)) {
            boolean whole = before.equals(other.before) && type.equals(other.type) && after.equals(other.after);
            return whole ? Likeness.SAME : Likeness.POSSIBLE;
        }
        return Spelling.near(name, other.name) ? Likeness.POSSIBLE : Likeness.DIFFERENT;
    }

    /** The same words, with the type taken for part of the name: CEDAR RIDGE may be CEDAR RIDGE RD cut short. */
    Street withoutType() {
        return type.isEmpty() ? this : new Street(before, name + " " + type, "", after);
    }

    private static boolean clash(String one, String other) {
        return !one.isEmpty() && !other.isEmpty() && !one.equals(other);
    }

    private static String takeLast(List<String> words, Vocabulary kind) {
        int last = words.size() - 1;
        return kind.has(words.get(last)) ? kind.standard(words.remove(last)) : "";
    }

    private static String takeFirst(List<String> words) {
        if (words.size() > 2 && Vocabulary.DIRECTION.has(words.get(0)) && Vocabulary.DIRECTION.has(words.get(1))) {
            String both = Vocabulary.DIRECTION.standard(words.get(0)) + Vocabulary.DIRECTION.standard(words.get(1));
            if (Vocabulary.DIRECTION.has(both)) {
                words.subList(0, 2).clear();
                return both;
            }
        }
        return Vocabulary.DIRECTION.has(words.get(0)) ? Vocabulary.DIRECTION.standard(words.remove(0)) : "";
    }
}
