package org.ringback.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.engine.Failure;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.http.access.Actor;
import org.ringback.http.access.Visibility;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes a write with an {@code Idempotency-Key} act at most once. Each key goes to a file before its request acts, so
 * that this holds through a crash too. The rest of the state belongs to the server's event loop.
 */
public final class IdempotencyKeys implements AutoCloseable {
    public static final String HEADER = "Idempotency-Key";

    private static final Logger LOG = LoggerFactory.getLogger(IdempotencyKeys.class);
    private static final int MOST_KEYS = 20_000;
    private static final int MOST_ANSWERS = 500;

    /** A stalled disk must not hold up what a call taker does. */
    private static final int LONGEST_WRITE_MILLIS = 500;

    record Reply(String text, @Nullable String location) {}

    private record Earlier(String fingerprint, long sealChanges, Future<Reply> reply) {}

    private final Set<String> seen = new LinkedHashSet<>();
    private final Map<String, Earlier> answers = new LinkedHashMap<>();
    private final ExecutorService disk = Threads.single(ThreadName.REQUEST_KEYS);
    private final Path file;
    private final Visibility guard;
    private int lines;

    IdempotencyKeys(Path file, Visibility guard) {
        this.guard = guard;
        this.file = file;
        try {
            List<String> kept = Files.exists(file) ? Files.readAllLines(file, ISO_8859_1) : List.of();
            seen.addAll(kept);
            lines = kept.size();
        } catch (IOException fault) {
            throw new Failure("Cannot read " + file, fault);
        }
    }

    /** The reply to the first request with this key. */
    Future<Reply> once(Request request, Supplier<Future<Reply>> act) {
        RoutingContext context = request.context();
        String given = context.request().getHeader(HEADER);
        if (given == null) {
            return act.get();
        }
        if (!given.matches("[\\x20-\\x7E]{1,255}")) {
            throw Problem.badRequest(HEADER + " must be 1 to 255 ASCII characters.");
        }
        String key = Secrets.digest(request.by() + "\n" + given);
        String fingerprint = context.request().uri()
                + (context.body().isEmpty()
                        ? ""
                        : Secrets.digest(context.body().buffer().getBytes()));
        if (!seen.add(key)) {
            return replay(key, fingerprint, request.actor());
        }
        long sealChanges = guard.changes();
        Future<Reply> reply = Future.fromCompletionStage(
                        note(key), context.vertx().getOrCreateContext())
                .compose(noted -> act.get())
                .onFailure(fault -> forgetIfRefused(key, fault));
        answers.put(key, new Earlier(fingerprint, sealChanges, reply));
        trim(answers.keySet(), MOST_ANSWERS);
        trim(seen, MOST_KEYS);
        return reply;
    }

    private Future<Reply> replay(String key, String fingerprint, Actor actor) {
        Earlier earlier = answers.get(key);
        // R4: an answer from before a seal may show what that hides.
        if (earlier == null || (guard.restricts(actor) && earlier.sealChanges() != guard.changes())) {
            throw new Problem(
                    409, "This request came before, and its answer is no longer kept. Look whether it was done.");
        }
        if (!earlier.fingerprint().equals(fingerprint)) {
            throw new Problem(422, "This " + HEADER + " was used for another request.");
        }
        return earlier.reply();
    }

    /** A refused request did nothing, so it may be tried again. After any other fault, nobody knows. */
    private void forgetIfRefused(String key, Throwable fault) {
        if (Problem.isRefusal(fault)) {
            seen.remove(key);
            answers.remove(key);
        }
    }

    private CompletableFuture<Boolean> note(String key) {
        boolean afresh = ++lines > 2 * MOST_KEYS;
        List<String> keys = afresh ? List.copyOf(seen) : List.of(key);
        lines = afresh ? keys.size() : lines;
        return CompletableFuture.supplyAsync(() -> write(keys, afresh), disk)
                .completeOnTimeout(false, LONGEST_WRITE_MILLIS, TimeUnit.MILLISECONDS);
    }

    private boolean write(List<String> keys, boolean afresh) {
        try {
            Files.write(
                    file,
                    keys,
                    StandardOpenOption.CREATE,
                    afresh ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND);
            return true;
        } catch (IOException fault) {
            LOG.warn("Cannot write {}: {}", file, Failure.reason(fault));
            return false;
        }
    }

    private static void trim(Set<String> oldestFirst, int most) {
        while (oldestFirst.size() > most) {
            oldestFirst.remove(oldestFirst.iterator().next());
        }
    }

    @Override
    public void close() {
        disk.shutdown();
    }
}
