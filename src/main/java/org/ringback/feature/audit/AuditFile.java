package org.ringback.feature.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.ringback.feature.audit.AuditChain.PER_BATCH;

import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.common.signing.SigningKey;
import org.ringback.storage.format.Documents;

/**
 * The whole log as one file, just as the database has it: its checkpoints, a line of JSON for each entry, and a signed
 * digest of all those. It is read and written a batch at a time.
 */
public final class AuditFile {
    static final String FIRST_LINE = "ringback-audit-log 1";
    static final String END = "ringback-audit-end";

    /**
     * @param link null for an entry that has none
     * @param entry null for a link whose entry is gone
     */
    record Line(@Nullable Link link, AuditLog.@Nullable Entry entry) {}

    private static final String LINKED = """
            SELECT number, earlier, about, hash, id, created_ms, actor, action, subject
            FROM audit_chain LEFT JOIN audit_log ON id = entry_id
            WHERE number > ? AND number <= ? ORDER BY number LIMIT ?""";
    private static final String EACH_ENTRY = """
            SELECT number, id, created_ms, actor, action, subject
            FROM audit_log LEFT JOIN audit_chain ON entry_id = id WHERE id %s ? ORDER BY id LIMIT ?""";

    private final Handle handle;
    private final DigestOutputStream out;
    private long entries;

    private AuditFile(Handle handle, OutputStream out) {
        this.handle = handle;
        this.out = new DigestOutputStream(out, Secrets.sha256());
    }

    /** Gives the number of entries. A server may be adding more meanwhile. */
    public static long write(Handle handle, SigningKey key, OutputStream out) throws IOException {
        AuditFile file = new AuditFile(handle, out);
        file.line(FIRST_LINE);
        // In this order, so that no checkpoint is of a link that came too late for the file.
        file.checkpoints();
        file.chain();
        file.unlinked();
        String digest = HexFormat.of().formatHex(file.out.getMessageDigest().digest());
        file.line(SignedLine.write(END + " " + digest + " " + Instant.now().truncatedTo(ChronoUnit.SECONDS), key));
        return file.entries;
    }

    private void checkpoints() throws IOException {
        long after = Long.MIN_VALUE;
        List<Map.Entry<Long, String>> batch;
        do {
            batch = handle.select(
                            "SELECT number, line FROM audit_checkpoints WHERE number > ? ORDER BY number LIMIT ?",
                            after,
                            PER_BATCH)
                    .map((row, context) -> Map.entry(row.getLong(1), row.getString(2)))
                    .list();
            for (Map.Entry<Long, String> checkpoint : batch) {
                // What a row holds must not be able to pass for other lines of the file.
                line(
                        Checkpoint.LINE.matcher(checkpoint.getValue()).matches()
                                ? checkpoint.getValue()
                                : Checkpoint.NAME + " " + checkpoint.getKey());
                after = checkpoint.getKey();
            }
        } while (batch.size() == PER_BATCH);
    }

    private void chain() throws IOException {
        long last = AuditChain.last(handle).number();
        long after = Long.MIN_VALUE;
        List<Line> batch;
        do {
            batch = handle.select(LINKED, after, last, PER_BATCH)
                    .map((row, context) ->
                            new Line(AuditChain.link(row), row.getString("id") == null ? null : AuditChain.entry(row)))
                    .list();
            for (Line line : batch) {
                entry(line);
                after = requireNonNull(line.link).number();
            }
        } while (batch.size() == PER_BATCH);
    }

    private void unlinked() throws IOException {
        String after = null;
        List<Map.Entry<AuditLog.Entry, Boolean>> batch;
        do {
            batch = handle.select(
                            EACH_ENTRY.formatted(after == null ? ">=" : ">"), requireNonNullElse(after, ""), PER_BATCH)
                    .map((row, context) -> Map.entry(AuditChain.entry(row), row.getObject("number") == null))
                    .list();
            for (Map.Entry<AuditLog.Entry, Boolean> each : batch) {
                if (each.getValue()) {
                    entry(new Line(null, each.getKey()));
                }
                after = each.getKey().id();
            }
        } while (batch.size() == PER_BATCH);
    }

    private void entry(Line line) throws IOException {
        entries += line.entry == null ? 0 : 1;
        line(Documents.write(line));
    }

    private void line(String text) throws IOException {
        out.write((text + "\n").getBytes(UTF_8));
    }
}
