package org.ringback.storage.spool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.storage.format.CheckedLine;
import org.ringback.storage.format.Documents;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The spool file. After a header, each line is a CRC-32C in hex, a space, and records as JSON. A line is all or
 * nothing, and a later version of a record replaces an earlier one.
 */
public final class Spool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);
    private static final String HEADER = "ringback-spool 1";

    private static final int CASES_PER_LINE = 100;

    private final Path file;
    private FileChannel channel;
    private long size;

    /** Starts the file afresh with these records, leaving the old one in place until the new one is whole. */
    public Spool(Path file, Records records) throws IOException {
        this.file = file;
        this.channel = replace(records);
    }

    /** All that is whole in the file. A damaged file is kept beside the spool, and the damage is logged. */
    public static Records recover(Path file) throws IOException {
        RecordSet latest = new RecordSet();
        if (!Files.exists(file)) {
            return latest.records();
        }
        List<Integer> damaged = new ArrayList<>();
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
            int number = 0;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                number++;
                Optional<String> json = CheckedLine.json(line);
                if (json.isPresent()) {
                    latest.put(parse(json.get(), file, number));
                } else if (!line.equals(HEADER) && line.matches("ringback-spool \\d+")) {
                    throw new Failure(file + " was written by a newer version of Ringback");
                } else if (!line.equals(HEADER)) {
                    damaged.add(number);
                    for (String whole : CheckedLine.salvage(line)) {
                        latest.put(parse(whole, file, number));
                    }
                }
            }
        }
        if (!damaged.isEmpty()) {
            Path copy = Files.createTempFile(file.getParent(), "spool-damaged-", "");
            Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
            LOG.warn(
                    "{} is damaged in {}, first at line {}. The rest was read, and the file is kept as {}",
                    file,
                    Words.count(damaged.size(), "line"),
                    damaged.get(0),
                    copy.getFileName());
        }
        return latest.records();
    }

    /** A line that is whole and yet makes no sense must not be dropped as damage. */
    private static Records parse(String json, Path file, int line) {
        try {
            return Documents.read(json, Records.class);
        } catch (UncheckedIOException unknown) {
            throw new Failure(file + " was written by a newer version of Ringback: line " + line
                    + " holds what this one does not know");
        }
    }

    /** Returns once the records are on disk. After a failure, the next write goes over whatever part was written. */
    public void append(Records records) throws IOException {
        long end = write(channel, size, CheckedLine.of(records));
        channel.force(false);
        size = end;
    }

    public void rewrite(Records records) throws IOException {
        FileChannel old = channel;
        channel = replace(records);
        old.close();
    }

    public long size() {
        return size;
    }

    private FileChannel replace(Records records) throws IOException {
        Path fresh = file.resolveSibling(file.getFileName() + ".new");
        FileChannel out = FileChannel.open(
                fresh, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        try (FileChannel folder = FileChannel.open(file.getParent())) {
            long end = write(out, 0, HEADER + "\n");
            for (Records part : records.inParts(CASES_PER_LINE)) {
                end = write(out, end, CheckedLine.of(part));
            }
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

    private static long write(FileChannel to, long at, String text) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(UTF_8));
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
