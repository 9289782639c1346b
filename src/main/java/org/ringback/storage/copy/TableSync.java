package org.ringback.storage.copy;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;
import org.ringback.storage.format.Documents;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Merges one table with its copy, both ways. After the first time, only what has changed is read or written. */
final class TableSync<T> {
    private static final Logger LOG = LoggerFactory.getLogger(TableSync.class);
    private static final int ROWS_PER_WRITE = 500;
    private static final long NONE = -1;

    final CopiedTable<T> copy;
    private final RowType<T> type;

    /** The copy has every row up to this revision. */
    private long seen = NONE;

    private record Written<T>(long revision, List<T> rows) {}

    TableSync(CopiedTable<T> copy) {
        this.copy = copy;
        this.type = copy.type;
    }

    /** After an outage it may be another database, such as one that was restored. */
    void startAgain() {
        seen = NONE;
    }

    /** @param revision the table's, or null if it has yet to be filled */
    void run(Handle handle, @Nullable Long revision, boolean mayFill) {
        if (revision == null) {
            Optional<List<T>> old = mayFill ? copy.oldRows() : Optional.empty();
            if (old.isEmpty()) {
                return;
            }
            handle.useTransaction(transaction -> fill(transaction, old.get()));
            copy.receiveAll(since(handle, NONE), true);
        } else if (seen == NONE || revision < seen) {
            copy.receiveAll(since(handle, NONE), false);
        } else if (revision > seen) {
            copy.receive(since(handle, seen));
        }
        seen = revision == null ? 0 : revision;
        delete(handle, copy.tidy());
        for (int left = copy.unsent(); left > 0; left -= ROWS_PER_WRITE) {
            send(handle, copy.unsentRows(ROWS_PER_WRITE));
        }
    }

    /** It happens once to a database. An old file that turns up later may hold a token that was revoked since. */
    private void fill(Handle transaction, List<T> rows) {
        transaction.execute("INSERT INTO copied_tables (name, revision) VALUES (?, 0)", type.table());
        transaction.execute("DELETE FROM mirrored_files WHERE name = ?", type.oldFile());
        replace(transaction, 0, merged(transaction, rows));
    }

    private void send(Handle handle, List<T> rows) {
        Written<T> written = handle.inTransaction(transaction -> {
            transaction.execute("UPDATE copied_tables SET revision = revision + 1 WHERE name = ?", type.table());
            long revision = transaction
                    .select("SELECT revision FROM copied_tables WHERE name = ?", type.table())
                    .mapTo(long.class)
                    .one();
            List<T> merged = merged(transaction, rows);
            replace(transaction, revision, merged);
            return new Written<>(revision, merged);
        });
        copy.receive(written.rows());
        if (written.revision() == seen + 1) {
            seen++;
        }
    }

    private List<T> merged(Handle transaction, List<T> rows) {
        Map<String, T> merged = new HashMap<>();
        for (int from = 0; from < rows.size(); from += ROWS_PER_WRITE) {
            List<String> ids = rows.subList(from, Math.min(rows.size(), from + ROWS_PER_WRITE)).stream()
                    .map(type::id)
                    .toList();
            read(transaction
                            .createQuery("SELECT document FROM " + type.table() + " WHERE id IN (<ids>)")
                            .bindList("ids", ids))
                    .forEach(stored -> merged.put(type.id(stored), stored));
        }
        rows.forEach(row -> merged.merge(type.id(row), row, type::merge));
        return List.copyOf(merged.values());
    }

    private void replace(Handle transaction, long revision, List<T> rows) {
        if (!rows.isEmpty()) {
            try (PreparedBatch batch = transaction.prepareBatch(
                    "REPLACE INTO " + type.table() + " (id, revision, document) VALUES (?, ?, ?)")) {
                rows.forEach(row -> batch.add(type.id(row), revision, Documents.write(row)));
                batch.execute();
            }
        }
    }

    private void delete(Handle handle, List<String> ids) {
        for (int from = 0; from < ids.size(); from += ROWS_PER_WRITE) {
            List<String> part = ids.subList(from, Math.min(ids.size(), from + ROWS_PER_WRITE));
            handle.useTransaction(transaction -> transaction
                    .createUpdate("DELETE FROM " + type.table() + " WHERE id IN (<ids>)")
                    .bindList("ids", part)
                    .execute());
        }
    }

    private List<T> since(Handle handle, long revision) {
        return read(handle.select("SELECT document FROM " + type.table() + " WHERE revision > ?", revision));
    }

    private List<T> read(Query query) {
        List<T> rows = new ArrayList<>();
        for (String document : query.mapTo(String.class).list()) {
            try {
                rows.add(Documents.read(document, type.type()));
            } catch (UncheckedIOException damaged) {
                LOG.warn("A row of {} is damaged, and is passed over", type.table());
            }
        }
        return rows;
    }
}
