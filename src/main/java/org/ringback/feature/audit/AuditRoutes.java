package org.ringback.feature.audit;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Spreadsheet;
import org.ringback.engine.Engine;
import org.ringback.engine.port.Archive;
import org.ringback.http.Paging;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.access.Permission;

/** Searching the audit log. */
public final class AuditRoutes {
    private static final Instant FOR_EVER = Instant.ofEpochMilli(Long.MAX_VALUE);

    private static final int MOST_IN_A_FILE = 10_000;

    private final Engine engine;
    private final AuditLog log;
    private final RecordNames names;

    public AuditRoutes(Engine engine, AuditLog log, RecordNames names) {
        this.engine = engine;
        this.log = log;
        this.names = names;
    }

    public void mount(Routes routes) {
        routes.get("/audit", Permission.SUPERVISE, "Who read or did what.")
                .query("by", "action", "subject", "from", "to")
                .lists(AuditLogEntryView.class, request -> find(request, request.range()));
        routes.get("/audit.csv", Permission.SUPERVISE, "Those entries as one file.")
                .query("by", "action", "subject", "from", "to")
                .sends(Spreadsheet.TYPE, request -> find(request, new Archive.Range(MOST_IN_A_FILE, null)), this::csv);
    }

    private CompletableFuture<Paging.Listing<AuditLogEntryView>> find(Request request, Archive.Range range) {
        AuditLog.Search search = search(request, engine.policy().timeZone());
        return names.idsOf(search.subject())
                .thenCompose(ids -> log.search(search.orAbout(ids), range))
                .thenCompose(page -> names.of(
                                page.items().stream().map(AuditWords::idIn).collect(Collectors.toSet()))
                        .thenApply(found -> Paging.listing(
                                page, entry -> AuditLogEntryView.of(entry, found.get(AuditWords.idIn(entry))))));
    }

    private String csv(Paging.Listing<AuditLogEntryView> entries) {
        ZoneId zone = engine.policy().timeZone();
        String rows = Spreadsheet.csv(
                List.of("When (" + zone + ")", "Who", "Action", "Subject", "Action in the API", "Subject in the API"),
                entries.items().stream()
                        .map(it -> Stream.<@Nullable Object>of(
                                Spreadsheet.time(it.at(), zone),
                                it.by(),
                                it.actionText(),
                                it.subjectText(),
                                it.action(),
                                it.subject())));
        return entries.next() == null
                ? rows
                : rows
                        + Spreadsheet.line(List.of("Only the newest " + MOST_IN_A_FILE
                                + " entries are here. Narrow the dates for the rest."));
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
