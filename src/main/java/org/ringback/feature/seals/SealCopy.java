package org.ringback.feature.seals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.ringback.common.WholeFile;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.Restriction;
import org.ringback.engine.Failure;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.Table;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Copies the database's seals to memory, and to a file for a start with the database down. */
public final class SealCopy {
    private static final Logger LOG = LoggerFactory.getLogger(SealCopy.class);
    private static final String FILE = "seals.json";

    private record Saved(List<SealIndex.Entry> entries) {}

    private record Row(IncidentId id, @Nullable String call) {}

    public final SealIndex seals = new SealIndex();

    private final Path file;
    private volatile boolean stale = true;

    public SealCopy(Path folder) {
        file = folder.resolve(FILE);
        try {
            if (Files.exists(file)) {
                seals.replace(Documents.read(Files.readString(file), Saved.class).entries);
            }
        } catch (IOException | UncheckedIOException fault) {
            LOG.warn("Cannot read {}. No seal is known until the database answers.", file);
        }
    }

    /** For a standby that takes over: its own copy is as old as its last term. */
    public static void receive(Path folder, Jdbi jdbi) throws IOException {
        try (Handle handle = jdbi.open()) {
            // The last active server may have run a release that had no erasures.
            boolean erasures = Table.names(handle.getConnection()).contains("history_erasures");
            save(folder.resolve(FILE), read(handle, erasures));
        } catch (SQLException fault) {
            throw new IOException("Cannot read the seals", fault);
        }
    }

    /** A change that seemed to fail may have gone through. */
    public void markStale() {
        stale = true;
    }

    public void refreshIfStale(Jdbi jdbi) {
        if (stale) {
            jdbi.useHandle(this::refresh);
        }
    }

    public synchronized void refresh(Handle handle) {
        List<SealIndex.Entry> entries = read(handle, true);
        seals.replace(entries);
        try {
            if (!entries.isEmpty() || Files.exists(file)) {
                save(file, entries);
            }
            stale = false;
        } catch (IOException fault) {
            stale = true;
            LOG.warn("Cannot write {}: {}", file, Failure.reason(fault));
        }
    }

    private static void save(Path file, List<SealIndex.Entry> entries) throws IOException {
        WholeFile.replace(file, Documents.write(new Saved(entries)).getBytes(StandardCharsets.UTF_8));
    }

    private static List<SealIndex.Entry> read(Handle handle, boolean erasures) {
        Map<IncidentId, SealIndex.Entry> entries = new LinkedHashMap<>();
        if (erasures) {
            addRows(handle, "history_erasures", Restriction.ERASED, entries);
        }
        addRows(handle, "history_seals", Restriction.SEALED, entries);
        return List.copyOf(entries.values());
    }

    private static void addRows(
            Handle handle, String table, Restriction restriction, Map<IncidentId, SealIndex.Entry> entries) {
        List<Row> rows = handle.select("SELECT s.record_id, c.id FROM " + table
                        + " s LEFT JOIN calls c ON c.incident_id = s.record_id")
                .map((row, context) -> new Row(new IncidentId(row.getString(1)), row.getString(2)))
                .list();
        for (Row row : rows) {
            SealIndex.Entry entry =
                    entries.computeIfAbsent(row.id, id -> new SealIndex.Entry(id, restriction, new ArrayList<>()));
            if (row.call != null && entry.restriction() == restriction) {
                entry.calls().add(new CallId(row.call));
            }
        }
    }
}
