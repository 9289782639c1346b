package org.ringback.feature.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Matching;
import org.ringback.core.model.history.PastAddress;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.history.Restriction;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.map.CountyMap;
import org.ringback.feature.history.records.ImportedRow;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.IndexTerms;

/** Finds history in SQL. A check is two queries, and a third if an import has leads. No address means two more. */
public final class HistoryLookup {
    /** How many of a number's or a name's latest records are read. */
    static final int LATEST = 200;

    private static final int AT_ONCE = 500;

    private static final String UNERASED = "NOT EXISTS (SELECT 1 FROM history_erasures e WHERE e.record_id = %s)";

    /** Every row of the imported records that some terms lead to, whichever batch it came in. */
    private static final String IMPORTED = """
            SELECT r.batch, (SELECT b.state FROM history_batches b WHERE b.id = r.batch) AS state, r.document,
            (SELECT COUNT(*) FROM history_seals s WHERE s.record_id = r.record_id) AS seals
            FROM (%s) t JOIN history_rows r ON r.record_id = t.record_id""";

    private static final String OWN = """
            SELECT 0 AS batch, 'OWN' AS state, i.document,
            (SELECT COUNT(*) FROM history_seals s WHERE s.record_id = i.id) AS seals
            FROM (%s) t JOIN incidents i ON i.id = t.incident_id WHERE\s""" + UNERASED.formatted("i.id");

    private static final String LEADS =
            "SELECT record_id, streets FROM history_terms WHERE term IN (<terms>) AND last_ms >= :since";
    private static final String IMPORTED_BY_ID =
            IMPORTED.formatted("SELECT DISTINCT record_id FROM history_rows WHERE record_id IN (<ids>)");

    private static final String OWN_CANDIDATES =
            OWN.formatted("SELECT DISTINCT incident_id FROM incident_terms WHERE term IN (<terms>)")
                    + " AND i.type_code IN (<types>) AND i.created_ms >= :since";

    private static final String IMPORTED_PAST = IMPORTED.formatted(
            "SELECT record_id FROM history_terms WHERE term = :term AND last_ms >= :since ORDER BY last_ms DESC LIMIT "
                    + LATEST);
    /** An address that was filed under a call belongs to any incident that the call has been given since. */
    private static final String OWN_PAST = """
            SELECT p.address, MAX(p.created_ms), s.record_id FROM past_addresses p
            LEFT JOIN calls c ON c.id = p.record_id
            LEFT JOIN history_seals s ON s.record_id = COALESCE(c.incident_id, p.record_id)
            WHERE p.phone = :phone AND p.created_ms >= :since AND %s
            GROUP BY p.address, s.record_id""".formatted(UNERASED.formatted("s.record_id"));

    private static final String NAMED = IMPORTED.formatted(
                    "SELECT record_id FROM history_terms WHERE term >= :start AND term < :end ORDER BY last_ms DESC LIMIT "
                            + 5 * LATEST)
            + " UNION ALL "
            + OWN.formatted("SELECT DISTINCT incident_id FROM incident_terms WHERE term >= :start AND term < :end");
    private static final String BY_ID = IMPORTED_BY_ID + " UNION ALL "
            + OWN.formatted("SELECT id AS incident_id FROM incidents WHERE id IN (<ids>)");

    private HistoryLookup() {}

    static Found find(Handle handle, HistoryQuery query, HistoryScope scope, int earlierCalls, CountyMap map) {
        List<PastAddress> past = query.needsPastAddresses()
                ? PastAddress.latest(query.numbers().stream().flatMap(number -> pastAddresses(handle, number, scope)))
                : List.of();
        SoughtTerms sought = SoughtTerms.of(query, past, scope.meters(), map);
        List<String> ids = inParts(sought.terms())
                .flatMap(some -> handle
                        .createQuery(LEADS)
                        .bindList("terms", some)
                        .bind("since", scope.since().toEpochMilli())
                        .map((row, context) -> new Lead(row.getString(1), row.getString(2)))
                        .list()
                        .stream())
                .filter(lead -> sought.mayMatch().test(lead.streets))
                .map(Lead::recordId)
                .distinct()
                .toList();
        Stream<PriorIncident> own = inParts(sought.terms())
                .flatMap(some -> records(handle.createQuery(OWN_CANDIDATES)
                                .bindList("terms", some)
                                .bindList("types", scope.typeCodes())
                                .bind("since", scope.since().toEpochMilli()))
                        .stream())
                .distinct();
        Stream<PriorIncident> imported = inParts(ids)
                .flatMap(some -> records(handle.createQuery(IMPORTED_BY_ID).bindList("ids", some)).stream());
        return Matching.narrowed(
                query, new Found(Stream.concat(own, imported).toList(), past, earlierCalls).on(map), scope);
    }

