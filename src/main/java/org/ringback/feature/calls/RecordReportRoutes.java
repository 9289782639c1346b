package org.ringback.feature.calls;

import java.time.Instant;
import java.util.function.Function;
import org.ringback.engine.Engine;
import org.ringback.engine.port.Archive;
import org.ringback.http.Paging;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.Spreadsheet;
import org.ringback.http.access.Permission;

/** The reports of wrong or missing location records, for the provider. */
final class RecordReportRoutes {
    private RecordReportRoutes() {}

    static void mount(Routes routes, Engine engine, Archive archive) {
        Function<Request, Instant> since =
                request -> request.since(engine.policy().timeZone());
        routes.get("/record-reports", Permission.WATCH, "Reports of wrong or missing location records.")
                .query("from")
                .lists(
                        RecordReportView.class,
                        request -> archive.calls(Archive.Flag.RECORD_REPORTED, since.apply(request), request.range())
                                .thenApply(page -> Paging.listing(page, RecordReportView::of)));
        routes.get("/record-reports.csv", Permission.WATCH, "Those reports as one file.")
                .query("from")
                .sends(
                        Spreadsheet.TYPE,
                        request -> archive.calls(
                                        Archive.Flag.RECORD_REPORTED,
                                        since.apply(request),
                                        new Archive.Range(Integer.MAX_VALUE - 1, null))
                                .thenApply(page -> request.visible(page.items())),
                        RecordReportView::csv);
    }
}
