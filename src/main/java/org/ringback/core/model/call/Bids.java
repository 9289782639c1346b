package org.ringback.core.model.call;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.Fix;

/**
 * The requests for a call's location, and their answers (S4).
 *
 * @param asking where a request is outstanding; there is one at a time, so that answers keep their order
 * @param byAli whether ALI, and not the INVITE, is where this call's location comes from
 * @param askedAt when the last request went out, by Ringback's clock
 * @param rebids how many requests have followed the first
 */
@RecordBuilder
public record Bids(@Nullable Asking asking, boolean byAli, Instant askedAt, int rebids, List<Entry> trail)
        implements BidsBuilder.With {
    /** Two hours of timed rebids. Beyond that, the first answer and the latest ones are kept. */
    private static final int LONGEST_TRAIL = 240;

    /** Many at once, since the whole trail must then be stored and sent again. */
    private static final int DROPPED_AT_ONCE = 120;

    /** Who has been asked. */
    public enum Asking {
        FRONT_DOOR,
        REFERENCES,
        ALI,
        /** One of those, before the call itself brought a newer location. */
        SUPERSEDED
    }

    /**
     * One answer.
     *
     * @param caller the caller as that answer showed them, or null if it brought no record
     */
    public record Entry(Instant at, Lookup lookup, @Nullable Caller caller) {}

    public static Bids none(Instant now) {
        return new Bids(null, false, now, 0, List.of());
    }

    public Bids adding(Entry entry) {
        List<Entry> longer = new ArrayList<>(trail);
        if (longer.size() >= LONGEST_TRAIL + DROPPED_AT_ONCE) {
            longer.subList(1, 1 + DROPPED_AT_ONCE).clear();
        }
        longer.add(entry);
        return withTrail(List.copyOf(longer));
    }

    /** The latest position that was the caller's own. */
    public Optional<Fix> lastOwnPosition() {
        return trail.stream()
                .flatMap(entry -> Stream.ofNullable(entry.caller()))
                .flatMap(caller -> caller.ownPosition().stream())
                .reduce((older, newer) -> newer);
    }
}
