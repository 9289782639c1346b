package org.ringback.storage.spool;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;

/**
 * Gives SQL what a restart found in the spool. History checks wait for SQL, so after a surge only what it may lack,
 * and what may put a caller at risk, goes at once. The rest follows a little at a time, in case the database has lost
 * what it was given.
 */
public final class SqlCatchUp {
    private static final int FEW = 1000;
    private static final int AT_A_TIME = 50;

    private final Records first;
    private final Queue<Records> later = new ArrayDeque<>();

    /** @param paired a takeover has just read these from SQL, and has no time to write even a few back */
    public SqlCatchUp(SpoolContents found, boolean paired) {
        Records all = found.records();
        if (!paired && all.calls().size() + all.incidents().size() <= FEW) {
            first = all;
            return;
        }
        Set<String> given = found.inSql();
        Map<Boolean, List<Call>> calls = all.calls().stream()
                .collect(Collectors.partitioningBy(it -> given.contains(it.id().value())
                        && !LongRows.isLong(it)
                        && (paired || !it.risk().needsCare())));
        // Which codes are domestic is not known here, but none is given without a person's word.
        Map<Boolean, List<Incident>> incidents = all.incidents().stream()
                .collect(Collectors.partitioningBy(it -> given.contains(it.id().value())
                        && !LongRows.isLong(it)
                        && (paired || it.overrides().typeCode() == null)));
        Map<Boolean, List<Callback>> callbacks = all.callbacks().stream()
                .collect(Collectors.partitioningBy(it -> given.contains(it.id().value())));
        Function<Boolean, Records> part = inSql -> new Records(
                calls.getOrDefault(inSql, List.of()),
                incidents.getOrDefault(inSql, List.of()),
                callbacks.getOrDefault(inSql, List.of()));
        first = part.apply(false);
        later.addAll(part.apply(true).inParts(AT_A_TIME));
    }

    public Records first() {
        return first;
    }

    public boolean isDone() {
        return later.isEmpty();
    }

    /** Without those that have changed since, which SQL has been given anyway. */
    public Records next(RecordSet latest) {
        return latest.same(later.remove());
    }
}
