package org.ringback.storage.spool;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.storage.format.Documents;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * All that is whole in a spool file.
 *
 * @param inSql the ids of the records whose latest change SQL is known to have been given
 * @param bytes the length of the lines that still count
 * @param appendable the file is undamaged and of today's format, so it need not be written afresh
 */
public record SpoolContents(Records records, Set<String> inSql, long lastBatch, long bytes, boolean appendable) {
    private static final Logger LOG = LoggerFactory.getLogger(SpoolContents.class);

    /** A damaged file is kept beside the spool, and the damage is logged. */
    public static SpoolContents read(Path file) throws IOException {
        if (!Files.exists(file)) {
            return new SpoolContents(Records.NONE, Set.of(), 0, 0, false);
        }
        try (FileChannel channel = FileChannel.open(file)) {
            SpoolIndex index = SpoolIndex.of(channel);
            if (index.format > Spool.FORMAT) {
                throw new Failure(file + " was written by a newer version of Ringback");
            }
            List<SpoolIndex.Line> lines = index.lines();
            RecordSet latest = new RecordSet();
            lines.parallelStream()
                    .map(line -> parse(channel, line, file))
                    .toList()
                    .forEach(change -> change.accept(latest));
            if (!index.damaged.isEmpty()) {
                keepDamaged(file, index.damaged);
            }
            return new SpoolContents(
                    latest.records(),
                    inSql(lines, index),
                    index.lastBatch,
                    lines.stream().mapToLong(SpoolIndex.Line::length).sum(),
                    index.format == Spool.FORMAT && index.damaged.isEmpty() && index.endsWhole);
        }
    }

    private static Set<String> inSql(List<SpoolIndex.Line> lines, SpoolIndex index) {
        Set<String> ids = new HashSet<>();
        for (SpoolIndex.Line line : lines) {
            String id =
                    line.key() == null ? "" : line.key().substring(line.key().indexOf(' ') + 1);
            if (line.batch() <= index.inSql) {
                ids.add(id);
            } else {
                ids.remove(id);
            }
        }
        return ids;
    }

    private static Consumer<RecordSet> parse(FileChannel channel, SpoolIndex.Line line, Path file) {
        byte[] json = bytesOf(channel, line);
        Consumer<RecordSet> change;
        try {
            change = change(json, line);
        } catch (RuntimeException unknown) {
            throw notUnderstood(file, line);
        }
        return latest -> {
            try {
                change.accept(latest);
            } catch (RuntimeException unknown) {
                throw notUnderstood(file, line);
            }
        };
    }

    private static Consumer<RecordSet> change(byte[] json, SpoolIndex.Line line) {
        if (line.key() != null) {
            return Documents.read(json, SpoolEntry.class)::applyTo;
        }
        Records records = Documents.read(json, Records.class);
        return latest -> latest.put(records);
    }

    /** A line that is whole and yet makes no sense must not be dropped as damage. */
    private static Failure notUnderstood(Path file, SpoolIndex.Line line) {
        return new Failure(file + " was written by a newer version of Ringback: line " + line.number()
                + " holds what this one does not know");
    }

    private static byte[] bytesOf(FileChannel channel, SpoolIndex.Line line) {
        ByteBuffer bytes = ByteBuffer.allocate(line.length());
        try {
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, line.start() + bytes.position()) < 0) {
                    throw new EOFException("The spool has shrunk");
                }
            }
            return bytes.array();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private static void keepDamaged(Path file, List<Integer> damaged) throws IOException {
        Path copy = Files.createTempFile(file.getParent(), "spool-damaged-", "");
        Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
        LOG.warn(
                "{} is damaged in {}, first at line {}. The rest was read, and the file is kept as {}",
                file,
                Words.count(damaged.size(), "line"),
                damaged.get(0),
                copy.getFileName());
    }
}
