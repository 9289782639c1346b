package org.ringback.storage.cluster;

import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.ringback.core.model.call.DialogKey;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Invites;
import org.ringback.storage.sql.Database;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes locations from a standby's front door to the active server, through the database. No call waits for it. */
public final class InviteRelay implements Invites, AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(InviteRelay.class);
    private static final int MOST_WAITING = 1_000;

    /** The key of a refusal's row: the status, and the call's extension. */
    private static final Pattern REFUSAL = Pattern.compile("(\\d{3}) (.+)");

    private final Database database;
    private final ExecutorService thread =
            Threads.bounded(ThreadName.INVITE_RELAY, MOST_WAITING, new ThreadPoolExecutor.DiscardOldestPolicy());

    private record Relayed(String id, String key, String base64) {
        byte[] request() {
            return Base64.getDecoder().decode(base64);
        }
    }

    InviteRelay(Database database) {
        this.database = database;
    }

    @Override
    public void keep(DialogKey key, byte[] invite) {
        post(key.extension(), invite);
    }

    @Override
    public void moved(String dialog, byte[] request) {
        post(dialog, request);
    }

    @Override
    public void refused(DialogKey key, int status) {
        post(status + " " + key.extension(), new byte[0]);
    }

    static void deliver(Handle handle, Invites to) {
        List<Relayed> waiting = handle.select(
                        "SELECT id, ticket, request FROM relayed_invites ORDER BY created_ms LIMIT 200")
                .map((row, context) -> new Relayed(row.getString(1), row.getString(2), row.getString(3)))
                .list();
        for (Relayed relayed : waiting) {
            Matcher refusal = REFUSAL.matcher(relayed.key());
            if (refusal.matches()) {
                DialogKey.ofExtension(refusal.group(2))
                        .ifPresent(key -> to.refused(key, Integer.parseInt(refusal.group(1))));
            } else {
                DialogKey.ofExtension(relayed.key())
                        .ifPresentOrElse(
                                key -> to.keep(key, relayed.request()),
                                () -> to.moved(relayed.key(), relayed.request()));
            }
            handle.execute("DELETE FROM relayed_invites WHERE id = ?", relayed.id());
        }
    }

    private void post(String key, byte[] request) {
        long now = System.currentTimeMillis();
        thread.execute(() -> {
            try {
                database.jdbi()
                        .useTransaction(handle -> handle.execute(
                                "INSERT INTO relayed_invites (id, created_ms, ticket, request) VALUES (?, ?, ?, ?)",
                                UUID.randomUUID().toString(),
                                now,
                                key,
                                Base64.getEncoder().encodeToString(request)));
            } catch (JdbiException fault) {
                // The fault's own message quotes the request.
                LOG.warn("A call's location could not be passed to the active server, which will ask ALI for it");
            }
        });
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}
