package org.ringback.feature.cad;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;
import org.ringback.engine.port.Archive;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.Rows;

/** The deliveries to CAD, a row for each incident. */
final class SqlDeliveryStore implements DeliveryStore {
    private static final String SAVE = """
            INSERT INTO cad_deliveries (incident_id, created_ms, state, owed_ms, document)
            VALUES (:id, :created, :state, :owed, :document)
            ON DUPLICATE KEY UPDATE state = VALUES(state), owed_ms = VALUES(owed_ms), document = VALUES(document)""";
    private static final String SELECT = "SELECT document FROM cad_deliveries WHERE ";

    private final Database database;
    private final Supplier<CompletableFuture<Void>> caughtUp;

    SqlDeliveryStore(Database database, Supplier<CompletableFuture<Void>> caughtUp) {
        this.database = database;
        this.caughtUp = caughtUp;
    }

    @Override
    public void save(List<Delivery> deliveries) {
        use(outer -> outer.inTransaction(handle -> {
            try (PreparedBatch rows = handle.prepareBatch(SAVE)) {
                deliveries.forEach(
                        delivery -> rows.bind("id", delivery.incident().value())
                                .bind("created", delivery.openedAt().toEpochMilli())
                                .bind("state", delivery.state().name())
                                .bind(
                                        "owed",
                                        delivery.isOwed()
                                                ? Long.valueOf(delivery.since().toEpochMilli())
                                                : null)
                                .bind("document", Documents.write(delivery))
                                .add());
                return rows.execute();
            }
        }));
    }

    @Override
    public List<Delivery> find(List<IncidentId> incidents) {
        return use(handle -> read(handle.createQuery(SELECT + "incident_id IN (<ids>)")
                .bindList("ids", incidents.stream().map(IncidentId::value).toList())));
    }

    @Override
    public List<Delivery> owed(int limit) {
        return use(handle -> read(handle.createQuery(SELECT + "owed_ms >= 0 ORDER BY owed_ms LIMIT :limit")
                .bind("limit", limit)));
    }

    @Override
    public Archive.Page<Delivery> page(Set<Delivery.State> states, @Nullable IncidentId incident, Archive.Range range) {
        Archive.Cursor after = range.after();
        String sql = SELECT + "state IN (<states>) AND created_ms <= :at AND (created_ms < :at OR incident_id < :id)"
                // The few that are owed have an index of their own.
                + (states.contains(Delivery.State.CONFIRMED) ? "" : " AND owed_ms >= 0")
                + (incident == null ? "" : " AND incident_id = :incident")
                + " ORDER BY created_ms DESC, incident_id DESC LIMIT :limit";
        List<Delivery> found = use(handle -> read(handle.createQuery(sql)
                .bindList("states", states.stream().map(Enum::name).toList())
                .bind("at", after == null ? Long.MAX_VALUE : after.at().toEpochMilli())
                .bind("id", after == null ? "" : after.id())
                .bind("incident", Rows.text(incident))
                .bind("limit", range.limit() + 1)));
        if (found.size() <= range.limit()) {
            return new Archive.Page<>(found, null);
        }
        Delivery last = found.get(range.limit() - 1);
        return new Archive.Page<>(
                found.subList(0, range.limit()),
                new Archive.Cursor(last.openedAt(), last.incident().value()));
    }

    private static List<Delivery> read(Query query) {
        return query.map((row, context) -> Documents.read(row.getString(1), Delivery.class))
                .list();
    }

    private <T> T use(Function<Handle, T> work) {
        try {
            caughtUp.get().join();
            return database.jdbi().withHandle(work::apply);
        } catch (CompletionException | JdbiException fault) {
            throw new Archive.Unavailable(fault);
        }
    }
}
