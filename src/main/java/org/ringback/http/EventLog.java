package org.ringback.http;

import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringback.http.access.Permission;

/** The latest events, for whoever must catch up. */
final class EventLog {
    static final int KEEP_BYTES = 16 << 20;

    /** A screen that has been away for longer fetches the board afresh. */
    static final Duration KEEP_FOR = Duration.ofMinutes(10);

    record Logged(String id, long atNanos, String kind, String json, Permission needed) {
        Buffer frame() {
            return Buffer.buffer("id: " + id + "\nevent: " + kind + "\ndata: " + json + "\n\n");
        }
    }

    /** Ids from an earlier run of the server must not be taken for this one's. */
    private final String run = Long.toString(System.currentTimeMillis(), Character.MAX_RADIX);

    private final Pattern ownId = Pattern.compile(run + "-(\\d{1,18})");
    private final Deque<Logged> recent = new ArrayDeque<>();
    private long sequence;
    private long keptBytes;

    Logged add(String kind, String json, Permission needed) {
        sequence++;
        Logged event = new Logged(lastId(), System.nanoTime(), kind, json, needed);
        recent.add(event);
        keptBytes += json.length();
        trim(event.atNanos());
        return event;
    }

    void trim(long nowNanos) {
        while (!recent.isEmpty()
                && (keptBytes > KEEP_BYTES || nowNanos - recent.element().atNanos() > KEEP_FOR.toNanos())) {
            keptBytes -= recent.remove().json().length();
        }
    }

    /** Every reader then has missed something, and starts again from the board. */
    void clear() {
        sequence++;
        recent.clear();
        keptBytes = 0;
    }

    String lastId() {
        return run + "-" + sequence;
    }

    List<Logged> all() {
        return List.copyOf(recent);
    }

    /** Empty if some of the events after that one are not kept. */
    Optional<List<Logged>> after(String id) {
        Matcher own = ownId.matcher(id);
        long missed = own.matches() ? sequence - Long.parseLong(own.group(1)) : -1;
        if (missed < 0 || missed > recent.size()) {
            return Optional.empty();
        }
        Deque<Logged> events = new ArrayDeque<>();
        for (Iterator<Logged> newestFirst = recent.descendingIterator(); events.size() < missed; ) {
            events.push(newestFirst.next());
        }
        return Optional.of(List.copyOf(events));
    }
}
