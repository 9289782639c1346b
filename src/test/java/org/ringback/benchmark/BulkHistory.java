package org.ringback.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.ringback.app.Storage;
import org.ringback.feature.imports.Batches;
import org.ringback.feature.imports.SqlBatches;
import org.ringback.lab.process.Programs;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.IndexTerms;

/** Puts an import's rows and terms into MariaDB by LOAD DATA in key order, which is cheaper than importing. */
final class BulkHistory {
    private BulkHistory() {}

    static void fill(DatabaseSettings settings, Path folder, Stream<Batches.Row> rows) throws IOException {
        try (Database database = new Database(folder, settings)) {
            database.prepare(Storage.TABLES);
        }
        Path documents = folder.resolve("rows.tsv");
        Path terms = folder.resolve("terms.tsv");
        write(rows, documents, terms);
        Programs.run(List.of("sort", "-S", "2G", "-o", terms.toString(), terms.toString()));
        run(
                settings,
                List.of(
                        "TRUNCATE history_rows",
                        "TRUNCATE history_terms",
                        "REPLACE INTO history_batches VALUES (1, '', 'DONE', 0, '{}')",
                        "DROP INDEX IF EXISTS history_terms_by_row ON history_terms",
                        "LOAD DATA LOCAL INFILE '" + documents + "' INTO TABLE history_rows FIELDS ESCAPED BY ''",
                        "LOAD DATA LOCAL INFILE '" + terms + "' INTO TABLE history_terms FIELDS ESCAPED BY ''",
                        "CREATE INDEX history_terms_by_row ON history_terms (batch, ordinal)",
                        "ANALYZE TABLE history_rows, history_terms"));
        Files.delete(documents);
        Files.delete(terms);
    }

    /** Reads the indexes that a lookup uses into the buffer pool. */
    static void warm(DatabaseSettings settings) {
        run(
                settings,
                Stream.of(
                                "history_rows FORCE INDEX (history_rows_by_record) WHERE record_id > ''",
                                "history_rows FORCE INDEX (PRIMARY) WHERE batch > 0",
                                "history_terms FORCE INDEX (PRIMARY) WHERE term > ''")
                        .map(index -> "SELECT COUNT(*) FROM " + index)
                        .toList());
    }

    /** On a connection of its own, since the pool's would time out. */
    private static void run(DatabaseSettings settings, List<String> statements) {
        try (Connection connection = DriverManager.getConnection(
                        settings.url() + "?allowLocalInfile=true",
                        settings.user(),
                        requireNonNull(settings.password()).value());
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        } catch (SQLException fault) {
            throw new IllegalStateException(fault);
        }
    }

    private static void write(Stream<Batches.Row> rows, Path documentFile, Path termFile) throws IOException {
        try (Writer documents = Files.newBufferedWriter(documentFile);
                Writer terms = Files.newBufferedWriter(termFile)) {
            for (Iterator<Batches.Row> each = rows.iterator(); each.hasNext(); ) {
                Batches.Row row = each.next();
                String key = "1\t" + row.ordinal() + "\t" + row.prior().id();
                long last = row.prior().lastMillis();
                documents.write(key + "\t" + last + "\t" + Documents.write(row.prior()) + "\n");
                for (String term : SqlBatches.terms(row)) {
                    terms.write(term + "\t" + last + "\t" + key + "\t"
                            + IndexTerms.streets(term, row.prior().keys()) + "\n");
                }
            }
        }
    }
}
