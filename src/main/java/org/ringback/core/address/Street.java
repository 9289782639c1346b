package org.ringback.core.address;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One way to read a street's words. A part that was not given is empty. A highway's name is its number, and its type is
 * the system that it belongs to.
 */
record Street(String before, String name, String type, String after) {
    private static final String DIRECTION = "[NSEW]|[NS][EW]";
    private static final String KIND = "(?:HWY|RTE|RD)";
    private static final String STATES = Vocabulary.STATE
            .standardForms()
            .filter(code -> !code.matches(DIRECTION + "|CO|CT|MT|KY|PR"))
            .collect(joining("|"));
    private static final List<Rewrite> SYSTEMS = List.of(
            new Rewrite("\\b(CO (TRUNK )?" + KIND + "|C R|CTH|CORD)\\b", "CR"),
            new Rewrite("\\b(TWP " + KIND + ")\\b", "TWPRD"),
            new Rewrite(
                    "\\b((STATE|ST|" + STATES + ") " + KIND + "|S R|SH|STH)(?= \\d)|\\b(" + STATES
                            + "|CO)(?= \\d{1,3}\\b)",
                    "SR"),
            new Rewrite("\\b(US|U S|UNITED STATES)( " + KIND + ")?(?= \\d)", "US"),
            new Rewrite("\\b(FARM( TO)? MARKET( RD)?|FARM RD|FM RD|F M)(?= \\d)", "FM"),
            new Rewrite("\\b(RNCH( TO MARKET)? RD|RNCH TO MARKET)(?= \\d)", "RANCHRD"),
            new Rewrite("\\b(INTERSTATE( HWY)?|IH)(?= \\d)|\\bI(?=\\d)", "I "),
            new Rewrite("  ", " "));
    private static final Pattern HIGHWAY = Pattern.compile("(?:(" + DIRECTION
            + ") )?(OLD )?(CR|TWPRD|SR|US|FM|RANCHRD|I|HWY|RTE) (\\d+[A-Z]?|(?<=CR |HWY |RTE )[A-Z]{1,2})"
            + "(?: (?:HWY|FWY|RD))?(?: (" + DIRECTION + ")B?)?");
    private static final Pattern MAY_BE_HIGHWAY =
            Pattern.compile("\\d|\\b[A-Z]{1,2}( [NSEW]{1,2})?$(?<!\\b(ST|RD|DR|LN|CT|PL))");
    private static final Set<String> ANY_SYSTEM = Set.of("HWY", "RTE");
    private static final Rewrite KING =
            new Rewrite("\\b((DR|REV) )*(MARTIN L(UTHER)? KING|M ?L KING|M ?L ?K)( JR)?\\b", "MARTIN LUTHER KING");

    static Street of(List<String> given) {
        return highway(standard(given)).orElseGet(() -> named(new ArrayList<>(given)));
    }

    private static Optional<Street> highway(String text) {
        return Optional.of(text)
                .filter(MAY_BE_HIGHWAY.asPredicate())
                .map(it -> HIGHWAY.matcher(Rewrite.all(SYSTEMS, it)))
                .filter(Matcher::matches)
                .map(road ->
                        new Street(part(road, 1), "#" + part(road, 2) + road.group(4), road.group(3), part(road, 5)));
    }

    private static String part(Matcher road, int group) {
        return requireNonNullElse(road.group(group), "");
    }

    /** Each part is taken only while a name is left: NORTH ST is a street called North. */
    private static Street named(List<String> words) {
        // AVENUE E is named by its letter, as AVENUE B is.
        boolean lettered =
                words.size() == 2 && Vocabulary.TYPE.standard(words.get(0)).equals("AVE");
        String after = words.size() > 1 && !lettered ? takeLast(words, Vocabulary.DIRECTION) : "";
        String type = words.size() > 1 ? takeLast(words, Vocabulary.TYPE) : "";
        String before = words.size() > 1 ? takeFirst(words) : "";
        return new Street(before, KING.of(standard(words)), type, after);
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
        boolean anySystem = isHighway() && (ANY_SYSTEM.contains(type) || ANY_SYSTEM.contains(other.type));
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
