package org.ringback.storage.backup;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.JdbiException;
import org.ringback.common.FolderLock;
import org.ringback.common.WholeFile;
import org.ringback.core.model.Records;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Concern;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.engine.Failure;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.format.BackupEntry;
import org.ringback.storage.spool.Spool;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.FeatureTables;

/** Fills an empty data folder and an empty database from a backup, which may be of either kind of database. */
public final class Restore {
    private Restore() {}

    /** @throws Failure if there is anything there already, or if it cannot finish */
    public static BackupContents run(Path backup, Path path, DatabaseSettings settings, FeatureTables features) {
        BackupContents contents = Backups.check(backup);
        DataFolder folder = new DataFolder(path.toAbsolutePath());
        try {
            folder.create();
            try (FolderLock lock = folder.lock()) {
                folder.anyContent().ifPresent(file -> {
                    throw new Failure("The data folder " + path + " already has " + file.getFileName()
                            + " in it, and nothing is written over. Move the folder aside, and try again.");
                });
                fill(folder, settings, features, backup, contents.format());
                handToOwner(folder);
                Files.delete(folder.restoringMark());
                WholeFile.syncName(folder.restoringMark());
            }
            return contents;
        } catch (IOException | SQLException | FlywayException | JdbiException fault) {
            throw new Failure("Cannot restore into " + path + ": " + Database.reason(fault));
        }
    }

    private static void fill(
            DataFolder folder, DatabaseSettings settings, FeatureTables features, Path backup, int format)
            throws IOException, SQLException {
        try (Database database = new Database(folder.path(), settings)) {
            if (!database.isEmbedded()) {
                Loader.requireEmpty(database);
            }
            WholeFile.replace(folder.restoringMark(), new byte[0]);
            folder.markFormat();
            try (Loader loader = new Loader(database, format)) {
                BackupReader.read(backup, entry -> {
                    if (entry instanceof BackupEntry.Row row) {
                        loader.accept(row.table(), row.values());
                    } else if (entry instanceof BackupEntry.Piece piece) {
                        append(
                                folder.path().resolve(piece.file()),
                                Base64.getDecoder().decode(piece.base64()));
                    }
                });
                loader.flush();
            }
            database.prepare(features);
        }
        doubtCallbacks(folder.path().resolve(DataFolder.SPOOL));
    }

    private static void append(Path file, byte[] bytes) throws IOException {
        if (!Files.exists(file)) {
            Files.createDirectories(file.resolveSibling(""));
            Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        Files.write(file, bytes, StandardOpenOption.APPEND);
    }

    /** C5: one that was still to be made may have been made after the backup was. */
    private static void doubtCallbacks(Path file) throws IOException {
        Records held = Spool.recover(file);
        Concern doubt = new Concern(HoldReason.MAY_HAVE_GONE_OUT, "restore " + Instant.now());
        List<Callback> doubted = held.callbacks().stream()
                .map(callback -> callback.isFinished() ? callback : callback.doubting(doubt))
                .toList();
        new Spool(file, new Records(held.calls(), held.incidents(), doubted)).close();
    }

    /** And puts each on disk, before the mark that guards them goes. */
    private static void handToOwner(DataFolder folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder.path().toRealPath()).skip(1)) {
            for (Path file : files.toList()) {
                WholeFile.handToFoldersOwner(file);
                WholeFile.syncName(file);
                // Closing any channel to the lock's file would let go of the lock.
                if (Files.isRegularFile(file) && !file.endsWith("lock")) {
                    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                        channel.force(true);
                    }
                }
            }
        }
    }
}
