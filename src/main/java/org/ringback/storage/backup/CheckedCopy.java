package org.ringback.storage.backup;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Map;
import java.util.TreeMap;
import org.ringback.storage.format.CheckedLine;
import org.ringback.storage.sql.Database;

/** Copies every row into an empty database, and reads each table back to compare its count and checksum. */
final class CheckedCopy {
    private CheckedCopy() {}

    /** A table's rows, in any order. */
    private record Tally(long rows, long checksums) {
        static void add(Map<String, Tally> tallies, String table, ObjectNode row) {
            tallies.merge(
                    table,
                    new Tally(1, CheckedLine.checksum(row.toString())),
                    (one, other) -> new Tally(one.rows + other.rows, one.checksums + other.checksums));
        }
    }

    /** Gives the number of rows. The two callbacks run at each row, and may throw to stop the copy. */
    static long run(Snapshot source, Database to, Runnable onCopied, Runnable onChecked)
            throws IOException, SQLException {
        Map<String, Tally> sent = new TreeMap<>();
        try (Loader loader = new Loader(to, Math.max(1, source.format()))) {
            source.readRows((table, row) -> {
                loader.accept(table, row);
                Tally.add(sent, table, row);
                onCopied.run();
            });
            loader.flush();
        }
        Map<String, Tally> arrived = new TreeMap<>();
        try (Snapshot copy = Snapshot.of(to)) {
            copy.readRows((table, row) -> {
                Tally.add(arrived, table, row);
                onChecked.run();
            });
        }
        for (Map.Entry<String, Tally> table : sent.entrySet()) {
            if (!table.getValue().equals(arrived.get(table.getKey()))) {
                throw new SQLException(to.name() + " gave back other rows of " + table.getKey() + " than it was given");
            }
        }
        return sent.values().stream().mapToLong(Tally::rows).sum();
    }
}
