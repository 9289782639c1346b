package org.ringback.storage.backup;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.ringback.common.FolderLock;
import org.ringback.engine.Failure;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.DatabaseSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Converts an older folder's H2 file to SQLite. The rows go into a draft, which takes the database's name only once it
 * has been read back. So the database is whole or absent, and a conversion that is killed starts again.
 */
public final class Conversion {
    private static final Logger LOG = LoggerFactory.getLogger(Conversion.class);
    private static final Duration REPORT_EVERY = Duration.ofSeconds(5);
    /** Each try may write the whole database again. */
    private static final Duration RETRY_AFTER = Duration.ofMinutes(1);
    /** The spool must never find the disk full for this. */
    private static final long LEAST_FREE = 100L << 20;

    private static final int ROWS_PER_DISK_CHECK = 500;

    private final DataFolder folder;
    private final Consumer<String> status;
    private final LongSupplier nanoTime;
    private final LongSupplier freeBytes;
    private volatile boolean cancelled;
    private boolean done;
    private long copied;
    private long checked;
    private long reportedAt;
    private long failedAt;
    private @Nullable Failure failure;

    /** @param status is told how far a long one has got */
    public Conversion(DataFolder folder, Consumer<String> status) {
        this(folder, status, System::nanoTime, folder.path().toFile()::getUsableSpace);
    }

    Conversion(DataFolder folder, Consumer<String> status, LongSupplier nanoTime, LongSupplier freeBytes) {
        this.folder = folder;
        this.status = status;
        this.nanoTime = nanoTime;
        this.freeBytes = freeBytes;
    }

    /** For a command, which has nothing to do meanwhile. */
    public static void finish(DataFolder folder) {
        if (folder.awaitsConversion()) {
            try (FolderLock lock = folder.lock()) {
                folder.requireFitFor(DatabaseSettings.EMBEDDED);
                folder.markFormat();
                new Conversion(folder, LOG::info).runIfDue();
            } catch (IOException fault) {
                throw new Failure("Cannot use the data folder " + folder.path(), fault);
            }
        }
    }

    /**
     * The caller holds the folder's lock.
     *
     * @throws Failure until it has been done
     */
    public void runIfDue() {
        done = done || !folder.awaitsConversion();
        if (done) {
            return;
        }
        if (failure != null && nanoTime.getAsLong() - failedAt < RETRY_AFTER.toNanos()) {
            throw failure;
        }
        try {
            convert();
        } catch (IOException | SQLException | FlywayException | JdbiException | Failure fault) {
            failedAt = nanoTime.getAsLong();
            failure = new Failure(
                    folder.h2Database() + " could not be converted, and is as it was: " + Database.reason(fault));
            throw failure;
        }
    }

    /** From any thread. */
    public void cancel() {
        cancelled = true;
    }

    private void convert() throws IOException, SQLException {
        Path draft = Path.of(folder.embeddedDatabase() + ".new");
        copied = 0;
        checked = 0;
        reportedAt = nanoTime.getAsLong();
        delete(draft);
        try {
            try (Snapshot source = Snapshot.ofH2(folder);
                    Database target = Database.inFile(draft)) {
                CheckedCopy.run(source, target, this::copiedOne, this::checkedOne);
            }
            publish(draft);
        } finally {
            delete(draft);
        }
        LOG.info(
                "Converted the embedded database to SQLite: {} rows copied, and {} read back. {} is kept, and is no longer read.",
                copied,
                checked,
                folder.h2Database());
    }

    private void publish(Path draft) throws IOException {
        // SQLite deletes its log once all of that is in the file and on disk.
        if (Files.exists(Path.of(draft + "-wal"))) {
            throw new IOException("the copy did not reach the disk");
        }
        // A log that a deleted database has left would be played into this one.
        delete(folder.embeddedDatabase());
        Files.move(draft, folder.embeddedDatabase(), StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel names = FileChannel.open(folder.path())) {
            names.force(true);
        }
    }

    private void copiedOne() {
        if (copied++ % ROWS_PER_DISK_CHECK == 0 && freeBytes.getAsLong() < LEAST_FREE) {
            throw new Failure("the disk has too little room for a second copy");
        }
        advance();
    }

    private void checkedOne() {
        checked++;
        advance();
    }

    private void advance() {
        if (cancelled) {
            throw new Failure("the server is stopping");
        }
        if (nanoTime.getAsLong() - reportedAt >= REPORT_EVERY.toNanos()) {
            reportedAt = nanoTime.getAsLong();
            status.accept("Converting the embedded database to SQLite: " + copied + " rows copied, and " + checked
                    + " read back.");
        }
    }

    private static void delete(Path database) throws IOException {
        for (String suffix : List.of("-wal", "-shm", "-journal", "")) {
            Files.deleteIfExists(Path.of(database + suffix));
        }
    }
}
