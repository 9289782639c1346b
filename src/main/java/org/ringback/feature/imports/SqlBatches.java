package org.ringback.feature.imports;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleCallback;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.statement.Query;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.map.CountyMap;
import org.ringback.engine.Failure;
import org.ringback.feature.history.Retention;
import org.ringback.feature.history.records.ImportedRow;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.IndexTerms;

/** Imports in SQL. Every transaction is small, so that the calls' own writes never wait long behind one. */
public final class SqlBatches implements Batches {
    private static final int PER_DELETE = 1000;
    private static final String ROW =
            "INSERT IGNORE INTO history_rows (batch, ordinal, record_id, last_ms, document) VALUES (?, ?, ?, ?, ?)";
    private static final String TERM =
            "INSERT IGNORE INTO history_terms (batch, ordinal, record_id, last_ms, term, streets) VALUES (?, ?, ?, ?, ?, ?)";
    private static final String BATCHES = "SELECT state, done, document FROM history_batches ";
    private static final String PROGRESS = """
            SELECT COUNT(CASE WHEN state = 'DONE' THEN 1 END),
            COUNT(CASE WHEN state IN ('UNDOING', 'UNDONE') THEN 1 END),
            SUM(CASE WHEN state = 'IMPORTING' THEN done ELSE 0 END) FROM history_batches""";

    /** With no join, which the database might start from the batch and so read all its rows. */
    private static final String VERSIONS = """
            SELECT r.batch, (SELECT b.state FROM history_batches b WHERE b.id = r.batch), r.document FROM history_rows r
            WHERE r.record_id IN (<ids>)
            AND (SELECT b.state FROM history_batches b WHERE b.id = r.batch) IN ('IMPORTING', 'DONE')""";

    private static final List<String> TABLES = List.of("history_terms", "history_rows");

    private final Database database;
    private final Runnable ready;
    private final Function<Handle, Optional<CountyMap>> mapInForce;

    /** @param ready returns once the schema is in place */
    public SqlBatches(Database database, Runnable ready, Function<Handle, Optional<CountyMap>> mapInForce) {
        this.mapInForce = mapInForce;
        this.database = database;
        this.ready = ready;
    }

    @Override
    public List<Batch> all() {
        return read(handle -> batches(handle.createQuery(BATCHES + "ORDER BY id DESC")));
    }

    @Override
    public Progress progress() {
        return run(
                () -> {},
                handle -> handle.createQuery(PROGRESS)
                        .map((row, context) -> new Progress(row.getLong(1), row.getLong(2), row.getLong(3)))
                        .one());
    }

    @Override
    public List<ImportedRow> versions(List<IncidentId> ids, int most) {
        return read(handle -> handle.createQuery(VERSIONS + " LIMIT " + most)
                .bindList("ids", ids.stream().map(IncidentId::value).toList())
                .map((row, context) -> new ImportedRow(
                        row.getInt(1),
                        Batch.State.valueOf(row.getString(2)) == Batch.State.DONE,
                        Documents.read(row.getString(3), PriorIncident.class)))
                .list());
    }

    @Override
    public CountyMap map() {
        return read(mapInForce::apply).orElse(CountyMap.NONE);
    }

    @Override
    public Set<IncidentId> sealed() {
        return read(handle -> handle.createQuery("SELECT record_id FROM history_seals")
                .map((row, context) -> new IncidentId(row.getString(1)))
                .set());
    }

    @Override
    public Optional<Batch> find(String fingerprint) {
        return read(handle -> find(handle, fingerprint));
    }

    private static Optional<Batch> find(Handle handle, String fingerprint) {
        return batches(handle.createQuery(BATCHES + "WHERE fingerprint = ? AND state IN ('IMPORTING', 'DONE')")
                        .bind(0, fingerprint))
                .stream()
                .findFirst();
    }

    @Override
    public Batch begin(Batch wanted, String fingerprint) {
        return write(handle -> find(handle, fingerprint).orElseGet(() -> {
            Batch batch = wanted.withId(handle.createQuery("SELECT COALESCE(MAX(id), 0) + 1 FROM history_batches")
                    .mapTo(int.class)
                    .one());
            handle.execute(
                    "INSERT INTO history_batches (id, fingerprint, state, done, document) VALUES (?, ?, 'IMPORTING', 0, ?)",
                    batch.id(),
                    fingerprint,
                    Documents.write(batch));
            return batch;
        }));
    }

