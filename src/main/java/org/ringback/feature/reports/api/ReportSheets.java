package org.ringback.feature.reports.api;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Spreadsheet;
import org.ringback.core.caller.Source;
import org.ringback.core.policy.LineKind;
import org.ringback.core.service.figures.JudgedCall;
import org.ringback.core.service.figures.Staffing;

/**
 * The reports as CSV, in two forms. Programs read the one with codes, ids and offsets, which may not change. The
 * readable one has the screen's words, and names its zone. A file with any invented call in it says so on each row.
 */
final class ReportSheets {
    static final String NO_CALLS = "no calls";
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssxxx", Locale.ROOT);

    /** The tables of a period's report. */
    enum Table {
        TARGETS,
        HOURS,
        DAYS,
        LINES,
        SOURCES,
        TAKERS,
        CAUSES,
        ANSWER_WAITS,
        ABANDON_WAITS,
        OUTCOMES,
        CALLBACK_DELAYS,
        CALLBACK_RESULTS,
        REDIALS,
        UNSEEN
    }

    private final boolean readable;
    private final ZoneId zone;

    private record Column<T>(String title, Function<T, @Nullable Object> cell) {}

    /** A table being given its columns. */
    private final class Sheet<T> {
        private final List<T> rows;
        private final List<Column<T>> columns = new ArrayList<>();

        Sheet(List<T> rows) {
            this.rows = rows;
        }

        Sheet<T> with(String title, Function<T, @Nullable Object> cell) {
            columns.add(new Column<>(title, cell));
            return this;
        }

        String csv(boolean invented) {
            if (readable) {
                with("Time zone", row -> zone.getId());
            }
            if (invented) {
                with("Note", row -> "Includes invented history");
            }
            return Spreadsheet.csv(
                    columns.stream().map(Column::title).toList(),
                    rows.stream()
                            .map(row -> columns.stream()
                                    .map(column -> written(column.cell().apply(row)))));
        }
    }

    ReportSheets(boolean readable, ZoneId zone) {
        this.readable = readable;
        this.zone = zone;
    }

    String table(AnswerTimesView report, Table table) {
        Sheet<?> sheet = switch (table) {
            case TARGETS -> targets(report);
            case HOURS -> breakdown("Hour", key -> hour(Integer.parseInt(key)), report.byHour(), report, false);
            case DAYS -> days(report);
            case LINES -> breakdown("Line", LineKind::valueOf, report.byLine(), report, false);
            case SOURCES -> breakdown("Kind of phone", Source::valueOf, report.bySource(), report, false);
            case TAKERS -> breakdown("Call taker", key -> key, report.byTaker(), report, false);
            case CAUSES ->
                new Sheet<>(report.causes()).with("Cause", row -> row.cause()).with("Calls", row -> row.calls());
            case ANSWER_WAITS -> bands(report.answerWaits());
            case ABANDON_WAITS -> bands(report.abandonWaits());
            case OUTCOMES ->
                new Sheet<>(report.outcomes())
                        .with("Kind of phone", row -> row.source())
                        .with("Outcome", row -> row.outcome())
                        .with("Calls", row -> row.calls());
            case CALLBACK_DELAYS -> bands(report.callbackDelays());
            case CALLBACK_RESULTS ->
                new Sheet<>(report.callbackResults())
                        .with("Result", row -> row.result())
                        .with("Calls", row -> row.calls());
            case REDIALS -> redials(report.redials());
            case UNSEEN ->
                new Sheet<>(report.unseen())
                        .with("Out of sight from", gap -> gap.from())
                        .with("Until", gap -> gap.until());
        };
        return sheet.csv(report.invented() > 0);
    }

    String calls(List<JudgedCall> calls) {
        Sheet<JudgedCallView> sheet =
                new Sheet<>(calls.stream().map(JudgedCallView::of).toList());
        if (!readable) {
            sheet.with("Call", call -> "call " + call.id());
        }
        return sheet.with("Arrived", JudgedCallView::arrivedAt)
                .with("Line", JudgedCallView::line)
                .with("Kind of phone", JudgedCallView::source)
                .with("Answered", call -> yes(call.answered()))
                .with("Call taker", JudgedCallView::taker)
                .with("Wait (s)", call -> seconds(call.waitMillis()))
                .with("Wait was timed", call -> yes(call.timed()))
                .with("Talk (s)", call -> seconds(call.talkMillis()))
                .with("Outcome", JudgedCallView::outcome)
                .with("Cause of miss", JudgedCallView::cause)
                .with("Very short and redialled", call -> yes(call.redialled()))
                .with("Callback", JudgedCallView::callback)
                .with("Time to callback (s)", call -> seconds(call.callbackMillis()))
                .with("Invented", call -> yes(call.invented()))
                .csv(false);
    }

