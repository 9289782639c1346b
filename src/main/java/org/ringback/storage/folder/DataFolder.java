package org.ringback.storage.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ringback.common.FolderLock;
import org.ringback.common.WholeFile;
import org.ringback.engine.Failure;
import org.ringback.storage.format.BackupEntry;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.H2File;
import org.ringback.storage.sql.Schema;

/** The folder of one server: what is in it, and whether it is fit to use. */
public record DataFolder(Path path) {
    public static final String SPOOL = "spool";
    public static final String MAP_UPLOADS = "map-uploads";
    public static final String EXPORTS = "exports";
    public static final String UNSENT_POLICIES = "unsent-policies";
    public static final String AUDIT_SPOOL = "audit-spool";
    /** Locks, drafts, sign-ins and uploads belong to a running server, and the database is backed up as rows. */
    private static final Pattern NOT_BACKED_UP = Pattern.compile(
            "format|restoring|pair/(?!term$).*|(.*\\.)?lock|"
                    + ".*\\.new|.*spool-damaged-.*|ringback\\..*db.*|sessions\\..*|(map-)?uploads/.*|exports/.*|unsent-policies/.*");

    public Path embeddedDatabase() {
        return path.resolve(Database.FILE);
    }

    /** That of formats up to 12. It stays after its conversion, and is then never read. */
    public Path h2Database() {
        return path.resolve(H2File.NAME);
    }

    public boolean awaitsConversion() {
        return !Files.exists(embeddedDatabase()) && Files.exists(h2Database());
    }

    /** Those that are there, the one in use last. */
    public List<Path> databases() {
        return Stream.of(h2Database(), embeddedDatabase()).filter(Files::exists).toList();
    }

    /** Where a database's file is kept after a move to MariaDB. */
    public static Path moved(Path database) {
        return Path.of(database + ".moved");
    }

    public boolean wasMoved() {
        return databases().isEmpty() && (Files.exists(moved(embeddedDatabase())) || Files.exists(moved(h2Database())));
    }

    /** It is there from the first step of a restore to the last. */
    public Path restoringMark() {
        return path.resolve("restoring");
    }

    /** It holds victims' data, so it is made for its owner alone. */
    public void create() throws IOException {
        if (!Files.isDirectory(path)) {
            Files.createDirectories(
                    path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            WholeFile.syncName(path);
        }
    }

    public FolderLock lock() {
        return FolderLock.take(path, "The data folder");
    }

    /** @throws Failure if it is from a newer version, or half restored */
    public void requireReadable() throws IOException {
        Schema.requireKnown(format(), "The data folder " + path);
        if (Files.exists(restoringMark())) {
            throw new Failure("A restore into " + path
                    + " did not finish. Empty that folder, and the database if it is MariaDB, and restore again.");
        }
    }

    /** Starting on the wrong database would hide every caller's history, with nothing to show for it. */
    public void requireFitFor(DatabaseSettings settings) throws IOException {
        requireReadable();
        List<Path> databases = databases();
        if (settings.url() != null && !databases.isEmpty()) {
            throw new Failure("database.url is set, but " + databases.get(databases.size() - 1)
                    + " has not been moved there. Run `ringback move-database`, or take that file away.");
        }
        if (settings.url() == null && wasMoved()) {
            throw new Failure("The database in " + path + " was moved to MariaDB, but database.url is not set.");
        }
    }

    /** From here on, an older version leaves the folder alone. */
    public void markFormat() throws IOException {
        if (format() != Schema.LATEST) {
            WholeFile.replace(path.resolve("format"), (Schema.LATEST + "\n").getBytes(ISO_8859_1));
        }
    }

    /** By their names below the folder. */
    public List<String> filesToBackUp() throws IOException {
        List<String> names = new ArrayList<>();
        Path root = path.toRealPath();
        Files.walkFileTree(root, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                String name = root.relativize(file).toString();
                if (Files.isRegularFile(file) && !NOT_BACKED_UP.matcher(name).matches() && !isBackup(file)) {
                    names.add(name);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException fault) throws IOException {
                // A running server's drafts come and go, and a disk's lost+found is root's.
                if (fault instanceof NoSuchFileException || file.endsWith("lost+found")) {
                    return FileVisitResult.CONTINUE;
                }
                throw fault;
            }
        });
        return names.stream().sorted().toList();
    }

    /** Something in it that a restore could spoil, if there is anything. */
    public Optional<Path> anyContent() throws IOException {
        if (!Files.exists(path, NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        try (Stream<Path> files = Files.list(path)) {
            return files.filter(file -> !file.endsWith("lock") && !file.endsWith("lost+found"))
                    .sorted()
                    .findFirst();
        }
    }

    /** A backup that was saved in this folder must not go into later backups. */
    private static boolean isBackup(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(BackupEntry.HEADER.length()), ISO_8859_1).equals(BackupEntry.HEADER);
        } catch (IOException reportedWhenItIsCopied) {
            return false;
        }
    }

    /** 0 if it is not known. The spool and the database are still checked when they are read. */
    private int format() throws IOException {
        Path file = path.resolve("format");
        String text = Files.exists(file) ? Files.readString(file, ISO_8859_1).strip() : "";
        return text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    }
}
