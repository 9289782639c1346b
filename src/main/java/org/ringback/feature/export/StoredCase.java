package org.ringback.feature.export;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.SqlArchive;

/**
 * An incident with its calls, or a call that has no incident of its own. Its calls are read a few at a time, so that a
 * case of any size fits in memory and no other reader waits long. Its methods wait for the database.
 */
final class StoredCase {

    private static final int CALLS_AT_ONCE = 20;

    private final SqlArchive archive;
    private final @Nullable Incident incident;
    private final List<String> callIds;

    /** Is given each call, with its callbacks. */
    interface Visitor {
        void visit(Call call, List<Callback> callbacks) throws IOException;
    }

    private StoredCase(SqlArchive archive, @Nullable Incident incident, List<String> callIds) {
        this.archive = archive;
        this.incident = incident;
        this.callIds = callIds;
    }

    /** @throws Refusal if there is none */
    static StoredCase of(SqlArchive archive, IncidentId id) {
        return archive.read(handle -> documents(handle, "incidents", "id", List.of(id.value()), Incident.class).stream()
                        .findFirst()
                        .map(incident -> new StoredCase(
                                archive,
                                incident,
                                handle.select(
                                                "SELECT id FROM calls WHERE incident_id = ? ORDER BY created_ms, id",
                                                id.value())
                                        .mapTo(String.class)
                                        .list())))
                .join()
                .orElseThrow(() -> Refusal.notFound("incident", id));
    }

    /** G5: the others at a scene are strangers, so a bystander's record is that one call. */
    static StoredCase of(SqlArchive archive, CallId id) {
        Call call =
                archive
                        .read(handle -> documents(handle, "calls", "id", List.of(id.value()), Call.class))
                        .join()
                        .stream()
                        .findFirst()
                        .orElseThrow(() -> Refusal.notFound("call", id));
        IncidentId own = call.ownIncidentId();
        return own == null ? new StoredCase(archive, null, List.of(id.value())) : of(archive, own);
    }

    Optional<Incident> incident() {
        return Optional.ofNullable(incident);
    }

    Call firstCall() {
        return read(callIds.subList(0, 1)).calls().get(0);
    }

    /** As the audit log knows it. */
    String id() {
        return incident == null ? callIds.get(0) : incident.id().value();
    }

    /** In the order that they arrived. */
    void forEachCall(Visitor visitor) throws IOException {
        for (int from = 0; from < callIds.size(); from += CALLS_AT_ONCE) {
            Records some = read(callIds.subList(from, Math.min(callIds.size(), from + CALLS_AT_ONCE)));
            for (Call call : some.calls()) {
                visitor.visit(
                        call,
                        some.callbacks().stream()
                                .filter(callback -> callback.callId().equals(call.id()))
                                .sorted(Comparator.comparingInt(Callback::attempt))
                                .toList());
            }
        }
    }

    private Records read(List<String> ids) {
        return archive.read(handle -> new Records(
                        documents(handle, "calls", "id", ids, Call.class).stream()
                                .sorted(Comparator.comparingInt(
                                        call -> ids.indexOf(call.id().value())))
                                .toList(),
                        List.of(),
                        documents(handle, "callbacks", "call_id", ids, Callback.class)))
                .join();
    }

    private static <T> List<T> documents(Handle handle, String table, String column, List<String> keys, Class<T> type) {
        String marks = String.join(", ", Collections.nCopies(keys.size(), "?"));
        return handle.select(
                        "SELECT document FROM " + table + " WHERE " + column + " IN (" + marks + ")", keys.toArray())
                .map((row, context) -> Documents.read(row.getString(1), type))
                .list();
    }
}
