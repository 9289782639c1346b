package org.ringback.engine.port;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Effect;

/** All that was ever recorded. Each read sees every change appended to the journal before it, or it fails. */
public interface Archive extends Command.Cases<CompletableFuture<Records>> {

    /** How a read fails when the database cannot be reached, or has not caught up in time. */
    final class Unavailable extends RuntimeException {
        public Unavailable(Throwable cause) {
            super(cause);
        }
    }

    /** A place in a list that runs newest first. */
    record Cursor(Instant at, String id) {}

    /** What calls can be listed by. */
    enum Flag {
        RECORD_REPORTED,
        ALERTING,
        NEVER_QUERIED,
        TTY_TEST
    }

    record Range(int limit, @Nullable Cursor after) {}

    record Page<T>(List<T> items, @Nullable Cursor next) {}

    CompletableFuture<HistoryEvent.Checked> checkHistory(Effect.CheckHistory request);

    /**
     * Each part that is given narrows the search.
     *
     * @param number the ANI or the callback number
     * @param address finds the same house number on any street that is written much like it
     * @param until exclusive
     * @param numberPart digits that either number has in a row. No index finds them, so a page may be short.
     */
    record CallSearch(
            @Nullable PhoneNumber number,
            @Nullable String address,
            @Nullable Instant since,
            @Nullable Instant until,
            @Nullable String numberPart) {
        public CallSearch(
                @Nullable PhoneNumber number,
                @Nullable String address,
                @Nullable Instant since,
                @Nullable Instant until) {
            this(number, address, since, until, null);
        }
    }

    CompletableFuture<Page<Call>> calls(CallSearch search, Range range);

    /** The calls with a flag, of those that arrived at or after a time. */
    CompletableFuture<Page<Call>> calls(Flag flag, Instant since, Range range);

    /** @param open null for both the open and the closed */
    CompletableFuture<Page<Incident>> incidents(@Nullable Boolean open, Range range);

    CompletableFuture<Page<Callback>> callbacks(@Nullable IncidentId incident, Range range);

    /** The call, with its incident and all else that belongs to that. Empty if there is no such call. */
    @Override
    CompletableFuture<Records> caseOf(CallId call);

    @Override
    CompletableFuture<Records> caseOf(IncidentId incident);

    @Override
    CompletableFuture<Records> caseOf(CallbackId callback);
}