    @Override
    public void add(int batch, List<Batches.Row> rows, int done) {
        write(handle -> {
            // This also locks the batch, so that an undo cannot pass these rows by.
            requireImporting(
                    batch,
                    handle.execute(
                            "UPDATE history_batches SET done = ? WHERE id = ? AND state IN ('IMPORTING', 'DONE')",
                            done,
                            batch));
            // R5: a history check by position alone warns of records that have no position.
            if (rows.stream()
                    .anyMatch(row -> row.domestic() && row.prior().keys().lacksPosition())) {
                handle.execute("UPDATE history_batches SET unplaced = TRUE WHERE id = ?", batch);
            }
            try (PreparedStatement documents = handle.getConnection().prepareStatement(database.inDialect(ROW));
                    PreparedStatement terms = handle.getConnection().prepareStatement(database.inDialect(TERM))) {
                for (Batches.Row row : rows) {
                    add(documents, batch, row, Documents.write(row.prior()));
                    for (String term : terms(row)) {
                        terms.setString(6, IndexTerms.streets(term, row.prior().keys()));
                        add(terms, batch, row, term);
                    }
                }
                terms.executeBatch();
                return documents.executeBatch();
            }
        });
    }

    private static void add(PreparedStatement insert, int batch, Batches.Row row, String value) throws SQLException {
        insert.setInt(1, batch);
        insert.setInt(2, row.ordinal());
        insert.setString(3, row.prior().id().value());
        insert.setLong(4, row.prior().lastMillis());
        insert.setString(5, value);
        insert.addBatch();
    }

    public static List<String> terms(Batches.Row row) {
        HistoryQuery keys = row.prior().keys();
        List<String> terms = new ArrayList<>(IndexTerms.names(row.prior().parties()));
        if (row.domestic()) {
            terms.addAll(IndexTerms.filed(keys));
        }
        if (row.hazardous()) {
            terms.addAll(IndexTerms.ofHazard(IndexTerms.filed(keys)));
        }
        keys.numbers().forEach(number -> terms.add(IndexTerms.past(number)));
        return terms;
    }

    @Override
    public Batch finish(int batch) {
        requireImporting(
                batch,
                write(handle -> handle.execute(
                        "UPDATE history_batches SET state = 'DONE' WHERE id = ? AND state IN ('IMPORTING', 'DONE')",
                        batch)));
        return stored(batch);
    }

    @Override
    public Batch withdraw(int batch) {
        write(handle -> handle.execute(
                "UPDATE history_batches SET state = 'UNDOING' WHERE id = ? AND state <> 'UNDONE'", batch));
        return stored(batch);
    }

    @Override
    public Batch undo(int batch) {
        int rows = withdraw(batch).rows();
        for (int from = 0; from <= rows; from += PER_DELETE) {
            int first = from;
            write(handle -> TABLES.stream()
                    .mapToInt(table -> handle.execute(
                            "DELETE FROM " + table + " WHERE batch = ? AND ordinal >= ? AND ordinal < ?",
                            batch,
                            first,
                            first + PER_DELETE))
                    .sum());
        }
        write(handle -> handle.execute("UPDATE history_batches SET state = 'UNDONE' WHERE id = ?", batch));
        return stored(batch);
    }

    @Override
    public int purge(Instant before) {
        int rows = 0;
        for (int gone = 1; gone > 0; rows += gone) {
            gone = write(handle -> Retention.imported(handle, before));
        }
        for (int gone = 1; gone > 0; ) {
            gone = write(handle -> Retention.own(handle, before));
        }
        return rows;
    }

    private Batch stored(int batch) {
        return read(handle ->
                        batches(handle.createQuery(BATCHES + "WHERE id = ?").bind(0, batch)))
                .stream()
                .findFirst()
                .orElseThrow(() -> new Failure("There is no batch " + batch));
    }

    private static void requireImporting(int batch, int changed) {
        if (changed == 0) {
            throw new Failure("Batch " + batch + " was undone while it was being imported");
        }
    }

    private static List<Batch> batches(Query query) {
        return query.map((row, context) -> Documents.read(row.getString(3), Batch.class)
                        .withState(Batch.State.valueOf(row.getString(1)))
                        .withDone(row.getInt(2)))
                .list();
    }

    private <T> T read(HandleCallback<T, SQLException> work) {
        return run(ready, work);
    }

    private <T> T write(HandleCallback<T, SQLException> work) {
        return run(ready, handle -> handle.inTransaction(work));
    }

    private <T> T run(Runnable first, HandleCallback<T, SQLException> work) {
        try {
            first.run();
            return database.jdbi().withHandle(work);
        } catch (SQLException | JdbiException | FlywayException | CompletionException fault) {
            throw new Failure("Cannot use " + database.name() + ": " + Database.reason(fault)
                    + ". Run this again when it is back.");
        }
    }
}
