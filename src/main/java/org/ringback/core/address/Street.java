package org.ringback.core.address;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One way to read a street's words. A part that was not given is empty. A highway's name is its number, and its type is
 * the system that it belongs to.
 */
record Street(String before, String name, String type, String after) {
    private static final Rewrite KING =
            new Rewrite("\\b((DR|REV) )*(MARTIN L(UTHER)? KING|M ?L KING|M ?L ?K)( JR)?\\b", "MARTIN LUTHER KING");

    private static final Rewrite LEADING_ZEROS = new Rewrite("^0+(?=\\d+[NSEW]?$)", "");
    private static final Pattern GRID = Pattern.compile("(\\d{2,}) ?([NSEW])");
    private static final Rewrite ARTICLE = new Rewrite("^(EL|LA|LOS|LAS) ", "");
    /** The Spanish words that stand before a name, and the types that an English speaker puts after it. */
    private static final Map<String, String> SPANISH =
            Map.of("CALLE", "ST", "AVE", "AVE", "CAMINO", "RD", "CALLEJON", "ALY", "BLVD", "BLVD");

    static Street of(List<String> given) {
        List<String> words = new ArrayList<>(given);
        words.replaceAll(word -> word.startsWith("0") ? LEADING_ZEROS.of(word) : word);
        Matcher grid = GRID.matcher(words.isEmpty() ? "" : words.get(words.size() - 1));
        if (grid.matches()) {
            words.set(words.size() - 1, grid.group(1));
            words.add(grid.group(2));
        }
        return Highways.read(standard(words)).orElseGet(() -> named(words));
    }

    /** Each part is taken only while a name is left: NORTH ST is a street called North. */
    private static Street named(List<String> words) {
        // AVENUE E is named by its letter, as AVENUE B is.
        boolean lettered =
                words.size() == 2 && Vocabulary.TYPE.standard(words.get(0)).equals("AVE");
        String after = words.size() > 1 && !lettered ? takeLast(words, Vocabulary.DIRECTION) : "";
        String type = words.size() > 1 ? takeLast(words, Vocabulary.TYPE) : "";
        String before = words.size() > 1 ? takeFirst(words) : "";
        String name = KING.of(standard(words));
        // Utah's 300 EAST ST is 300 EAST.
        Matcher grid = GRID.matcher(name);
        return grid.matches() && after.isEmpty()
                ? new Street(before, grid.group(1), type, grid.group(2))
                : new Street(before, name, type, after);
    }

    /** A name with each word in its standard form. It serves for towns too. */
    static String standard(List<String> words) {
        return words.stream()
                .map(word -> Vocabulary.DIRECTION.standard(Vocabulary.TYPE.standard(Vocabulary.NAME.standard(word))))
                .collect(joining(" "));
    }

    boolean isHighway() {
        return name.startsWith("#");
    }

    /** SAME, POSSIBLE or DIFFERENT. */
    Likeness likenessTo(Street other) {
        boolean anySystem = isHighway() && Highways.mayBeOneSystem(type, other.type);
        if (clash(before, other.before) || (clash(type, other.type) && !anySystem) || clash(after, other.after)) {
            return Likeness.DIFFERENT;
        }
        if (Spelling.same(name, other.name)) {
            boolean whole = before.equals(other.before) && type.equals(other.type) && after.equals(other.after);
            return whole ? Likeness.SAME : Likeness.POSSIBLE;
        }
        return isSpeltLike(other) ? Likeness.POSSIBLE : Likeness.DIFFERENT;
    }

    /** What an index can find this street by: any street that is like it shares one of these. */
    Stream<String> ends() {
        return Stream.of(name, Vocabulary.TYPE.inFull(name))
                .flatMap(Spelling::ends)
                .distinct();
    }

    /** PRARIE is near PRAIRIE, though not near its standard form, PR. */
    private boolean isSpeltLike(Street other) {
        return (Spelling.near(name, other.name)
                        || Spelling.near(Vocabulary.TYPE.inFull(name), Vocabulary.TYPE.inFull(other.name))
                        || Spelling.same(Vocabulary.TYPE.inFull(name), Vocabulary.TYPE.inFull(other.name)))
                && !Collections.disjoint(ends().toList(), other.ends().toList());
    }

    /** The same words, with the type taken for part of the name: CEDAR RIDGE may be CEDAR RIDGE RD cut short. */
    Street withoutType() {
        return type.isEmpty() || isHighway() || Vocabulary.ENDING.has(type)
                ? this
                : new Street(before, name + " " + type, "", after);
    }

    /**
     * This street, and what else it may be called: 50 S for Indiana's CR 50 S, CEIBA ST for CALLE CEIBA, and CAMINO
     * REAL for EL CAMINO REAL.
     */
    Stream<Street> withAlias() {
        if (type.equals("CR") && !after.isEmpty()) {
            return Stream.of(this, new Street(before, name.substring(1), "", after));
        }
        String[] words = name.split(" ", 2);
        if (words.length == 2 && type.isEmpty() && SPANISH.containsKey(words[0])) {
            return Stream.of(this, new Street(before, words[1], SPANISH.get(words[0]), after));
        }
        return words.length == 2 && words[1].startsWith("CAMINO")
                ? Stream.of(this, new Street(before, ARTICLE.of(name), type, after))
                : Stream.of(this);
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
