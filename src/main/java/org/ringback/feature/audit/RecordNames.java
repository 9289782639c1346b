package org.ringback.feature.audit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.incident.Incident;
import org.ringback.engine.port.Archive;
import org.ringback.feature.search.IncidentQuery;
import org.ringback.feature.search.IncidentSearch;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.IndexTerms;
import org.ringback.storage.sql.SqlArchive;

/** What the screen calls the records whose ids the audit log has: a call's phone, or an incident's number. */
public final class RecordNames {
    /** How many of a number's newest calls a search of the log covers. */
    private static final int NEWEST = 1000;

    private static final String OF_PHONE = """
            SELECT id, incident_id, created_ms FROM calls WHERE ani = :phone
            UNION SELECT id, incident_id, created_ms FROM calls WHERE callback_number = :phone
            ORDER BY created_ms DESC LIMIT :most""";
    private static final int LONGEST_ID = 190;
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
        Optional<String> number =
                IncidentQuery.numberIn(typed).filter(typed::equals).filter(it -> it.contains("-"));
        if (number.isPresent()) {
            return incidents
                    .find(IncidentQuery.ANY.withNumber(number.get()), new Archive.Range(100, null))
                    .thenApply(page ->
                            page.items().stream().map(it -> it.id().value()).toList());
        }
        return phoneIn(typed)
                .map(phone -> archive.read(handle -> idsOf(phone, handle)))
                .orElse(CompletableFuture.completedFuture(List.of()));
    }

    /** Its calls, their incidents, and the incidents on which a person put it. */
    private static List<String> idsOf(PhoneNumber phone, Handle handle) {
        Set<String> ids = new HashSet<>();
        handle.createQuery(OF_PHONE)
                .bind("phone", phone.toString())
                .bind("most", NEWEST)
                .map((row, context) -> Stream.of(row.getString(1), row.getString(2)))
                .forEach(both -> both.filter(Objects::nonNull).forEach(ids::add));
        handle.createQuery("SELECT incident_id FROM incident_terms WHERE term IN (<terms>) LIMIT :most")
                .bindList("terms", IndexTerms.sought(HistoryQuery.NOTHING.and(phone, null), 0))
                .bind("most", NEWEST)
                .mapTo(String.class)
                .forEach(ids::add);
        return List.copyOf(ids);
    }

    static Optional<PhoneNumber> phoneIn(String typed) {
        return PhoneNumber.parse(typed).filter(it -> it.isInternational() || it.isNorthAmerican());
    }

    /** By the entries' ids. */
    CompletableFuture<Map<String, Link>> linksOf(List<AuditLog.Entry> entries) {
        return archive.read(handle -> AuditChain.links(
                handle, entries.stream().map(AuditLog.Entry::id).toList()));
    }

    /** What may be the id of the entry's call or incident. */
    static String recordOf(AuditLog.Entry entry) {
        String id = ownerOf(AuditWords.idIn(entry));
        return id.length() <= LONGEST_ID ? id : "";
    }

    private static String ownerOf(String id) {
        return id.startsWith("cb-") ? new CallbackId(id).call().value() : id;
    }

    private static Name ofCall(String id, @Nullable String digits) {
        String phone = PhoneNumber.parse(digits).map(PhoneNumber::display).orElse("an unknown number");
        return new Name("Call from " + phone, new CallId(id), null);
    }
}
