package org.ringback.core.policy;

import static org.ringback.core.policy.BadSetting.require;
import static org.ringback.core.policy.BadSetting.requirePositive;

import java.time.Duration;
import java.time.Period;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** X1 to X4. {@code policy.yaml} explains each. */
public record Texting(
        int atOnce,
        Duration silentAfter,
        Duration alertWaiting,
        Duration alertUnanswered,
        String query,
        List<String> lines,
        @Nullable Period keepPicturesFor,
        TextBack textBack) {

    /** In characters, for any line that the centre sends. */
    public static final int LONGEST_LINE = 1000;

    private static final String LINE = "1 to " + LONGEST_LINE + " characters";

    public Texting {
        require(keepPicturesFor == null || !keepPicturesFor.isZero(), "keepPicturesFor", "1d or more, or no value");
        require(atOnce >= 1 && atOnce <= 9, "atOnce", "a number from 1 to 9");
        requirePositive(silentAfter, "silentAfter");
        require(isLine(query), "query", LINE);
        require(lines.stream().allMatch(Texting::isLine), "lines", "lines, each of " + LINE);
    }

    /** X4. */
    public record TextBack(boolean enabled, Route by, String text, Duration replyWithin) {
        public TextBack {
            require(isLine(text), "text", LINE);
            require(replyWithin.compareTo(Duration.ofHours(24)) <= 0, "replyWithin", "a time of up to 24h");
        }
    }

    /** How a text-back leaves. */
    public enum Route {
        SIP,
        GATEWAY
    }

    private static boolean isLine(String text) {
        return !text.isBlank() && text.length() <= LONGEST_LINE;
    }
}
