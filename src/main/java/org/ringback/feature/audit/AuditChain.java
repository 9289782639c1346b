package org.ringback.feature.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.StatementException;
import org.ringback.common.signing.SigningKey;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes entries with their links. A link is made in its entry's transaction from the last link in the database, so
 * either server of a pair carries the one chain on, and entries that come late join it at its end. One thread uses it.
 */
final class AuditChain {
    static final int PER_BATCH = 500;

    /** The action of the entry that says that the chain was changed under a running server. */
    static final String BROKEN = "audit.broken";

    private static final Logger LOG = LoggerFactory.getLogger(AuditChain.class);
    private static final int MOST_TRIES = 10;
    private static final String ENTRY =
            "INSERT IGNORE INTO audit_log (id, created_ms, actor, action, subject) VALUES (?, ?, ?, ?, ?)";
    private static final String LINK =
            "INSERT INTO audit_chain (number, entry_id, earlier, about, hash) VALUES (?, ?, ?, ?, ?)";
    private static final String UNLINKED = """
            SELECT id, created_ms, actor, action, subject FROM audit_log
            WHERE created_ms >= :at AND (created_ms > :at OR id > :id)
            AND NOT EXISTS (SELECT 1 FROM audit_chain WHERE entry_id = id)
            ORDER BY created_ms, id LIMIT :limit""";

    private final Jdbi jdbi;

    /** The newest link that this server has seen committed. */
    private Link seen = Link.START;

    private boolean hasEarlierEntries;

    AuditChain(Jdbi jdbi) {
        this.jdbi = jdbi;
    }

    /**
     * Links one batch of the entries from before the chain, and says whether all are now in it. They come before any
     * other link, so a row that is slipped in later can never pass for one.
     */
    boolean takeInEarlierEntries() {
        if (!hasEarlierEntries) {
            hasEarlierEntries = write(handle -> {
                Link last = last(handle);
                if (!last.earlier()) {
                    return true;
                }
                Optional<AuditLog.Entry> after = handle.select(
                                "SELECT id, created_ms, actor, action, subject FROM audit_log JOIN audit_chain ON entry_id = id WHERE number = ?",
                                last.number())
                        .map((row, context) -> entry(row))
                        .findOne();
                List<AuditLog.Entry> entries = handle.createQuery(UNLINKED)
                        .bind("at", after.map(it -> it.at().toEpochMilli()).orElse(Long.MIN_VALUE))
                        .bind("id", after.map(AuditLog.Entry::id).orElse(""))
                        .bind("limit", PER_BATCH)
                        .map((row, context) -> entry(row))
                        .list();
                link(handle, last, entries, true);
                return entries.size() < PER_BATCH;
            });
        }
        return hasEarlierEntries;
    }

    /** One that is in the chain already is passed over, since the spool gives its entries again after a start. */
    void append(List<AuditLog.Entry> entries) {
        seen = write(handle -> {
            Set<String> linked = new HashSet<>(
                    links(handle, entries.stream().map(AuditLog.Entry::id).toList())
                            .keySet());
            List<AuditLog.Entry> fresh = Stream.concat(noticeOfDamage(handle).stream(), entries.stream())
                    .filter(entry -> linked.add(entry.id()))
                    .map(AuditChain::storable)
                    .toList();
            try (PreparedBatch rows = handle.prepareBatch(ENTRY)) {
                fresh.forEach(it -> rows.add(it.id(), it.at().toEpochMilli(), it.by(), it.action(), it.subject()));
                rows.execute();
            }
            return link(handle, last(handle), fresh, false);
        });
    }

    /** Signs the newest link, unless it has a checkpoint already, and gives that line. Empty if the log is. */
    Optional<String> checkpoint(SigningKey key) {
        append(List.of());
        Link last = seen;
        if (last.number() == 0) {
            return Optional.empty();
        }
        Optional<String> stored = jdbi.withHandle(
                handle -> handle.select("SELECT line FROM audit_checkpoints WHERE number = ?", last.number())
                        .mapTo(String.class)
                        .findOne());
        if (stored.filter(line -> line.contains(last.hash())).isPresent()) {
            return stored;
        }
        String line = Checkpoint.sign(last, Instant.now(), key);
        jdbi.useTransaction(handle -> handle.execute(
                "INSERT IGNORE INTO audit_checkpoints (number, line) VALUES (?, ?)", last.number(), line));
        // A log that is sent to another machine is beyond the reach of whoever can change the database.
        LOG.info("{}", line);
        return Optional.of(line);
    }

