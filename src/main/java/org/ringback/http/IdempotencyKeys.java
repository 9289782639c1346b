package org.ringback.http;

import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.http.access.Actor;
import org.ringback.http.access.RequestLog;
import org.ringback.http.access.Visibility;

/**
 * Makes a write with an {@code Idempotency-Key} act at most once. Each key is stored before its request acts, so
 * that this holds through a crash too. The rest of the state belongs to the server's event loop.
 */
public final class IdempotencyKeys {
    public static final String HEADER = "Idempotency-Key";

    private static final int MOST_ANSWERS = 500;

    /** A stalled disk or database must not hold up what a call taker does. */
    private static final int LONGEST_WRITE_MILLIS = 500;

    record Reply(String text, @Nullable String location) {}

    private record Earlier(String fingerprint, long sealChanges, Future<Reply> reply) {}

    private final Set<String> seen = new LinkedHashSet<>();
    private final Map<String, Earlier> answers = new LinkedHashMap<>();
    private final RequestLog log;
    private final Visibility guard;

    IdempotencyKeys(RequestLog log, Visibility guard) {
        this.guard = guard;
        this.log = log;
        seen.addAll(log.keys());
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
                        log.add(key).completeOnTimeout(null, LONGEST_WRITE_MILLIS, TimeUnit.MILLISECONDS),
                        context.vertx().getOrCreateContext())
                .compose(noted -> act.get())
                .onFailure(fault -> forgetIfRefused(key, fault));
        answers.put(key, new Earlier(fingerprint, sealChanges, reply));
        trim(answers.keySet(), MOST_ANSWERS);
        trim(seen, RequestLog.MOST_KEYS);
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

    private static void trim(Set<String> oldestFirst, int most) {
        while (oldestFirst.size() > most) {
            oldestFirst.remove(oldestFirst.iterator().next());
        }
    }
}
