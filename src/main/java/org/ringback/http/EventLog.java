package org.ringback.http;

import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.ringback.core.model.GrowingLists;
import org.ringback.http.EventStream.RecordEvent;
import org.ringback.http.access.Permission;

/** The latest events, for whoever must catch up. */
final class EventLog {
    static final int KEEP_BYTES = 16 << 20;

    /** A screen that has been away for longer fetches the board afresh. */
    static final Duration KEEP_FOR = Duration.ofMinutes(10);

    /** So that the screens, which all ask for the latest events, share the work of writing them out. */
    private static final int KEEP_WRITTEN = 2 << 20;

    /** A reader this far behind gets only the latest state of a long record. */
    private static final Duration BEHIND = Duration.ofSeconds(2);

    record Logged(long place, long atNanos, RecordEvent event, Permission needed) {}

    private record Form(long place, GrowingLists.Kept leftOut) {}

    /** Ids from an earlier run of the server must not be taken for this one's. */
    private final String run = Long.toString(System.currentTimeMillis(), Character.MAX_RADIX);

    private final Pattern ownId = Pattern.compile(run + "-(\\d{1,18})");

    /** By their places in the sequence, which has no gaps. */
    private final Map<Long, Logged> recent = new HashMap<>();

    /** The place of each long record's latest event. */
    private final Map<Object, Long> latest = new HashMap<>();

    private final Map<Form, String> written = new LinkedHashMap<>();

    private long sequence;
    private long keptBytes;
    private long writtenBytes;

    Logged add(RecordEvent event, Permission needed) {
        sequence++;
        Logged logged = new Logged(sequence, System.nanoTime(), event, needed);
        recent.put(sequence, logged);
        if (!event.kept().equals(GrowingLists.Kept.NOTHING)) {
            latest.put(event.id(), sequence);
        }
        keptBytes += event.bytes();
        trim(logged.atNanos());
        return logged;
    }

    String json(Logged logged, GrowingLists.Kept leftOut) {
        Form form = new Form(logged.place, leftOut);
        String json = written.get(form);
        if (json == null) {
            json = Json.write(logged.event.view().apply(leftOut));
            for (Iterator<String> oldest = written.values().iterator(); writtenBytes > KEEP_WRITTEN; oldest.remove()) {
                writtenBytes -= oldest.next().length();
            }
            written.put(form, json);
            writtenBytes += json.length();
        }
        return json;
    }

    /** Whether one who takes whole records, and has only now come to this event, is better served by a later one. */
    boolean isOutdated(Logged logged, long nowNanos) {
        return nowNanos - logged.atNanos > BEHIND.toNanos()
                && !logged.event.kept().equals(GrowingLists.Kept.NOTHING)
                && latest.getOrDefault(logged.event.id(), 0L) > logged.place;
    }

    void trim(long nowNanos) {
        for (Logged oldest = recent.get(beforeKept() + 1);
                oldest != null && (keptBytes > KEEP_BYTES || nowNanos - oldest.atNanos() > KEEP_FOR.toNanos());
                oldest = recent.get(beforeKept() + 1)) {
            keptBytes -= oldest.event.bytes();
            latest.remove(oldest.event.id(), oldest.place);
            recent.remove(beforeKept() + 1);
        }
    }

    /** Every reader then has missed something, and starts again from the board. */
    void clear() {
        sequence++;
        recent.clear();
        latest.clear();
        written.clear();
        writtenBytes = 0;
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
