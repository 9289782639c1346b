package org.ringback.storage.spool;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Objects;
import org.ringback.core.model.GrowingLists;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.model.incident.Incident;

/**
 * A row holds its whole record, so writing a long one at each change would cost more and more. It waits instead, safe
 * in the spool, until someone would read it or half a minute has passed. What a history check reads never waits. Only
 * the SQL writer's thread uses this.
 */
public final class LongRows {
    private static final int LONG = 100;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    /** Where the records go. */
    public interface Sql {
        /** @param indexed their rows wait, and only the features' tables are written */
        void write(Records whole, Records indexed);
    }

    /** The latest version of each long record that has been seen since the last flush. */
    private RecordSet seen = new RecordSet();

    private RecordSet waiting = new RecordSet();
    private long flushedAt = System.nanoTime();
    private boolean flushWanted;

    /** One that is typed on key by key changes too often to be written whole, however short it still is. */
    public static boolean isLong(Call call) {
        return GrowingLists.OF_CALL.entries(call) >= LONG
                || call.transcript().entries().stream().anyMatch(TextEntry::isKeys);
    }

    public static boolean isLong(Incident incident) {
        return GrowingLists.OF_INCIDENT.entries(incident) >= LONG;
    }

    /** The next write leaves nothing waiting. */
    public void flush() {
        flushWanted = true;
    }

    /** If this throws, it must be given the same records again, or later versions of them. */
    public void write(Records changed, Sql sql) {
        boolean flushing = flushWanted || System.nanoTime() - flushedAt > LONGEST_WAIT.toNanos();
        RecordSet whole = new RecordSet();
        RecordSet indexed = new RecordSet();
        RecordSet stillWaiting = new RecordSet();
        (flushing ? whole : stillWaiting).put(waiting.records());
        for (Call call : changed.calls()) {
            Call before = flushing ? null : seen.calls.get(call.id());
            boolean waits = before != null && mayWait(before, call);
            stillWaiting.calls.remove(call.id());
            (waits ? stillWaiting : whole).calls.put(call.id(), call);
            if (waits && !isOnlyTypedOn(requireNonNull(before), call)) {
                indexed.calls.put(call.id(), call);
            }
        }
        for (Incident incident : changed.incidents()) {
            Incident before = flushing ? null : seen.incidents.get(incident.id());
            boolean waits =
                    before != null && isLong(incident) && before.asPrior().equals(incident.asPrior());
            stillWaiting.incidents.remove(incident.id());
            (waits ? stillWaiting : whole).incidents.put(incident.id(), incident);
            if (waits) {
                indexed.incidents.put(incident.id(), incident);
            }
        }
        changed.callbacks().forEach(callback -> whole.callbacks.put(callback.id(), callback));
        // If it fails part-way, what was seen before no longer says what SQL has.
        flushWanted = true;
        sql.write(whole.records(), indexed.records());
        flushWanted = false;
        if (flushing) {
            seen = new RecordSet();
            flushedAt = System.nanoTime();
        }
        waiting = stillWaiting;
        changed.calls().forEach(call -> seen.calls.compute(call.id(), (id, was) -> isLong(call) ? call : null));
        changed.incidents().forEach(it -> seen.incidents.compute(it.id(), (id, was) -> isLong(it) ? it : null));
    }

    private static boolean mayWait(Call before, Call call) {
        return isLong(call)
                && before.isLive() == call.isLive()
                && Objects.equals(before.incidentId(), call.incidentId())
                && Objects.equals(
                        before.caller().callbackNumber(), call.caller().callbackNumber());
    }

    private static boolean isOnlyTypedOn(Call before, Call call) {
        return before.equals(call.withTexts(before.texts()));
    }
}
