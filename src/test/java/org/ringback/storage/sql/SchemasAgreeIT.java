package org.ringback.storage.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.storage.MariaDbServer;

/** SQLite has files of its own for some migrations, and backups go from either database to the other. */
class SchemasAgreeIT {
    @RegisterExtension
    static final MariaDbServer SERVER = new MariaDbServer();

    @Test
    void afterEachMigrationBothHaveTheSameTablesColumnsKeysAndIndexes(@TempDir Path folder) {
        try (Database sqlite = new Database(folder, DatabaseSettings.EMBEDDED);
                Database mariaDb = new Database(folder, SERVER.newDatabase())) {
            for (int format = 1; format <= Schema.LATEST; format++) {
                sqlite.migrateTo(format);
                mariaDb.migrateTo(format);

                assertThat(lines(sqlite, """
                        SELECT t.name, c.cid + 1, c.name, LOWER(c.type), c."notnull", c.pk,
                            REPLACE(REPLACE(c.dflt_value, 'FALSE', '0'), 'TRUE', '1')
                        FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table'"""))
                        .as("format %d", format)
                        .isNotEmpty()
                        .containsExactlyElementsOf(lines(mariaDb, """
                        SELECT c.table_name, c.ordinal_position, c.column_name,
                            CASE c.data_type WHEN 'varchar' THEN c.column_type WHEN 'longtext' THEN 'text'
                                WHEN 'tinyint' THEN 'boolean' ELSE c.data_type END,
                            c.is_nullable = 'NO', COALESCE(k.seq_in_index, 0), NULLIF(c.column_default, 'NULL')
                        FROM information_schema.columns c LEFT JOIN information_schema.statistics k
                            ON k.table_schema = c.table_schema AND k.table_name = c.table_name
                            AND k.column_name = c.column_name AND k.index_name = 'PRIMARY'
                        WHERE c.table_schema = DATABASE()"""));
                // One of SQLite's may go on with more columns.
                assertThat(lines(sqlite, """
                        SELECT t.name, i.name, i."unique", c.seqno + 1, c.name
                        FROM sqlite_schema t, pragma_index_list(t.name) i, pragma_index_info(i.name) c
                        WHERE t.type = 'table'""")).as("format %d", format).containsAll(lines(mariaDb, """
                        SELECT table_name, index_name, NOT non_unique, seq_in_index, column_name
                        FROM information_schema.statistics
                        WHERE table_schema = DATABASE() AND index_name <> 'PRIMARY'"""));
            }
        }
    }

    private static List<String> lines(Database database, String sql) {
        return database.jdbi()
                .withHandle(handle -> handle
                        .createQuery(sql)
                        .map((row, context) -> {
                            StringJoiner line = new StringJoiner(" ");
                            for (int at = 1; at <= row.getMetaData().getColumnCount(); at++) {
                                line.add(row.getString(at));
                            }
                            return line.toString();
                        })
                        .list()
                        .stream()
                        .filter(line -> !line.startsWith(Schema.HISTORY_TABLE))
                        .sorted()
                        .toList());
    }
}
