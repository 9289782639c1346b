package org.ringback.feature.audit;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.ringback.common.signing.SigningKey;

/** The centre's signed word that the link of this number had this hash, and so that all before it stood as they did. */
record Checkpoint(long number, String hash, String signedAt) {
    static final String NAME = "ringback-audit-checkpoint";

    /** Finds one anywhere in a line, as of the server's log. */
    static final Pattern LINE = Pattern.compile(
            NAME + " (\\d{1,18}) ([0-9a-f]{64}) ([0-9TZ:-]{20}) [A-Za-z0-9+/=]{1,400} [A-Za-z0-9+/=]{1,400}");

    static String sign(Link link, Instant now, SigningKey key) {
        return SignedLine.write(
                NAME + " " + link.number() + " " + link.hash() + " " + now.truncatedTo(ChronoUnit.SECONDS), key);
    }

    /** @param found by {@link #LINE} */
    static Checkpoint of(MatchResult found) {
        return new Checkpoint(Long.parseLong(found.group(1)), found.group(2), found.group(3));
    }
}
