package org.ringback.feature.export.withhold;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.ringback.core.address.AddressWords;

/**
 * A run of letters or of digits in a text.
 *
 * @param key in capitals, with no accents or apostrophes
 */
record Token(int start, int end, String key) {

    private static final Pattern RUN = Pattern.compile("\\p{L}[\\p{L}\\p{M}\\p{Cf}'’]*|\\p{N}+");
    private static final Pattern MARKS = Pattern.compile("[\\p{M}\\p{Cf}'’]");

    static List<Token> in(String text) {
        return RUN.matcher(text)
                .results()
                .map(run -> new Token(run.start(), run.end(), keyOf(run.group())))
                .filter(token -> !token.key.isEmpty())
                .toList();
    }

    private static String keyOf(String word) {
        return MARKS.matcher(Normalizer.normalize(word, Normalizer.Form.NFKD))
                .replaceAll("")
                .toUpperCase(Locale.ROOT);
    }

    boolean isNumber() {
        return Character.isDigit(key.charAt(0));
    }

    /** So that Street and St are one word. */
    String standard() {
        return AddressWords.standard(key);
    }
}
