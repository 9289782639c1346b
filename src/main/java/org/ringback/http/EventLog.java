package org.ringback.http;

import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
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

    /** By their places in the sequence, which has no gaps. */
    private final Map<Long, Logged> recent = new HashMap<>();

    private long sequence;
    private long keptBytes;

    Logged add(String kind, String json, Permission needed) {
        sequence++;
        Logged event = new Logged(lastId(), System.nanoTime(), kind, json, needed);
        recent.put(sequence, event);
        keptBytes += json.length();
        trim(event.atNanos());
        return event;
    }

    void trim(long nowNanos) {
        for (Logged oldest = recent.get(beforeKept() + 1);
                oldest != null && (keptBytes > KEEP_BYTES || nowNanos - oldest.atNanos() > KEEP_FOR.toNanos());
                oldest = recent.get(beforeKept() + 1)) {
            keptBytes -= oldest.json().length();
            recent.remove(beforeKept() + 1);
        }
    }

    /** Every reader then has missed something, and starts again from the board. */
    void clear() {
        sequence++;
        recent.clear();
        keptBytes = 0;
    }

    String lastId() {
        return idOf(sequence);
    }

    String idOf(long place) {
        return run + "-" + place;
    }

    /** Below any place, for an id that is not of this run. */
    long placeOf(String id) {
        Matcher own = ownId.matcher(id);
        long place = own.matches() ? Long.parseLong(own.group(1)) : -1;
        return place > sequence ? -1 : place;
    }

    /** A reader whose last event is before this place has missed some. */
    long beforeKept() {
        return sequence - recent.size();
    }

    Optional<Logged> at(long place) {
        return Optional.ofNullable(recent.get(place));
    }

    /** Empty if some of the events after that one are not kept. */
    Optional<List<Logged>> after(String id) {
        long place = placeOf(id);
        return place < beforeKept()
                ? Optional.empty()
                : Optional.of(LongStream.rangeClosed(place + 1, sequence)
                        .mapToObj(this::at)
                        .flatMap(Optional::stream)
                        .toList());
    }
}
