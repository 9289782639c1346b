package org.ringback.core.policy;

import java.time.Duration;
import java.util.Locale;

/** Small helpers for the sentences that people read. */
public final class Words {
    private Words() {}

    /** In seconds up to two minutes, and then in the two largest units. */
    public static String seconds(Duration span) {
        if (span.toMinutes() < 2) {
            return span.toSeconds() < 1 ? "under 1 s" : span.toSeconds() + " s";
        }
        return span.toHours() < 1
                ? span.toMinutes() + " min" + (span.toSecondsPart() == 0 ? "" : " " + span.toSecondsPart() + " s")
                : span.toHours() + " h" + (span.toMinutesPart() == 0 ? "" : " " + span.toMinutesPart() + " min");
    }

    /** CALL_TAKER becomes "Call taker". */
    public static String named(Enum<?> constant) {
        String name = constant.name().replace('_', ' ');
        return name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT);
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** A person's words, ending as a sentence does. */
    public static String sentence(String text) {
        return text.endsWith(".") || text.endsWith("!") || text.endsWith("?") ? text : text + ".";
    }

    /** With leading zeros. {@code String.format} costs many times as much, which shows in a surge. */
    public static String padded(int number, int digits) {
        String plain = Integer.toString(number);
        return "0".repeat(Math.max(0, digits - plain.length())) + plain;
    }
}
