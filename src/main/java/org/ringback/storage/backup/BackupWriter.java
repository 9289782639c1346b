package org.ringback.storage.backup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import org.ringback.engine.Failure;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.format.BackupEntry;
import org.ringback.storage.format.CheckedLine;
import org.ringback.storage.sql.Database;

/** Writes the data folder's files and the database's rows as one stream. */
final class BackupWriter {
    private final Writer out;
    private final Map<String, Long> pieces = new TreeMap<>();
    private final Map<String, Long> rows = new TreeMap<>();

    private BackupWriter(OutputStream stream) {
        out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
    }

    static void write(DataFolder folder, Database database, OutputStream stream) throws IOException {
        try (Snapshot snapshot = Snapshot.of(folder, database)) {
            new BackupWriter(stream).write(folder, snapshot);
        } catch (SQLException fault) {
            throw new Failure("Cannot read " + database.name() + ": " + Database.reason(fault));
        }
    }

    private void write(DataFolder folder, Snapshot snapshot) throws IOException, SQLException {
        if (snapshot.format() == 0) {
            throw new Failure("The database is empty, so there is nothing to back up");
        }
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        out.write(BackupEntry.HEADER + "\n");
        out.write(CheckedLine.of(new BackupEntry.Start(now, snapshot.format())));
        // The spool is read after the snapshot's moment, since a start writes it over the rows.
        for (String name : folder.filesToBackUp()) {
            file(name, folder.path().resolve(name));
        }
        snapshot.readRows((table, row) -> {
            // A restore must not bring back a session that has been ended since.
            if (!table.equals("sessions")) {
                out.write(CheckedLine.of(new BackupEntry.Row(table, row)));
                rows.merge(table, 1L, Long::sum);
            }
        });
        out.write(CheckedLine.of(new BackupEntry.End(now, snapshot.format(), pieces, rows)));
        out.flush();
    }

    private void file(String name, Path file) throws IOException {
        if (!name.equals(DataFolder.SPOOL) && !name.equals(DataFolder.AUDIT_SPOOL)) {
            piece(name, Files.readAllBytes(file));
            return;
        }
        try (BufferedReader lines = Files.newBufferedReader(file, ISO_8859_1)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                piece(name, (line + "\n").getBytes(ISO_8859_1));
            }
        }
    }

    private void piece(String name, byte[] bytes) throws IOException {
        out.write(CheckedLine.of(new BackupEntry.Piece(name, Base64.getEncoder().encodeToString(bytes))));
        pieces.merge(name, 1L, Long::sum);
    }
}
