package org.ringback.feature.audit;

import java.time.Instant;
import java.time.ZoneId;
import java.util.function.Function;
import org.ringback.engine.Engine;
import org.ringback.http.Paging;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.access.Permission;

/** Searching the audit log. */
public final class AuditRoutes {
    private static final Instant FOR_EVER = Instant.ofEpochMilli(Long.MAX_VALUE);

    private AuditRoutes() {}

    public static void mount(Routes routes, Engine engine, AuditLog log) {
        routes.get("/audit", Permission.SUPERVISE, "Who read or did what.")
                .query("by", "action", "subject", "from", "to")
                .lists(
                        AuditLog.Entry.class,
                        request -> log.search(search(request, engine.policy().timeZone()), request.range())
                                .thenApply(page -> Paging.listing(page, Function.identity())));
    }

    private static AuditLog.Search search(Request request, ZoneId zone) {
        return new AuditLog.Search(
                request.parameter("by").orElse(""),
                request.parameter("action").orElse(""),
                request.parameter("subject").orElse(""),
                request.date("from")
                        .map(day -> day.atStartOfDay(zone).toInstant())
                        .orElse(Instant.EPOCH),
                request.date("to")
                        .map(day -> day.plusDays(1).atStartOfDay(zone).toInstant())
                        .orElse(FOR_EVER));
    }
}
