package org.ringback.feature.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.incident.Incident;
import org.ringback.engine.port.Archive;
import org.ringback.feature.search.IncidentQuery;
import org.ringback.feature.search.IncidentSearch;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.SqlArchive;

/** What the screen calls the records whose ids the audit log has: a call's phone, or an incident's number. */
public final class RecordNames {
    /** How many of a number's newest calls a search of the log covers. */
    private static final Archive.Range NEWEST = new Archive.Range(100, null);

    private static final int IDS_AT_ONCE = 500;

    private final SqlArchive archive;
    private final IncidentSearch incidents;

    /** A callback goes by its call. */
    record Name(
            String words, @Nullable CallId call, @Nullable IncidentId incident) {}

    public RecordNames(SqlArchive archive, IncidentSearch incidents) {
        this.archive = archive;
        this.incidents = incidents;
    }

    /** By id. What is no call, callback or incident is left out. */
    CompletableFuture<Map<String, Name>> of(Set<String> ids) {
        return archive.read(handle -> {
            Map<String, Name> names = new HashMap<>();
            List<String> own = ids.stream().map(RecordNames::ownerOf).distinct().toList();
            for (int from = 0; from < own.size(); from += IDS_AT_ONCE) {
                List<String> some = own.subList(from, Math.min(own.size(), from + IDS_AT_ONCE));
                handle.createQuery("SELECT id, COALESCE(callback_number, ani) FROM calls WHERE id IN (<ids>)")
                        .bindList("ids", some)
                        .map((row, context) -> Map.entry(row.getString(1), ofCall(row.getString(1), row.getString(2))))
                        .forEach(call -> names.put(call.getKey(), call.getValue()));
                handle.createQuery("SELECT document FROM incidents WHERE id IN (<ids>)")
                        .bindList("ids", some)
                        .map((row, context) -> Documents.read(row.getString(1), Incident.class))
                        .forEach(it -> names.put(it.id().value(), new Name("Incident " + it.number(), null, it.id())));
            }
            ids.stream()
                    .filter(id -> !ownerOf(id).equals(id))
                    .forEach(id -> Optional.ofNullable(names.get(ownerOf(id)))
                            .ifPresent(call -> names.put(
                                    id, new Name(call.words.replace("Call from", "Callback to"), call.call, null))));
            return names;
        });
    }

    /** The records that have this whole phone number or incident number. */
    CompletableFuture<List<String>> idsOf(String typed) {
        Optional<PhoneNumber> phone =
                PhoneNumber.parse(typed).filter(it -> it.isInternational() || it.isNorthAmerican());
        Optional<String> number =
                IncidentQuery.numberIn(typed).filter(typed::equals).filter(it -> it.contains("-"));
        if (number.isPresent()) {
            return incidents
                    .find(IncidentQuery.ANY.withNumber(number.get()), NEWEST)
                    .thenApply(page ->
                            page.items().stream().map(it -> it.id().value()).toList());
        }
        return phone.map(it -> archive.calls(new Archive.CallSearch(it, null, null, null), NEWEST)
                        .thenApply(page -> page.items().stream()
                                .map(call -> call.id().value())
                                .toList()))
                .orElse(CompletableFuture.completedFuture(List.of()));
    }

    private static String ownerOf(String id) {
        return id.startsWith("cb-") ? new CallbackId(id).call().value() : id;
    }

    private static Name ofCall(String id, @Nullable String digits) {
        String phone = PhoneNumber.parse(digits).map(PhoneNumber::display).orElse("an unknown number");
        return new Name("Call from " + phone, new CallId(id), null);
    }
}
