package org.ringback.storage.cluster;

import java.sql.SQLException;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.Schema;
import org.ringback.storage.sql.Table;

/**
 * A row of the lease table. Each change is one conditional UPDATE, which Galera certifies across its nodes. Neither
 * {@code GET_LOCK} nor {@code FOR UPDATE} would reach beyond one node.
 */
record LeaseRow(@Nullable String holder, long term, long beat) {

    static void create(Handle handle) throws SQLException {
        // On Galera even a CREATE that does nothing holds up every node.
        if (!Table.names(handle.getConnection()).contains(Schema.LEASE_TABLE)) {
            handle.execute(Schema.script("V6__lease.sql").replace("${table_options}", Database.MARIADB_TABLES));
        }
        handle.execute("INSERT IGNORE INTO lease (seat, term, beat) VALUES ('active', 0, 0), ('standby', 0, 0)");
    }

    static LeaseRow active(Handle handle) {
        return read(handle, "active");
    }

    static LeaseRow standby(Handle handle) {
        return read(handle, "standby");
    }

    /** Starts the next term, unless the row has changed since it was read. */
    boolean claim(Handle handle, String name) {
        return handle.execute(
                        "UPDATE lease SET holder = ?, term = term + 1 WHERE seat = 'active' AND term = ? AND beat = ?",
                        name,
                        term,
                        beat)
                == 1;
    }

    /** False once the term is over. Inside a transaction, it ties the commit to the term. */
    static boolean renew(Handle handle, long term) {
        return handle.execute(
                        "UPDATE lease SET beat = beat + 1 WHERE seat = 'active' AND term = ? AND holder IS NOT NULL",
                        term)
                == 1;
    }

    static void release(Handle handle, long term) {
        handle.execute("UPDATE lease SET holder = NULL WHERE seat = 'active' AND term = ?", term);
    }

    static void standBy(Handle handle, String name) {
        handle.execute("UPDATE lease SET holder = ?, beat = beat + 1 WHERE seat = 'standby'", name);
    }

    private static LeaseRow read(Handle handle, String seat) {
        return handle.select("SELECT holder, term, beat FROM lease WHERE seat = ?", seat)
                .map((row, context) -> new LeaseRow(row.getString(1), row.getLong(2), row.getLong(3)))
                .one();
    }
}
