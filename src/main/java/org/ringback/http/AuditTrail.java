package org.ringback.http;

import static java.util.stream.Collectors.joining;

import io.vertx.core.Future;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.ringback.http.access.Audit;
import org.ringback.http.access.Permission;
import org.ringback.http.access.RepeatedReads;

/** Puts each write, and each look-up of a caller, in the audit log. It belongs to the server's event loop. */
final class AuditTrail {
    /** Where a request keeps the subject that its handler has chosen. */
    static final String SUBJECT = "auditSubject";

    private static final Set<String> LISTS_OF_CALLERS = Set.of("calls.read", "incidents.read", "callbacks.read");

    /** A stalled disk must not hold up a call taker, whose next typed line waits for the answer to this one. */
    private static final long LONGEST_WAIT_MILLIS = 500;

    private final RepeatedReads reads = new RepeatedReads();
    private final Audit audit;

    AuditTrail(Audit audit) {
        this.audit = audit;
    }

    /** {@code POST /calls/:id/marks} is {@code calls.marks}, and {@code GET /calls/:id} is {@code calls.read}. */
    static String action(Route route) {
        String name = route.path.replaceAll("/:\\w+", "").substring(1).replace('/', '.');
        if (!route.isWrite()) {
            return name + ".read";
        }
        return route.status == 201 && !name.contains(".") ? name + ".add" : name;
    }

    void note(Route route, String action, Request request) {
        String subject = Stream.concat(
                        request.context().pathParams().entrySet().stream()
                                .filter(it -> !it.getKey().equals("*"))
                                .map(Map.Entry::getValue),
                        route.parameters.stream()
                                .flatMap(name -> request.parameter(name).map(value -> name + "=" + value).stream()))
                .collect(joining(" "));
        if (route.isWrite()) {
            String made = request.context().response().headers().get("Location");
            String usual = made == null ? subject : made.substring(made.lastIndexOf('/') + 1);
            audit.record(request.by(), action, request.context().get(SUBJECT, usual) + reason(route, request));
        } else if (route.permission == Permission.WATCH
                && (!subject.isEmpty() || LISTS_OF_CALLERS.contains(action))
                && reads.isNew(request.by(), action, subject, Instant.now())) {
            audit.record(request.by(), action, subject);
        }
    }

    /** A write is done by now, so it is answered even if the disk refuses its entry. */
    Future<Void> settled(Request request) {
        return Future.fromCompletionStage(
                audit.settled().completeOnTimeout(null, LONGEST_WAIT_MILLIS, TimeUnit.MILLISECONDS),
                request.context().vertx().getOrCreateContext());
    }

    private static String reason(Route route, Request request) {
        try {
            return route.fields.contains("reason")
                    ? request.body().optionalText("reason").map(": "::concat).orElse("")
                    : "";
        } catch (Problem notText) {
            // The handler had no use for it, and what was done must still be logged.
            return "";
        }
    }
}