    /** Otherwise the next checkpoint would vouch for a chain that someone has cut short, or has hashed again. */
    private Optional<AuditLog.Entry> noticeOfDamage(Handle handle) {
        Optional<String> hash = handle.select("SELECT hash FROM audit_chain WHERE number = ?", seen.number())
                .mapTo(String.class)
                .findOne();
        if (seen.number() == 0 || hash.equals(Optional.of(seen.hash()))) {
            return Optional.empty();
        }
        String notice = "link " + seen.number() + " had the hash " + seen.hash() + ", and "
                + (hash.isEmpty() ? "is gone" : "now has another");
        LOG.error("The audit log has been changed in the database: {}", notice);
        return Optional.of(new AuditLog.Entry(
                UUID.randomUUID().toString(),
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                "Ringback",
                BROKEN,
                notice));
    }

    /** Two servers may both write around a takeover. One then finds its number taken, and starts again. */
    private <T> T write(Function<Handle, T> work) {
        for (int tries = 1; ; tries++) {
            try {
                return jdbi.inTransaction(work::apply);
            } catch (StatementException fault) {
                boolean taken = fault.getCause() instanceof SQLException sql && "23000".equals(sql.getSQLState());
                if (!taken || tries == MOST_TRIES) {
                    throw fault;
                }
            }
        }
    }

    private static Link link(Handle handle, Link before, List<AuditLog.Entry> entries, boolean earlier) {
        Link link = before;
        try (PreparedBatch rows = handle.prepareBatch(LINK)) {
            for (AuditLog.Entry entry : entries) {
                link = link.next(entry, earlier);
                rows.add(link.number(), entry.id(), link.earlier(), link.about(), link.hash());
            }
            rows.execute();
        }
        return link;
    }

    /** By the entries' ids. */
    static Map<String, Link> links(Handle handle, List<String> ids) {
        Map<String, Link> links = new HashMap<>();
        for (int from = 0; from < ids.size(); from += PER_BATCH) {
            handle.createQuery(
                            "SELECT entry_id, number, earlier, about, hash FROM audit_chain WHERE entry_id IN (<ids>)")
                    .bindList("ids", ids.subList(from, Math.min(ids.size(), from + PER_BATCH)))
                    .map((row, context) -> Map.entry(row.getString("entry_id"), link(row)))
                    .forEach(link -> links.put(link.getKey(), link.getValue()));
        }
        return links;
    }

    static Link last(Handle handle) {
        return handle.select("SELECT number, earlier, about, hash FROM audit_chain ORDER BY number DESC LIMIT 1")
                .map((row, context) -> link(row))
                .findOne()
                .orElse(Link.START);
    }

    static Link link(ResultSet row) throws SQLException {
        return new Link(
                row.getLong("number"), row.getBoolean("earlier"), row.getString("about"), row.getString("hash"));
    }

    static AuditLog.Entry entry(ResultSet row) throws SQLException {
        return new AuditLog.Entry(
                row.getString("id"),
                Instant.ofEpochMilli(row.getLong("created_ms")),
                row.getString("actor"),
                row.getString("action"),
                row.getString("subject"));
    }

    /** Each driver has its own way with half of a surrogate pair, and what is hashed must be what is read back. */
    private static AuditLog.Entry storable(AuditLog.Entry entry) {
        UnaryOperator<String> whole = text -> new String(text.getBytes(UTF_8), UTF_8);
        return new AuditLog.Entry(
                entry.id(),
                entry.at(),
                whole.apply(entry.by()),
                whole.apply(entry.action()),
                whole.apply(entry.subject()));
    }
}
