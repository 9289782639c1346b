package org.ringback.feature.reports.api;

import io.vertx.core.http.HttpMethod;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ringback.common.Spreadsheet;
import org.ringback.core.policy.Policy;
import org.ringback.core.service.Unworkable;
import org.ringback.core.service.figures.JudgedCall;
import org.ringback.core.service.whatif.Trial;
import org.ringback.engine.port.Archive;
import org.ringback.feature.reports.Reports;
import org.ringback.feature.reports.Wallboard;
import org.ringback.http.Paging;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Route;
import org.ringback.http.Routes;
import org.ringback.http.access.Permission;

/** The wallboard, the reports and the calls behind them, staffing, and the what-if. None shows a caller. */
final class ReportRoutes {
    private static final int MOST_EXPORTED = 50_000;
    private static final int STAFFING_DAYS = 28;
    private static final int WHAT_IF_DAYS = 7;

    private final Reports reports;
    private final Wallboard wallboard;
    private final Supplier<Policy> policy;
    private final Clock clock;

    ReportRoutes(Reports reports, Wallboard wallboard, Supplier<Policy> policy, Clock clock) {
        this.reports = reports;
        this.wallboard = wallboard;
        this.policy = policy;
        this.clock = clock;
    }

    void mount(Routes routes) {
        routes.forAnyRole(HttpMethod.GET, "/wallboard", "The queue, the positions and each target, as they stand now.")
                .gives(WallboardView.class, request -> wallboard.now().thenApply(WallboardView::of));

        get(routes, "answer-times", "Every figure of a period, or of today.", List.of())
                .gives(AnswerTimesView.class, answering(this::answerTimes));
        get(routes, "answer-times.csv", "One table of those figures.", List.of("table"))
                .sends(Spreadsheet.TYPE, answering(this::table), Supplier::get);

        get(routes, "texts", "The text conversations of a period, which the other reports leave out.", List.of())
                .gives(TextTimesView.class, answering(this::texts));
        get(routes, "calls", "The calls behind a figure.", ReportQuery.SELECTION)
                .lists(
                        JudgedCallView.class,
                        request -> answering(query -> calls(query, request.range()))
                                .apply(request)
                                .thenApply(page -> Paging.listing(page, JudgedCallView::of)));
        get(routes, "calls.csv", "Those calls as one file.", ReportQuery.SELECTION)
                .sends(
                        Spreadsheet.TYPE,
                        request -> answering(query -> export(query, request)).apply(request),
                        Supplier::get);

        get(routes, "staffing", "The call takers needed in each hour of the week, and those who were there.", List.of())
                .gives(StaffingView.class, answering(this::staffing));
        get(routes, "staffing.csv", "That week as one file.", List.of())
                .sends(Spreadsheet.TYPE, answering(this::week), Supplier::get);

        get(routes, "what-if", "A past period, simulated as it was and with a change.", ReportQuery.TRIAL)
                .gives(WhatIfView.class, answering(this::whatIf));
    }

    private CompletableFuture<AnswerTimesView> answerTimes(ReportQuery query) {
        return reports.figures(query.period(clock.instant(), 1), query.policy()).thenApply(AnswerTimesView::of);
    }

    private CompletableFuture<TextTimesView> texts(ReportQuery query) {
        return reports.texts(query.period(clock.instant(), 1))
                .thenApply(
                        rows -> TextTimesView.of(rows, query.policy().reports().main()));
    }

    private CompletableFuture<Supplier<String>> table(ReportQuery query) {
        ReportSheets.Table table =
                query.choice("table", ReportSheets.Table.class).orElse(ReportSheets.Table.DAYS);
        ReportSheets sheets = query.sheets();
        return answerTimes(query).thenApply(report -> () -> sheets.table(report, table));
    }

    private CompletableFuture<Archive.Page<JudgedCall>> calls(ReportQuery query, Archive.Range range) {
        return reports.calls(query.period(clock.instant(), 1), query.selection(), range, query.policy());
    }

    private CompletableFuture<Supplier<String>> export(ReportQuery query, Request request) {
        ReportSheets sheets = query.sheets();
        return calls(query, new Archive.Range(MOST_EXPORTED, null)).thenApply(page -> {
            Unworkable.unless(page.next() == null, "One file holds at most 50,000 calls. Choose a shorter period.");
            return () -> sheets.calls(page.items().stream()
                    .filter(call -> request.maySee(call.row()))
                    .toList());
        });
    }

    private CompletableFuture<StaffingView> staffing(ReportQuery query) {
        return reports.figures(query.period(clock.instant(), STAFFING_DAYS), query.policy())
                .thenApply(StaffingView::of);
    }

    private CompletableFuture<Supplier<String>> week(ReportQuery query) {
        ReportSheets sheets = query.sheets();
        return staffing(query).thenApply(view -> () -> sheets.staffing(view));
    }

    private CompletableFuture<WhatIfView> whatIf(ReportQuery query) {
        Trial trial = query.trial();
        return reports.whatIf(query.period(clock.instant(), WHAT_IF_DAYS), trial, query.policy())
                .thenApply(found -> WhatIfView.of(found, trial, query.policy()));
    }

    private static Route get(Routes routes, String name, String summary, List<String> parameters) {
        List<String> form = name.endsWith(".csv") ? List.of(Spreadsheet.READABLE) : List.of();
        return routes.get("/reports/" + name, Permission.READ_REPORTS, summary)
                .query(Stream.of(ReportQuery.PERIOD, parameters, form)
                        .flatMap(List::stream)
                        .toArray(String[]::new));
    }

    /** Figures that cannot be worked with are a fault in the request. */
    private <T> Function<Request, CompletableFuture<T>> answering(Function<ReportQuery, CompletableFuture<T>> answer) {
        return request -> CompletableFuture.completedFuture(new ReportQuery(request, policy.get()))
                .thenCompose(answer)
                .exceptionallyCompose(fault -> CompletableFuture.failedFuture(
                        fault.getCause() instanceof Unworkable unfit
                                ? Problem.badRequest(String.valueOf(unfit.getMessage()))
                                : fault));
    }
}
