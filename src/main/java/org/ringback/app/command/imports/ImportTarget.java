package org.ringback.app.command.imports;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.ringback.app.Config;
import org.ringback.app.Storage;
import org.ringback.common.FolderLock;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.feature.gis.LoadedMap;
import org.ringback.feature.gis.MapStore;
import org.ringback.feature.imports.Batches;
import org.ringback.feature.imports.SqlBatches;
import org.ringback.feature.premises.NoteLoader;
import org.ringback.storage.backup.Conversion;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.Schema;

/** The database that the import commands write to. A running server notices their work by itself. */
record ImportTarget(Batches batches, NoteLoader notes, MapStore maps, Runnable onClose) implements AutoCloseable {
    /** Before each step, so that the server's writes get SQLite's one lock. */
    private static final Duration GAP = Duration.ofMillis(5);

    static ImportTarget of(Config config) {
        if (config.database().url() != null) {
            // A server may be running, so its data folder is left alone.
            Database database = new Database(config.data(), config.database());
            return of(database, () -> database.prepare(Storage.TABLES));
        }
        DataFolder folder = new DataFolder(config.data());
        if (FolderLock.isHeld(config.data())) {
            return besideServer(folder, new Database(config.data(), config.database()));
        }
        Conversion.finish(folder);
        Storage store = Storage.open(config.data(), config.database(), new Health());
        return new ImportTarget(store.batches(), store.notes(), store.maps(false), store::close);
    }

    private static ImportTarget of(Database database, Runnable ready) {
        return new ImportTarget(
                new SqlBatches(database, ready, new LoadedMap()::inForce),
                new NoteLoader(database, ready),
                new MapStore(database, ready, true),
                database::close);
    }

    /** Only the holder of the folder may convert or migrate its database. */
    private static ImportTarget besideServer(DataFolder folder, Database database) {
        try {
            if (folder.awaitsConversion() || format(database) < Schema.LATEST) {
                throw new Failure(
                        "The server has not brought its database up to this version. Wait for it, or restart it if it is older than this command.");
            }
            return of(database, () -> LockSupport.parkNanos(GAP.toNanos()));
        } catch (Failure unfit) {
            database.close();
            throw unfit;
        }
    }

    private static int format(Database database) {
        try (Connection connection = database.connectAlone()) {
            int format = Schema.of(connection);
            Schema.requireKnown(format, "The database");
            return format;
        } catch (SQLException fault) {
            throw new Failure("Cannot use " + database.name(), fault);
        }
    }

    @Override
    public void close() {
        onClose.run();
    }
}
