package org.ringback.feature.history;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.policy.Policy;
import org.ringback.core.risk.gate.RiskAssessor;
import org.ringback.storage.format.Documents;

/** R1: each phone's recent grounds and places, a row for each however many calls have shown it. */
final class PhoneRiskRows {
    private static final String ADDRESS = "ADDRESS";
    private static final String POSITION = "POSITION";
    private static final int LONGEST_ADDRESS = 400;
    private static final Duration KEEP = Policy.Domestic.LONGEST_RISK.plusDays(1);
    private static final String UPSERT = """
            INSERT INTO phone_risk (phone, kind, about, at_ms, last_ms) VALUES (?, ?, ?, ?, ?)
            ON DUPLICATE KEY UPDATE last_ms = GREATEST(last_ms, VALUES(last_ms))""";
    /** Grounds come first, so that a phone that has been to many places loses none. */
    private static final String RECENT = """
            SELECT kind, about, at_ms FROM phone_risk WHERE phone IN (<phones>) AND last_ms >= :since
            ORDER BY kind IN ('ADDRESS', 'POSITION'), last_ms DESC LIMIT 1000""";
    /** A later import that replaces a record withdraws nothing (R2), so a row of any batch will do. */
    private static final String IMPORTED = """
            SELECT r.document FROM history_rows r JOIN history_batches b ON b.id = r.batch
            WHERE r.record_id IN (<ids>) AND b.state IN ('IMPORTING', 'DONE')""";

    private record Row(String kind, String about, Instant at) {}

    private PhoneRiskRows() {}

    static void write(Handle handle, List<Call> calls) {
        try (PreparedBatch batch = handle.prepareBatch(UPSERT)) {
            for (Call call : calls) {
                PhoneRisk.entryOf(call)
                        .ifPresent(entry -> entry.numbers()
                                .forEach(number -> rows(entry)
                                        .forEach(row -> batch.add(
                                                number.digits(),
                                                row.kind,
                                                row.about,
                                                row.at.toEpochMilli(),
                                                entry.at().toEpochMilli()))));
            }
            if (batch.size() > 0) {
                batch.execute();
                Instant old = calls.get(0).arrivedAt().minus(KEEP);
                handle.execute("DELETE FROM phone_risk WHERE last_ms < ? LIMIT 1000", old.toEpochMilli());
            }
        }
    }

    /** Release 0.1.0 kept no such rows, so after an upgrade they are made from its last day of calls. */
    static void fillIfEmpty(Jdbi jdbi) {
        List<Call> calls = jdbi.withHandle(handle -> handle.select("SELECT 1 FROM phone_risk LIMIT 1")
                        .mapTo(int.class)
                        .findOne()
                        .isPresent()
                ? List.of()
                : handle
                        .select(
                                "SELECT document FROM calls WHERE created_ms >= ? ORDER BY created_ms DESC LIMIT 10000",
                                Instant.now().minus(Duration.ofDays(1)).toEpochMilli())
                        .mapTo(String.class)
                        .list()
                        .stream()
                        .flatMap(document -> Refiling.readable(document, Call.class))
                        .map(RiskAssessor::ofOlderRecord)
                        .toList());
        jdbi.useTransaction(handle -> write(handle, calls));
    }

    /** @param known the call's own keys, which its history check covers */
    static PhoneRisk read(
            Handle handle, PhoneRisk.Query query, HistoryQuery known, HistoryScope scope, HistoryPlaces history) {
        if (query.numbers().isEmpty()) {
            return PhoneRisk.NONE;
        }
        List<Ground> grounds = new ArrayList<>();
        List<String> addresses = new ArrayList<>();
        List<Point> positions = new ArrayList<>();
        for (Row row : handle.createQuery(RECENT)
                .bindList(
                        "phones",
                        query.numbers().stream().map(PhoneNumber::digits).toList())
                .bind("since", query.since().toEpochMilli())
                .map((found, context) ->
                        new Row(found.getString(1), found.getString(2), Instant.ofEpochMilli(found.getLong(3))))
                .list()) {
            switch (row.kind) {
                case ADDRESS -> addresses.add(row.about);
                case POSITION -> positions.add(Documents.read(row.about, Point.class));
                default -> grounds.add(new Ground(Ground.Kind.valueOf(row.kind), row.about, row.at, false));
            }
        }
        HistoryQuery places = HistoryQuery.NOTHING
                .and(new HistoryQuery(query.numbers(), addresses, positions))
                .without(known)
                .bounded();
        PhoneRisk phone = new PhoneRisk(Ground.union(List.of(), standing(handle, grounds, scope)), places);
        return places.equals(HistoryQuery.NOTHING)
                ? phone
                : phone.matching(history.find(handle, places, scope, 0), scope);
    }

    /** Without those whose record has been recoded away, undone or erased. */
    private static List<Ground> standing(Handle handle, List<Ground> grounds, HistoryScope scope) {
        List<String> ids = grounds.stream()
                .filter(it -> it.kind().isRecord())
                .map(Ground::about)
                .toList();
        if (ids.isEmpty()) {
            return grounds;
        }
        Set<String> domestic = new HashSet<>(
                handle.createQuery("SELECT id FROM incidents WHERE id IN (<ids>) AND type_code IN (<types>)")
                        .bindList("ids", ids)
                        .bindList("types", scope.typeCodes())
                        .mapTo(String.class)
                        .list());
        handle.createQuery("SELECT record_id FROM history_erasures WHERE record_id IN (<ids>)")
                .bindList("ids", ids)
                .mapTo(String.class)
                .list()
                .forEach(domestic::remove);
        Predicate<PriorIncident> erased = ErasedRows.among(handle, ids);
        handle.createQuery(IMPORTED).bindList("ids", ids).mapTo(String.class).list().stream()
                .map(document -> Documents.read(document, PriorIncident.class))
                .filter(row -> !row.typeCode().equals(PriorIncident.OTHER) && !erased.test(row))
                .forEach(row -> domestic.add(row.id().value()));
        return grounds.stream()
                .filter(it -> !it.kind().isRecord() || domestic.contains(it.about()))
                .toList();
    }

    private static Stream<Row> rows(PhoneRisk.Entry entry) {
        HistoryQuery places = entry.shown().places();
        return Stream.of(
                        entry.shown().grounds().stream()
                                .map(it -> new Row(it.kind().name(), it.about(), it.at())),
                        places.addresses().stream()
                                .map(it -> new Row(
                                        ADDRESS, it.substring(0, Math.min(it.length(), LONGEST_ADDRESS)), entry.at())),
                        places.positions().stream().map(it -> new Row(POSITION, Documents.write(it), entry.at())))
                .flatMap(Function.identity());
    }
}