    String staffing(StaffingView view) {
        return new Sheet<>(view.estimate().week())
                .with("Day", Staffing.Cell::day)
                .with("Hour", cell -> hour(cell.hour()))
                .with("Hours seen", cell -> rounded(cell.hoursSeen()))
                .with("Calls per hour", cell -> rounded(cell.callsPerHour()))
                .with("Needed", Staffing.Cell::needed)
                .with("Present", cell -> rounded(cell.present()))
                .with("In time (%)", cell -> percent(cell.ofOffered()))
                .csv(view.invented() > 0);
    }

    private Sheet<TargetView> targets(AnswerTimesView report) {
        return new Sheet<>(report.targets())
                .with("Within (s)", target -> rounded(target.seconds()))
                .with("Goal (%)", target -> rounded(100 * target.goal()))
                .with("Busy hour only", target -> yes(target.busyHour()))
                .with("Offered", TargetView::offered)
                .with("In time", TargetView::inTime)
                .with("Of offered (%)", target -> percent(target.ofOffered()))
                .with("Of answered (%)", target -> percent(target.ofAnswered()))
                .with("Met", target -> target.met() == null ? NO_CALLS : yes(target.met()));
    }

    private Sheet<BreakdownRow> breakdown(
            String title,
            Function<String, Object> named,
            List<BreakdownRow> rows,
            AnswerTimesView report,
            boolean byBusyHour) {
        Sheet<BreakdownRow> sheet = new Sheet<>(rows)
                .with(title, row -> named.apply(row.key()))
                .with("Offered", BreakdownRow::offered)
                .with("Answered", BreakdownRow::answered)
                .with("Abandoned", BreakdownRow::abandoned)
                .with("Mean wait (s)", row -> rounded(row.meanWaitSeconds()))
                .with("Longest wait (s)", row -> rounded(row.longestWaitSeconds()));
        IntStream.range(0, report.targets().size()).forEach(at -> {
            TargetView target = report.targets().get(at);
            String name = (byBusyHour && target.busyHour() ? "Busy hour within " : "Within ")
                    + rounded(target.seconds()) + " s";
            sheet.with(name, row -> row.targets().get(at).inTime())
                    .with(
                            name + ", of offered (%)",
                            row -> percent(row.targets().get(at).ofOffered()))
                    .with(
                            name + ", of answered (%)",
                            row -> percent(row.targets().get(at).ofAnswered()));
        });
        return sheet;
    }

    private Sheet<BreakdownRow> days(AnswerTimesView report) {
        return breakdown("Date", key -> key, report.byDay(), report, true)
                .with("Busy hour", row -> requireNonNull(row.day()).busyHour())
                .with(
                        "Hours in the day",
                        row -> rounded(requireNonNull(row.day()).hours()))
                .with(
                        "Out of sight (s)",
                        row -> rounded(requireNonNull(row.day()).unseenSeconds()));
    }

    private Sheet<TimesView.Band> bands(TimesView times) {
        Sheet<TimesView.Band> sheet = new Sheet<>(times.bands());
        if (readable) {
            sheet.with("Time", ReportWords::band);
        } else {
            sheet.with("Over (s)", TimesView.Band::overSeconds).with("Up to (s)", TimesView.Band::upToSeconds);
        }
        return sheet.with("Calls", TimesView.Band::calls);
    }

    private Sheet<AnswerTimesView.RedialRow> redials(AnswerTimesView.Redials redials) {
        return new Sheet<>(Stream.concat(redials.takers().stream(), Stream.of(redials.centre()))
                        .toList())
                .with("Call taker", row -> row.key())
                .with("Answered", row -> row.answered())
                .with("Very short", row -> row.veryShort())
                .with("Very short and redialled", row -> row.redialled())
                .with("Of answered (%)", row -> percent(row.rate()))
                .with("Stands out", row -> yes(row.standsOut()));
    }

    /** Rounded down, so that a share under its goal never reads as the goal. */
    static Object percent(@Nullable Double share) {
        return share == null
                ? NO_CALLS
                : BigDecimal.valueOf(share).movePointRight(2).setScale(2, RoundingMode.DOWN);
    }

    static @Nullable BigDecimal rounded(@Nullable Double number) {
        return number == null
                ? null
                : new BigDecimal(BigDecimal.valueOf(number)
                        .setScale(3, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString());
    }

    private static @Nullable BigDecimal seconds(@Nullable Long millis) {
        return millis == null ? null : BigDecimal.valueOf(millis, 3);
    }

    private @Nullable Object written(@Nullable Object cell) {
        if (cell instanceof Instant at) {
            return readable ? Spreadsheet.time(at, zone) : TIME.format(at.atZone(zone));
        }
        return readable && cell instanceof Enum<?> constant ? ReportWords.of(constant) : cell;
    }

    private Object hour(int hour) {
        return readable ? ReportWords.hour(hour) : hour;
    }

    static String yes(boolean holds) {
        return holds ? "yes" : "no";
    }
}
