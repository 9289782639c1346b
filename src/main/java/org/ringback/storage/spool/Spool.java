package org.ringback.storage.spool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.GrowingLists;
import org.ringback.core.model.RecordLookup;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.engine.Failure;
import org.ringback.storage.format.CheckedLine;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The spool file. After a header, each line is a CRC-32C in hex, a space, and a {@link SpoolEntry} as JSON. A later
 * version of a record replaces an earlier one, and a last write that was cut short counts for nothing.
 */
public final class Spool implements AutoCloseable {
    static final int FORMAT = 2;

    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);
    private static final int BYTES_AT_ONCE = 1 << 18;

    private final Path file;

    /**
     * The ids of the records that the file has whole more than once. Only these are written in part, so that one
     * damaged line cannot take all of a record's lists with it.
     */
    private final Set<Object> backed = new HashSet<>();

    private FileChannel channel;
    private long size;
    private long batch;
    private boolean torn;

    /** Starts the file afresh with these records, leaving the old one in place until the new one is whole. */
    public Spool(Path file, Records records) throws IOException {
        this.file = file;
        this.channel = replace(records);
    }

    /** Goes on with the file that these were read from. */
    public Spool(Path file, SpoolContents found) throws IOException {
        this.file = file;
        batch = found.lastBatch();
        if (found.appendable()) {
            channel = FileChannel.open(file, StandardOpenOption.WRITE);
            // A process that was killed may have left its last write unsynced.
            channel.force(false);
            size = channel.size();
        } else {
            channel = replace(found.records());
        }
    }

    /** All that is whole in the file. */
    public static Records recover(Path file) throws IOException {
        return SpoolContents.read(file).records();
    }

    /**
     * Returns once the records are on disk.
     *
     * @param earlier the versions that the file has
     */
    public void append(Records records, RecordLookup earlier) throws IOException {
        List<SpoolEntry> entries = entries(records, earlier).toList();
        append(entries.stream().map(entry -> entry.in(batch + 1, entries.size())), true);
        batch++;
        records.calls().forEach(it -> noteWritten(it.id(), earlier.find(it.id())));
        records.incidents().forEach(it -> noteWritten(it.id(), earlier.find(it.id())));
    }

    private void noteWritten(Object id, Optional<?> earlier) {
        earlier.ifPresentOrElse(any -> backed.add(id), () -> backed.remove(id));
    }

    /** Notes that SQL has been given all up to that batch. It is not synced: losing it only makes a restart slower. */
    public void noteInSql(long upTo) throws IOException {
        append(Stream.of(SpoolEntry.inSql(upTo).in(batch, null)), false);
    }

    public void rewrite(Records records) throws IOException {
        FileChannel old = channel;
        channel = replace(records);
        torn = false;
        backed.clear();
        old.close();
    }

    public long size() {
        return size;
    }

    /** The number of the last write. */
    public long batch() {
        return batch;
    }

    private void append(Stream<SpoolEntry> entries, boolean sync) throws IOException {
        if (torn) {
            // Whole lines of a write that failed would otherwise outlast a shorter one, and outdate it.
            channel.truncate(size);
        }
        torn = true;
        long end = write(channel, size, entries);
        if (sync) {
            channel.force(false);
        }
        size = end;
        torn = false;
    }

    private Stream<SpoolEntry> entries(Records records, RecordLookup earlier) {
        return Stream.of(
                        records.calls().stream()
                                .map(it -> SpoolEntry.of(
                                        it, GrowingLists.OF_CALL.kept(base(it.id(), earlier.find(it.id())), it))),
                        records.incidents().stream()
                                .map(it -> SpoolEntry.of(
                                        it, GrowingLists.OF_INCIDENT.kept(base(it.id(), earlier.find(it.id())), it))),
                        records.callbacks().stream().map(SpoolEntry::of))
                .flatMap(Function.identity());
    }

    private <R> @Nullable R base(Object id, Optional<R> earlier) {
        return backed.contains(id) ? earlier.orElse(null) : null;
    }

    private FileChannel replace(Records records) throws IOException {
        Path fresh = file.resolveSibling(file.getFileName() + ".new");
        FileChannel out = FileChannel.open(
                fresh, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        try (FileChannel folder = FileChannel.open(file.getParent())) {
            long end = write(out, 0, ("ringback-spool " + FORMAT + "\n").getBytes(UTF_8));
            end = write(out, end, entries(records, new RecordSet()).map(entry -> entry.in(batch, null)));
            out.force(false);
            Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
            size = end;
            forceQuietly(folder);
            return out;
        } catch (IOException fault) {
            out.close();
            Files.deleteIfExists(fresh);
            throw fault;
        }
    }

    /** The move has happened, so the new file must be used even where a folder cannot be synced. */
    private static void forceQuietly(FileChannel folder) {
        try {
            folder.force(true);
        } catch (IOException fault) {
            LOG.warn("The data folder could not be synced: {}", Failure.reason(fault));
        }
    }

    private static long write(FileChannel to, long at, Stream<SpoolEntry> entries) throws IOException {
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        long end = at;
        for (SpoolEntry entry : entries.toList()) {
            CheckedLine.write(entry, lines);
            if (lines.size() > BYTES_AT_ONCE) {
                end = write(to, end, lines.toByteArray());
                lines.reset();
            }
        }
        return write(to, end, lines.toByteArray());
    }

    private static long write(FileChannel to, long at, byte[] content) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(content);
        while (bytes.hasRemaining()) {
            to.write(bytes, at + bytes.position());
        }
        return at + bytes.limit();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
