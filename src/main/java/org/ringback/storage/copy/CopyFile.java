package org.ringback.storage.copy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.ringback.common.WholeFile;
import org.ringback.storage.format.CheckedLine;
import org.ringback.storage.format.Documents;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A table's copy on disk: a header, then a {@link CheckedLine} for each row. A command may share it with a server. */
final class CopyFile<T> {
    private static final Logger LOG = LoggerFactory.getLogger(CopyFile.class);
    private static final String WHOLE = "ringback-copy 1 whole";
    private static final String CHANGES = "ringback-copy 1 changes";
    private static final Duration LONGEST_LOCK_WAIT = Duration.ofSeconds(5);

    private final Path file;
    private final Path lockFile;
    private final Class<T> type;
    private @Nullable Stamp known;

    /** @param whole it has been merged with the table, and is not only the changes made so far */
    record Contents<T>(List<T> rows, boolean whole, boolean damaged) {}

    private record Stamp(@Nullable Object key, long size, FileTime modified) {}

    CopyFile(Path folder, RowType<T> rows) {
        file = folder.resolve(rows.table() + ".copy");
        lockFile = folder.resolve(rows.table() + ".lock");
        type = rows.type();
    }

    Path path() {
        return file;
    }

    /** It is held until the channel is closed. */
    FileChannel lock() throws IOException {
        FileChannel channel = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            WholeFile.handToFoldersOwner(lockFile);
            long asked = System.nanoTime();
            while (!tryLock(channel)) {
                if (System.nanoTime() - asked > LONGEST_LOCK_WAIT.toNanos()) {
                    throw new IOException("another Ringback is holding " + lockFile);
                }
                LockSupport.parkNanos(5_000_000);
            }
            return channel;
        } catch (IOException fault) {
            channel.close();
            throw fault;
        }
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    /** Empty if it is as this process last read or wrote it. */
    Optional<Contents<T>> readIfChanged() throws IOException {
        Stamp now = stamp();
        if (Objects.equals(now, known)) {
            return Optional.empty();
        }
        List<String> lines = now == null
                ? List.of()
                : new String(Files.readAllBytes(file), UTF_8).lines().toList();
        List<T> rows = new ArrayList<>();
        boolean damaged = false;
        for (String line : lines) {
            if (!line.equals(WHOLE) && !line.equals(CHANGES)) {
                Optional<String> json = CheckedLine.json(line);
                damaged |= json.isEmpty();
                for (String whole : json.map(List::of).orElseGet(() -> CheckedLine.salvage(line))) {
                    rows.add(parse(whole));
                }
            }
        }
        if (damaged) {
            LOG.warn("{} is damaged. The rest was read, and the database mends it.", file);
        }
        known = now;
        return Optional.of(new Contents<>(rows, lines.contains(WHOLE), damaged));
    }

    private T parse(String json) throws IOException {
        try {
            return Documents.read(json, type);
        } catch (UncheckedIOException unknown) {
            throw new IOException("it was written by a newer version of Ringback");
        }
    }

    boolean exists() {
        return known != null;
    }

    void replace(Collection<T> rows, boolean whole) throws IOException {
        WholeFile.replace(file, ((whole ? WHOLE : CHANGES) + "\n" + lines(rows)).getBytes(UTF_8));
        known = stamp();
    }

    void append(Collection<T> rows) throws IOException {
        Files.writeString(file, lines(rows), StandardOpenOption.APPEND, StandardOpenOption.DSYNC);
        known = stamp();
    }

    private String lines(Collection<T> rows) {
        StringBuilder text = new StringBuilder();
        rows.forEach(row -> text.append(CheckedLine.of(row)));
        return text.toString();
    }

    private @Nullable Stamp stamp() throws IOException {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return new Stamp(attributes.fileKey(), attributes.size(), attributes.lastModifiedTime());
        } catch (NoSuchFileException none) {
            return null;
        }
    }
}
