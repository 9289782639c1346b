package org.ringback.http.access;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** Tells a new look-up from an open screen that keeps asking for the same thing. One thread uses it. */
public final class RepeatedReads {
    /** A screen asks at least once a minute, so after this long it was closed. */
    private static final Duration CLOSED_AFTER = Duration.ofMinutes(5);

    /** A screen that is never closed is still in the log once a shift. */
    private static final Duration AGAIN_AFTER = Duration.ofHours(8);

    private static final int MOST = 10_000;

    private record Read(String by, String action, String subject) {}

    private record Times(Instant logged, Instant last) {}

    /** The one that was read longest ago comes first. */
    private final Map<Read, Times> reads = new LinkedHashMap<>();

    public boolean isNew(String by, String action, String subject, Instant now) {
        Read read = new Read(by, action, subject);
        Times known = reads.remove(read);
        if (reads.size() == MOST) {
            reads.remove(reads.keySet().iterator().next());
        }
        if (known != null && isWithin(CLOSED_AFTER, known.last, now) && isWithin(AGAIN_AFTER, known.logged, now)) {
            reads.put(read, new Times(known.logged, now));
            return false;
        }
        reads.put(read, new Times(now, now));
        return true;
    }

    private static boolean isWithin(Duration span, Instant then, Instant now) {
        return Duration.between(then, now).abs().compareTo(span) < 0;
    }
}
