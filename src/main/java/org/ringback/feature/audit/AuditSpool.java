package org.ringback.feature.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.ringback.common.WholeFile;
import org.ringback.storage.format.Documents;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The audit entries that may not be in SQL yet: a file with one line of JSON for each. One thread uses it. */
final class AuditSpool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AuditSpool.class);

    private final Path file;
    private final FileChannel channel;
    private long size;
    private boolean damaged;

    AuditSpool(Path file) throws IOException {
        this.file = file;
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        size = channel.size();
        WholeFile.syncName(file);
    }

    List<AuditLog.Entry> recover() throws IOException {
        List<AuditLog.Entry> entries = new ArrayList<>();
        int number = 0;
        for (String line : new String(Files.readAllBytes(file), UTF_8).lines().toList()) {
            number++;
            try {
                if (!line.isEmpty()) {
                    entries.add(Documents.read(line, AuditLog.Entry.class));
                }
            } catch (UncheckedIOException torn) {
                damaged = true;
                LOG.warn("{} is damaged at line {}. The rest was read.", file, number);
            }
        }
        return entries;
    }

    /** Returns once they are on disk. Each starts with its line break, so a torn line never spoils the next. */
    void append(List<AuditLog.Entry> entries) throws IOException {
        ByteBuffer bytes = UTF_8.encode(
                entries.stream().map(entry -> "\n" + Documents.write(entry)).collect(joining()));
        while (bytes.hasRemaining()) {
            channel.write(bytes, size + bytes.position());
        }
        channel.force(false);
        size += bytes.limit();
    }

    long size() {
        return size;
    }

    /** A damaged line is nowhere else, so the file is first kept aside. */
    void empty() throws IOException {
        if (damaged) {
            Files.copy(
                    file,
                    Files.createTempFile(file.getParent(), "audit-spool-damaged-", ""),
                    StandardCopyOption.REPLACE_EXISTING);
            damaged = false;
        }
        channel.truncate(0);
        size = 0;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
