package org.ringback.core.policy;

import java.time.Duration;

/** Small helpers for the sentences that people read. */
public final class Words {
    private Words() {}

    public static String seconds(Duration span) {
        return span.toSeconds() < 1 ? "under 1 s" : span.toSeconds() + " s";
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** A person's words, ending as a sentence does. */
    public static String sentence(String text) {
        return text.endsWith(".") || text.endsWith("!") || text.endsWith("?") ? text : text + ".";
    }
}