    /** A fix in a city is near hundreds of addresses, and a statement takes only so many values. */
    private static Stream<List<String>> inParts(List<String> values) {
        return IntStream.iterate(0, from -> from < values.size(), from -> from + AT_ONCE)
                .mapToObj(from -> values.subList(from, Math.min(values.size(), from + AT_ONCE)));
    }

    /** Newest first, and of every type and age. */
    static List<PriorIncident> named(Handle handle, List<String> words) {
        return IndexTerms.nameStarts(words).stream()
                .flatMap(start ->
                        records(handle.createQuery(NAMED).bind("start", start).bind("end", start + Character.MAX_VALUE))
                                .stream())
                .filter(prior -> prior.parties().stream().anyMatch(party -> party.answersTo(words)))
                .distinct()
                .sorted(Comparator.comparing((PriorIncident prior) -> prior.kind() != PriorIncident.Kind.ORDER)
                        .thenComparing(PriorIncident::at, Comparator.reverseOrder()))
                .toList();
    }

    public static List<PriorIncident> byId(Handle handle, Collection<IncidentId> ids) {
        return ids.isEmpty()
                ? List.of()
                : records(handle.createQuery(BY_ID)
                        .bindList("ids", ids.stream().map(IncidentId::value).toList()));
    }

    private static Stream<PastAddress> pastAddresses(Handle handle, PhoneNumber number, HistoryScope scope) {
        long since = scope.since().toEpochMilli();
        List<PastAddress> own = handle.createQuery(OWN_PAST)
                .bind("phone", number.digits())
                .bind("since", since)
                .map((row, context) -> new PastAddress(
                        row.getString(1), Instant.ofEpochMilli(row.getLong(2)), row.getString(3) != null))
                .list();
        Stream<PastAddress> imported =
                records(handle.createQuery(IMPORTED_PAST)
                                .bind("term", IndexTerms.past(number))
                                .bind("since", since))
                        .stream()
                        .filter(prior -> prior.keys().numbers().contains(number))
                        .flatMap(prior -> prior.keys().addresses().stream()
                                .map(address -> new PastAddress(address, prior.at(), prior.isSealed())));
        return Stream.concat(own.stream(), imported);
    }

    private record Lead(String recordId, String streets) {}

    private record Row(int batch, String state, String document, boolean sealed) {
        PriorIncident marked(PriorIncident prior) {
            return prior.withRestriction(sealed ? Restriction.SEALED : null);
        }
    }

    private static List<PriorIncident> records(Query query) {
        List<PriorIncident> records = new ArrayList<>();
        List<ImportedRow> imported = new ArrayList<>();
        for (Row row : query.map((found, context) ->
                        new Row(found.getInt(1), found.getString(2), found.getString(3), found.getInt(4) > 0))
                .set()) {
            if (row.batch == 0) {
                records.add(
                        row.marked(Documents.read(row.document, Incident.class).asPrior()));
            } else if (row.state.equals("IMPORTING") || row.state.equals("DONE")) {
                imported.add(new ImportedRow(
                        row.batch,
                        row.state.equals("DONE"),
                        row.marked(Documents.read(row.document, PriorIncident.class))));
            }
        }
        // Every erased row is sealed too, so most checks need not ask.
        Predicate<PriorIncident> erased = ErasedRows.among(
                query.getHandle(),
                imported.stream()
                        .map(ImportedRow::row)
                        .filter(PriorIncident::isSealed)
                        .map(row -> row.id().value())
                        .distinct()
                        .toList());
        imported.removeIf(version -> erased.test(version.row()));
        records.addAll(ImportedRow.current(imported));
        return records;
    }

    /** The records with this id that have not been erased. */
    public static List<PriorIncident> underId(Handle handle, IncidentId id) {
        return byId(handle, List.of(id)).stream()
                .filter(prior -> prior.id().equals(id))
                .toList();
    }
}
