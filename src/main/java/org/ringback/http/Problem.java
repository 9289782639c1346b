package org.ringback.http;

import static java.util.Objects.requireNonNullElse;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.ringback.common.TemporarilyUnavailable;
import org.ringback.core.model.Refusal;
import org.ringback.engine.Failure;
import org.ringback.engine.port.Archive;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A request that fails, as an RFC 9457 problem document. */
public final class Problem extends RuntimeException {
    private static final Logger LOG = LoggerFactory.getLogger(Problem.class);

    private final int status;

    public Problem(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    record Document(String type, String title, int status, String detail) {}

    public static Problem badRequest(String detail) {
        return new Problem(400, detail);
    }

    static void respond(RoutingContext context, int status) {
        Problem problem = status == 413
                ? new Problem(413, "The body is over " + context.get(Route.BODY_LIMIT) + " bytes.")
                : of(context.failure(), status);
        if (!context.response().headWritten()) {
            problem.sendOn(context.response());
        }
    }

    void sendOn(HttpServerResponse response) {
        if (status == 401) {
            response.putHeader("WWW-Authenticate", "Bearer");
        }
        String title = HttpResponseStatus.valueOf(status).reasonPhrase();
        response.setStatusCode(status)
                .putHeader("Content-Type", "application/problem+json")
                .end(Json.write(new Document("about:blank", title, status, requireNonNullElse(getMessage(), title))));
    }

    /** Whether the request was turned down before it had done anything. */
    static boolean isRefusal(Throwable fault) {
        Throwable cause = fault instanceof CompletionException ? fault.getCause() : fault;
        return cause instanceof Problem
                || cause instanceof Refusal
                || cause instanceof Failure
                || cause instanceof Archive.Unavailable;
    }

    private static Problem of(@Nullable Throwable fault, int status) {
        if (fault instanceof CompletionException) {
            return of(fault.getCause(), status);
        }
        if (fault instanceof Problem problem) {
            return problem;
        }
        if (fault instanceof Refusal refusal) {
            return new Problem(
                    refusal.kind() == Refusal.Kind.NOT_FOUND ? 404 : 409, requireNonNullElse(refusal.getMessage(), ""));
        }
        if (fault instanceof Failure failure) {
            return new Problem(
                    failure.getCause() instanceof IOException ? 503 : 400,
                    requireNonNullElse(failure.getMessage(), ""));
        }
        if (fault instanceof Archive.Unavailable) {
            return new Problem(
                    503, "The database cannot be read just now. Calls are still being handled; see /health.");
        }
        if (fault instanceof TemporarilyUnavailable away) {
            return new Problem(503, requireNonNullElse(away.getMessage(), ""));
        }
        if (fault instanceof TimeoutException) {
            return new Problem(
                    503,
                    "The request was taken, but is not yet on disk. Check /health, and look before you repeat it.");
        }
        return switch (status) {
            case 400 -> badRequest("The request's address or body is malformed.");
            case 404 -> new Problem(404, "There is no such route.");
            case 405 -> new Problem(405, "The route does not take this method.");

            default -> {
                LOG.error("A request failed", fault);
                yield new Problem(500, "Ringback met a bug. Its log has the details.");
            }
        };
    }
}
