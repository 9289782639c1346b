package org.ringback.feature.gis.index;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Text as the words that it is searched by. */
final class SearchWords {
    private static final Pattern DROPPED = Pattern.compile("[\\p{M}'’]");
    private static final Pattern GAP = Pattern.compile("[^\\p{L}\\d]+");

    private SearchWords() {}

    /** In capitals, with no accents or punctuation. */
    static List<String> of(String text) {
        String plain = DROPPED.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("");
        return GAP.splitAsStream(plain.toUpperCase(Locale.ROOT))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    static String joined(String text) {
        return String.join(" ", of(text));
    }
}
