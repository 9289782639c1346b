package org.ringback.feature.audit;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Spreadsheet;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.engine.Engine;
import org.ringback.engine.port.Archive;
import org.ringback.http.Paging;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.access.Permission;

/** Searching the audit log. */
public final class AuditRoutes {
    private static final Instant FOR_EVER = Instant.ofEpochMilli(Long.MAX_VALUE);

    private static final int MOST_IN_A_FILE = 10_000;

    /** The starts of the actions that an administrator may read. None of their subjects is about a caller. */
    private static final List<String> ADMINISTRATION = List.of(
            "users.",
            "tokens.",
            "session.",
            "policy.",
            "history.uploads",
            "history.batches.",
            "map.uploads",
            "notes.import",
            "reports.",
            AuditChain.BROKEN);

    private final Engine engine;
    private final AuditLog log;
    private final RecordNames names;

    public AuditRoutes(Engine engine, AuditLog log, RecordNames names) {
        this.engine = engine;
        this.log = log;
        this.names = names;
    }

    public void mount(Routes routes) {
        mount(routes, "/audit", Permission.SUPERVISE, "Who read or did what.", this::findAny);
        mount(
                routes,
                "/audit/administration",
                Permission.ADMINISTER,
                "The entries about administration.",
                this::findAdministration);
    }

    private void mount(
            Routes routes,
            String path,
            Permission permission,
            String summary,
            BiFunction<Request, Archive.Range, CompletableFuture<Paging.Listing<AuditLogEntryView>>> find) {
        routes.get(path, permission, summary)
                .query("by", "action", "subject", "from", "to")
                .lists(AuditLogEntryView.class, request -> find.apply(request, request.range()));
        routes.get(path + ".csv", permission, "Those entries as one file.")
                .query("by", "action", "subject", "from", "to")
                .sends(
                        Spreadsheet.TYPE,
                        request -> find.apply(request, new Archive.Range(MOST_IN_A_FILE, null)),
                        this::csv);
        routes.get(path + "/checkpoint.txt", permission, "A signed line that vouches for the whole log so far.")
                .sends(
                        "text/plain; charset=utf-8",
                        request -> log.checkpoint(),
                        line -> line.orElseThrow(() -> new Problem(409, "The audit log is empty.")) + "\n");
    }

    private CompletableFuture<Paging.Listing<AuditLogEntryView>> findAny(Request request, Archive.Range range) {
        AuditLog.Search search = search(request, engine.policy().timeZone());
        Optional<PhoneNumber> phone = RecordNames.phoneIn(search.subject());
        List<String> spellings =
                phone.map(it -> List.of(it.digits(), it.display())).orElse(List.of());
        return names.idsOf(search.subject())
                .thenCompose(ids -> log.search(search.orAbout(ids, spellings), range))
                // A search for a caller is itself a look-up. It is logged after the search, so as not to head its own
                // result.
                .thenCompose(page -> phone.isPresent() && range.after() == null
                        ? log.record(request.by(), "audit.search", phone.get().display())
                                .thenApply(logged -> page)
                        : CompletableFuture.completedFuture(page))
                .thenCompose(page -> names.of(
                                page.items().stream().map(AuditWords::idIn).collect(Collectors.toSet()))
                        .thenCompose(found -> views(page, found)));
    }

    /** An administrator sees no caller, so no number is looked up, and no id is named. */
    private CompletableFuture<Paging.Listing<AuditLogEntryView>> findAdministration(
            Request request, Archive.Range range) {
        return log.search(search(request, engine.policy().timeZone()).onlyWithin(ADMINISTRATION), range)
                .thenCompose(page -> views(page, Map.of()));
    }

    private CompletableFuture<Paging.Listing<AuditLogEntryView>> views(
            Archive.Page<AuditLog.Entry> page, Map<String, RecordNames.Name> found) {
        return names.linksOf(page.items())
                .thenApply(links -> Paging.listing(
                        page,
                        entry ->
                                AuditLogEntryView.of(entry, found.get(AuditWords.idIn(entry)), links.get(entry.id()))));
    }

    private String csv(Paging.Listing<AuditLogEntryView> entries) {
        ZoneId zone = engine.policy().timeZone();
        String rows = Spreadsheet.csv(
                List.of(
                        "When (" + zone + ")",
                        "Who",
                        "Action",
                        "Subject",
                        "Action in the API",
                        "Subject in the API",
                        "Entry"),
                entries.items().stream()
                        .map(it -> Stream.<@Nullable Object>of(
                                Spreadsheet.time(it.at(), zone),
                                it.by(),
                                it.actionText(),
                                it.subjectText(),
                                it.action(),
                                it.subject(),
                                it.chainText())));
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
