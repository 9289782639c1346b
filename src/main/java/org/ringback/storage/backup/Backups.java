package org.ringback.storage.backup;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import org.ringback.common.WholeFile;
import org.ringback.engine.Failure;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.DatabaseSettings;

/** Makes a backup file, and checks one. */
public final class Backups {
    private Backups() {}

    /** Something that writes a backup. */
    public interface Source {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Straight from the folder and the database. A server may be running. */
    public static Source direct(Path path, DatabaseSettings settings) {
        DataFolder folder = new DataFolder(path.toAbsolutePath());
        return out -> {
            if (!Files.isDirectory(path)) {
                throw new Failure("There is no data folder " + path);
            }
            folder.requireFitFor(settings);
            if (settings.url() == null && folder.databases().isEmpty()) {
                throw new Failure("There is no database in " + path + ", so there is nothing to back up");
            }
            try (Database database = new Database(folder.path(), settings)) {
                BackupWriter.write(folder, database, out);
            }
        };
    }

    /** The file appears only once it is on disk and has been read back whole. It is for its owner alone. */
    public static BackupContents save(Source source, Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new Failure(file + " already exists, and nothing is written over. Name a new file.");
        }
        try {
            Path draft =
                    Files.createTempFile(file.toAbsolutePath().resolveSibling(""), file.getFileName() + ".", ".new");
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                source.writeTo(Channels.newOutputStream(channel));
                channel.force(true);
                BackupContents contents = channel.size() == 0 ? null : check(draft);
                if (contents == null || !contents.damage().isEmpty()) {
                    throw new Failure("The backup came out incomplete, and was not kept.");
                }
                Files.move(draft, file);
                WholeFile.syncName(file);
                return contents;
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException fault) {
            String where = fault instanceof FileSystemException at ? " (at " + at.getFile() + ")" : "";
            throw new Failure("Cannot back up to " + file + ": " + Failure.reason(fault) + where);
        }
    }

    /** @throws Failure if it cannot be read, is no backup, or is from a newer version */
    public static BackupContents check(Path file) {
        try {
            return BackupReader.read(file, entry -> {});
        } catch (IOException | SQLException fault) {
            throw new Failure("Cannot read " + file, fault);
        }
    }
}
