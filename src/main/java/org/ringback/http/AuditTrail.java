package org.ringback.http;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ringback.http.access.Audit;
import org.ringback.http.access.Permission;

/** Puts each write, and each look-up of a caller, in the audit log. It belongs to the server's event loop. */
final class AuditTrail {
    /** A screen or a script that reads the same thing again and again is logged this often. */
    private static final Duration SAME_READ_WITHIN = Duration.ofMinutes(1);

    private record Read(String by, String action, String subject) {}

    private final Set<Read> lately = new HashSet<>();
    private final Audit audit;
    private Instant since = Instant.EPOCH;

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
            audit.record(request.by(), action, made == null ? subject : made.substring(made.lastIndexOf('/') + 1));
        } else if (route.permission == Permission.WATCH && isNew(new Read(request.by(), action, subject))) {
            audit.record(request.by(), action, subject);
        }
    }

    private boolean isNew(Read read) {
        Instant now = Instant.now();
        if (since.plus(SAME_READ_WITHIN).isBefore(now)) {
            lately.clear();
            since = now;
        }
        boolean ofCallers = !read.subject().isEmpty()
                || Set.of("calls.read", "incidents.read", "callbacks.read").contains(read.action());
        return ofCallers && lately.add(read);
    }
}
