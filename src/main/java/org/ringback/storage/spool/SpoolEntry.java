package org.ringback.storage.spool;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.GrowingLists;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;

/**
 * One line of a spool of format 2: a record, or a note of how far SQL has come. The record comes last, so that a reader
 * learns which it is without reading it.
 *
 * @param batch counts the spool's writes
 * @param of how many lines were written together; absent where the file was written afresh
 * @param kept how many first entries of each list are left out, being as in the record's line before
 * @param inSql all batches up to this one are in SQL, apart from long records
 */
public record SpoolEntry(
        @Nullable String id,
        long batch,
        @Nullable Integer of,
        @Nullable Map<String, Integer> kept,
        @Nullable Long inSql,
        @Nullable Call call,
        @Nullable Incident incident,
        @Nullable Callback callback) {

    public static SpoolEntry of(Call call, GrowingLists.Kept kept) {
        return new SpoolEntry(
                call.id().value(), 0, null, counts(kept), null, GrowingLists.OF_CALL.cut(call, kept), null, null);
    }

    public static SpoolEntry of(Incident incident, GrowingLists.Kept kept) {
        return new SpoolEntry(
                incident.id().value(),
                0,
                null,
                counts(kept),
                null,
                null,
                GrowingLists.OF_INCIDENT.cut(incident, kept),
                null);
    }

    public static SpoolEntry of(Callback callback) {
        return new SpoolEntry(callback.id().value(), 0, null, null, null, null, null, callback);
    }

    public static SpoolEntry inSql(long batch) {
        return new SpoolEntry(null, 0, null, null, batch, null, null, null);
    }

    public SpoolEntry in(long number, @Nullable Integer lines) {
        return new SpoolEntry(id, number, lines, kept, inSql, call, incident, callback);
    }

    /** Puts its record over the earlier version. */
    public void applyTo(RecordSet records) {
        GrowingLists.Kept shared = kept == null ? GrowingLists.Kept.NOTHING : new GrowingLists.Kept(kept);
        if (call != null) {
            records.calls.merge(call.id(), call, (earlier, rest) -> GrowingLists.OF_CALL.join(earlier, rest, shared));
        }
        if (incident != null) {
            records.incidents.merge(
                    incident.id(), incident, (earlier, rest) -> GrowingLists.OF_INCIDENT.join(earlier, rest, shared));
        }
        if (callback != null) {
            records.callbacks.put(callback.id(), callback);
        }
    }

    private static @Nullable Map<String, Integer> counts(GrowingLists.Kept kept) {
        return kept.counts().isEmpty() ? null : kept.counts();
    }
}
