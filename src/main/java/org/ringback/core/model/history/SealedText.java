package org.ringback.core.model.history;

import java.util.regex.Pattern;

/** R4: all that may be said of a sealed record. */
public final class SealedText {
    public static final String MATCHES = "a sealed record matches";

    /** One sort of match, as {@link History#describe} words it. */
    private static final String TALLY =
            "(?:over )?\\d{1,3} (?:incident|order)s? [^();:.]{1,120}\\(last [^()]{1,40} on \\d{4}-\\d\\d-\\d\\d\\)";

    private static final Pattern TALLIES = Pattern.compile(TALLY + "(?:; " + TALLY + ")*(?:; " + MATCHES + ")?");

    private SealedText() {}

    /** For text that was written before a seal. It does not say which tally is which record's, so all of them go. */
    public static String redact(String text) {
        return TALLIES.matcher(text).replaceAll(MATCHES);
    }
}
