package org.ringback.core.model.history;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Someone whom a record names.
 *
 * @param role in the source's words, such as Respondent
 */
public record Party(String name, String role) {
    private static final int MOST_WORDS = 4;
    private static final Pattern MARKS = Pattern.compile("[\\p{M}'’]");
    private static final Pattern GAP = Pattern.compile("\\P{L}+");
    private static final Set<String> TITLES = Set.of("JR", "SR", "II", "III", "MR", "MRS", "MS");

    /** A name's words, in capitals and with no accents, titles or initials. */
    public static List<String> words(String name) {
        String plain =
                MARKS.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD)).replaceAll("");
        return GAP.splitAsStream(plain.toUpperCase(Locale.ROOT))
                .filter(word -> word.length() > 1 && !TITLES.contains(word))
                .distinct()
                .limit(MOST_WORDS)
                .toList();
    }

    /** Whether each word that is sought starts a word of this name, in any order. */
    public boolean answersTo(List<String> sought) {
        List<String> own = words(name);
        return sought.stream().allMatch(start -> own.stream().anyMatch(word -> word.startsWith(start)));
    }
}
