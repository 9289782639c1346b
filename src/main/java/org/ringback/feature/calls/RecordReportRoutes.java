package org.ringback.feature.calls;

import java.time.ZoneId;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.ringback.common.Spreadsheet;
import org.ringback.engine.Engine;
import org.ringback.engine.port.Archive;
import org.ringback.http.Paging;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.access.Permission;

/** The reports of wrong or missing location records, for the provider. */
final class RecordReportRoutes {
    private RecordReportRoutes() {}

    static void mount(Routes routes, Engine engine, Archive archive) {
        routes.get("/record-reports", Permission.WATCH, "Reports of wrong or missing location records.")
                .query("from")
                .lists(
                        RecordReportView.class,
                        request -> archive.calls(
                                        Archive.Flag.RECORD_REPORTED,
                                        request.since(engine.policy().timeZone()),
                                        request.range())
                                .thenApply(page -> Paging.listing(page, RecordReportView::of)));
        routes.get("/record-reports.csv", Permission.WATCH, "Those reports as one file.")
                .query("from", Spreadsheet.READABLE)
                .sends(
                        Spreadsheet.TYPE,
                        request -> file(request, archive, engine.policy().timeZone()),
                        Supplier::get);
    }

    private static CompletableFuture<Supplier<String>> file(Request request, Archive archive, ZoneId zone) {
        boolean readable = request.flag(Spreadsheet.READABLE);
        return archive.calls(
                        Archive.Flag.RECORD_REPORTED,
                        request.since(zone),
                        new Archive.Range(Integer.MAX_VALUE - 1, null))
                .thenApply(page -> request.visible(page.items()))
                .thenApply(calls ->
                        () -> readable ? RecordReportView.readableCsv(calls, zone) : RecordReportView.csv(calls));
    }
}
