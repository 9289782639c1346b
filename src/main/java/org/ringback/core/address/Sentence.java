package org.ringback.core.address;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** A typed line's words, and what kind each is. Any position beyond either end holds a comma. */
final class Sentence {
    private static final List<Rewrite> BREAKS =
            List.of(new Rewrite("[()!?]|(?<!\\d)\\s\\p{Pd}+|\\s\\p{Pd}+\\s(?!\\d)|\\p{Pd}{2,}", ","));
    private static final List<Rewrite> SPACING = List.of(
            new Rewrite("[,&@]|(?<!\\b\\d)/|/(?!\\d\\b)", " $0 "),
            new Rewrite("(?<=[A-Z]{2})-(?= )|(?<=\\b(ST|AVE|RD|DR|LN|CT|BLVD))-(?=[A-Z])", " , "));
    private static final Pattern SPACES = Pattern.compile(" +");
    private static final Pattern GAP = Pattern.compile("[^\\p{L}\\d'’]+");
    private static final Pattern APOSTROPHE = Pattern.compile("['’]");
    private static final Pattern ZIP = Pattern.compile("\\d{5}(-\\d{4})?");
    private static final Set<String> SIGNS = Set.of("&", "/", "@");

    private final List<String> words;
    private final List<String> typed;

    Sentence(String text) {
        String start = Tokens.start(text);
        words = SPACES.splitAsStream(Rewrite.all(SPACING, Tokens.plain(Rewrite.all(BREAKS, start))))
                .filter(word -> !word.isEmpty())
                .toList();
        typed = List.of(GAP.split(start, -1));
    }

    int size() {
        return words.size();
    }

    String word(int at) {
        return at >= 0 && at < words.size() ? words.get(at) : ",";
    }

    String text(int from, int to) {
        return String.join(" ", words.subList(from, to));
    }

    /** The first position in this range that passes, or else its end. */
    static int first(int from, int to, IntPredicate test) {
        int at = from;
        while (at < to && !test.test(at)) {
            at++;
        }
        return at;
    }

    boolean is(Vocabulary kind, int at) {
        return kind.has(word(at));
    }

    boolean isSign(int at) {
        return SIGNS.contains(word(at));
    }

    boolean isEnding(int at) {
        return isEnding(word(at));
    }

    static boolean isEnding(String word) {
        return Vocabulary.ENDING.has(Vocabulary.TYPE.standard(word));
    }

    /** Punctuation, or a word that no name runs on through. */
    boolean isBreak(int at) {
        // IN and OR are states where the address ends, and A and I name units and roads.
        boolean state = is(Vocabulary.STATE, at)
                && (word(at + 1).equals(",") || ZIP.matcher(word(at + 1)).matches());
        boolean letter = word(at).length() == 1
                && (is(Vocabulary.UNIT, at - 1)
                        || is(Vocabulary.PART, at - 1)
                        || word(at + 1).equals(",")
                        || isEnding(at + 1)
                        || Character.isDigit(word(at + 1).charAt(0)));
        return word(at).equals(",") || isSign(at) || (isProse(word(at)) && !state && !letter);
    }

    static boolean isProse(String word) {
        return Vocabulary.PROSE.has(word) || Vocabulary.VERB.has(word);
    }

    /** TRAILER 4 is a unit, and not a thing that is spoken of. */
    boolean isThing(int at) {
        return isThing(word(at)) && !isUnit(at);
    }

    static boolean isThing(String word) {
        return Vocabulary.THING.has(word) || Vocabulary.DWELLING.has(word) || Vocabulary.PLACE.has(word);
    }

    /** Whether this word and the next name a unit. */
    boolean isUnit(int at) {
        return (is(Vocabulary.UNIT, at) || is(Vocabulary.PART, at)) && AddressParser.isUnitNumber(word(at + 1));
    }

    boolean isLowerCase(int at) {
        return typed.contains(word(at).toLowerCase(Locale.ROOT)) && Character.isLetter(word(at).charAt(0));
    }

    /** Whether it was typed as TOM'S. */
    boolean isPossessive(String word) {
        return typed.stream()
                .anyMatch(it -> it.length() == word.length() + 1
                        && APOSTROPHE.matcher(it).replaceAll("").equalsIgnoreCase(word));
    }
}
