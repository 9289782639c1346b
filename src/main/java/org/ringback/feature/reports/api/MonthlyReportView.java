package org.ringback.feature.reports.api;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Source;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Policy;
import org.ringback.core.service.period.CallbackRow;
import org.ringback.core.service.period.Window;
import org.ringback.feature.reports.CallService;
import org.ringback.feature.reports.Reports;
import org.ringback.http.Problem;

/**
 * A month's figures as small tables in the screen's words. The page, the file and the email all show just these.
 *
 * @param centre its name in the policy
 * @param month such as {@code 2026-03}
 * @param notes what a reader must know before trusting the figures
 */
record MonthlyReportView(
        @Nullable String centre,
        String month,
        String title,
        String timeZone,
        Instant madeAt,
        List<String> notes,
        List<MonthlyTable> tables) {
    /** @param columns the headings of the figures */
    record MonthlyTable(String title, List<String> columns, List<MonthlyRow> rows) {}

    /** @param figures one for each column: a number as it is written, or words where there is none */
    record MonthlyRow(String label, List<String> figures) {}

    private static final List<String> VOLUME = List.of("Offered", "Answered", "Abandoned");
    private static final List<String> CALLS = List.of("Calls");

    static CompletableFuture<MonthlyReportView> of(YearMonth month, Reports reports, Policy policy, Instant now) {
        ZoneId zone = policy.timeZone();
        String centre = policy.agency().name();
        Window whole = new Window(
                Window.ofDay(month.atDay(1), zone).from(),
                Window.ofDay(month.atEndOfMonth(), zone).until());
        if (whole.from().isAfter(now)) {
            throw Problem.inParameter("month", "has not begun");
        }
        return reports.figures(whole, policy)
                .thenApply(AnswerTimesView::of)
                .thenCompose(calls -> reports.texts(whole)
                        .thenCombine(
                                reports.services(whole, zone),
                                (texts, services) -> new MonthlyReportView(
                                        centre,
                                        month.toString(),
                                        (centre == null ? "" : centre + ": ") + "9-1-1 report for "
                                                + DateTimeFormatter.ofPattern("MMMM uuuu", Locale.US)
                                                        .format(month),
                                        zone.getId(),
                                        now,
                                        notes(calls, whole.until().isAfter(now)),
                                        tables(
                                                calls,
                                                TextTimesView.of(
                                                        texts, policy.reports().main()),
                                                services))));
    }

    private static List<String> notes(AnswerTimesView calls, boolean unfinished) {
        List<String> notes = new ArrayList<>();
        if (unfinished) {
            notes.add("The month is not over.");
        }
        if (calls.invented() > 0) {
            notes.add("Includes invented history: " + calls.invented() + " calls.");
        }
        long unseen = calls.unseen().stream().mapToLong(Window::millis).sum();
        if (unseen > 0) {
            long minutes = (unseen + 59_999) / 60_000;
            notes.add("The switch was out of sight for " + (minutes < 60 ? "" : minutes / 60 + " h ") + minutes % 60
                    + " min. Calls in that time may be missing.");
        }
        return notes;
    }

    private static List<MonthlyTable> tables(
            AnswerTimesView calls, TextTimesView texts, Map<CallService, Integer> services) {
        BiFunction<String, CallService, MonthlyRow> count =
                (label, service) -> row(label, services.getOrDefault(service, 0));
        return List.of(
                new MonthlyTable("Calls by line", VOLUME, volume(LineKind.values(), calls.byLine(), "All lines")),
                new MonthlyTable(
                        "Emergency calls by kind of phone",
                        VOLUME,
                        volume(Source.values(), calls.bySource(), "All emergency calls")),
                new MonthlyTable(
                        "Answer targets",
                        List.of("Offered", "In time", "Of offered (%)", "Met"),
                        calls.targets().stream().map(MonthlyReportView::target).toList()),
                new MonthlyTable(
                        "Time to answer",
                        List.of("Seconds"),
                        List.of(
                                row("Mean", tenths(calls.meanWaitSeconds())),
                                row("Half within", calls.answerWaits().medianSeconds()),
                                row("Nine in ten within", calls.answerWaits().p90Seconds()),
                                row("Longest", tenths(calls.longestWaitSeconds())))),
                new MonthlyTable(
                        "Emergency calls by time to answer",
                        CALLS,
                        calls.answerWaits().bands().stream()
                                .map(band -> row(ReportWords.band(band), band.calls()))
                                .toList()),
                new MonthlyTable("Abandoned calls and callbacks", CALLS, followUp(calls)),
                new MonthlyTable(
                        "Time to the first callback",
                        List.of("Seconds"),
                        List.of(
                                row("Half within", calls.callbackDelays().medianSeconds()),
                                row("Nine in ten within", calls.callbackDelays().p90Seconds()))),
                new MonthlyTable(
                        "Transfers",
                        CALLS,
                        List.of(
                                count.apply("Transferred out", CallService.TRANSFERRED_OUT),
                                count.apply("Tried, and not completed", CallService.TRANSFER_NOT_COMPLETED),
                                count.apply("Marked as from another centre", CallService.TRANSFERRED_IN))),
                new MonthlyTable(
                        "Interpreters",
                        CALLS,
                        List.of(
                                count.apply("Asked for", CallService.INTERPRETER_ASKED),
                                count.apply("Joined", CallService.INTERPRETER_JOINED))),
                new MonthlyTable(
                        "TTY",
                        CALLS,
                        List.of(
                                count.apply("The caller typed", CallService.TTY_CALLER),
                                count.apply("The centre sent a query or text", CallService.TTY_SENT),
                                count.apply("Silent, and never queried", CallService.TTY_NEVER_QUERIED))),
                new MonthlyTable(
                        "Text",
                        List.of("Conversations"),
                        List.of(
                                row("Offered", texts.offered()),
                                row("Taken", texts.taken()),
                                row("Taken within " + ReportSheets.rounded(texts.seconds()) + " s", texts.inTime()),
                                count.apply("Text beside a voice call", CallService.TEXT_BESIDE_VOICE),
                                count.apply("Callers texted back", CallService.TEXTED_BACK))));
    }

    /** A kind with no calls has its row too, so that every month's file has the same rows. */
    private static List<MonthlyRow> volume(Enum<?>[] kinds, List<BreakdownRow> rows, String total) {
        return Stream.concat(
                        Stream.of(kinds)
                                .map(kind -> sum(
                                        ReportWords.of(kind),
                                        rows.stream()
                                                .filter(row -> row.key().equals(kind.name()))
                                                .toList())),
                        Stream.of(sum(total, rows)))
                .toList();
    }

    private static MonthlyRow sum(String label, List<BreakdownRow> rows) {
        int offered = rows.stream().mapToInt(BreakdownRow::offered).sum();
        int answered = rows.stream().mapToInt(BreakdownRow::answered).sum();
        return row(label, offered, answered, offered - answered);
    }

    private static MonthlyRow target(TargetView target) {
        return row(
                ReportSheets.rounded(100 * target.goal()) + "% in " + ReportSheets.rounded(target.seconds()) + " s"
                        + (target.busyHour() ? ", busy hour" : ""),
                target.offered(),
                target.inTime(),
                ReportSheets.percent(target.ofOffered()),
                target.met() == null ? null : ReportSheets.yes(target.met()));
    }

    private static List<MonthlyRow> followUp(AnswerTimesView calls) {
        Stream<MonthlyRow> results = Stream.of(CallbackRow.End.values())
                .map(end -> row(
                        "Callback: " + ReportWords.of(end).toLowerCase(Locale.ROOT),
                        calls.callbackResults().stream()
                                .filter(it -> it.result() == end)
                                .mapToInt(AnswerTimesView.ResultCount::calls)
                                .sum()));
        return Stream.concat(
                        Stream.of(
                                row("Abandoned", calls.abandoned()),
                                row(
                                        "Rung back, abandoned or not",
                                        calls.callbackDelays().calls())),
                        results)
                .toList();
    }

    private static @Nullable BigDecimal tenths(@Nullable Double seconds) {
        return seconds == null ? null : BigDecimal.valueOf(seconds).setScale(1, RoundingMode.HALF_UP);
    }

    private static MonthlyRow row(String label, @Nullable Object... figures) {
        return new MonthlyRow(
                label,
                Stream.of(figures)
                        .map(figure -> Objects.toString(figure, ReportSheets.NO_CALLS))
                        .toList());
    }
}
