package org.ringback.http;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.FieldWords;
import org.ringback.common.TemporarilyUnavailable;
import org.ringback.core.model.Refusal;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.engine.port.Archive;
import org.ringback.http.access.Permission;
import org.ringback.http.access.Role;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A request that fails, as an RFC 9457 problem document. */
public final class Problem extends RuntimeException {
    private static final Logger LOG = LoggerFactory.getLogger(Problem.class);

    private final int status;

    private final String message;

    public Problem(int status, String detail) {
        this(status, detail, detail);
    }

    /** @param message the same for a person at a screen, with no API names or ids */
    public Problem(int status, String detail, String message) {
        super(detail, null, false, false);
        this.status = status;
        this.message = message;
    }

    record Document(String type, String title, int status, String detail, String message) {}

    /** @param fault the rest of the sentence, such as "is required" */
    public static Problem inField(String name, String fault) {
        return new Problem(400, "\"" + name + "\" " + fault + ".", FieldWords.sentence(name, fault));
    }

    /** As {@link #inField}, for a query's parameter. */
    public static Problem inParameter(String name, String fault) {
        return new Problem(400, name + " " + fault + ".", FieldWords.sentence(name, fault));
    }

    static Problem lacking(Permission permission) {
        String roles = Stream.of(Role.values())
                .filter(role -> Role.permissionsOf(List.of(role)).contains(permission))
                .map(Words::named)
                .collect(joining(" or "));
        return new Problem(403, "This needs the permission " + permission + ".", "This needs the role " + roles + ".");
    }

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
                .end(Json.write(
                        new Document("about:blank", title, status, requireNonNullElse(getMessage(), title), message)));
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
                    refusal.kind() == Refusal.Kind.NOT_FOUND ? 404 : 409,
                    requireNonNullElse(refusal.getMessage(), ""),
                    refusal.withoutIds());
        }
        if (fault instanceof Failure failure) {
            return new Problem(
                    failure.getCause() instanceof IOException ? 503 : 400,
                    requireNonNullElse(failure.getMessage(), ""));
        }
        if (fault instanceof Archive.Unavailable) {
            return new Problem(
                    503,
                    "The database cannot be read just now. Calls are still being handled; see /health.",
                    "The database cannot be read just now. Calls are still being handled.");
        }
        if (fault instanceof RejectedExecutionException) {
            return new Problem(503, "Ringback is too far behind to take this now. Nothing was done; try again.");
        }
        if (fault instanceof TemporarilyUnavailable away) {
            return new Problem(503, requireNonNullElse(away.getMessage(), ""));
        }
        if (fault instanceof TimeoutException) {
            return new Problem(
                    503,
                    "The request was taken, but is not yet on disk. Check /health, and look before you repeat it.",
                    "That was taken, but is not yet saved. Look whether it was done before you repeat it.");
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
