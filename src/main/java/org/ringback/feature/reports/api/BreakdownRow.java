package org.ringback.feature.reports.api;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.figures.Answers;
import org.ringback.core.service.figures.DayFigures;
import org.ringback.core.service.period.Window;

/**
 * One row of a table of answer times.
 *
 * @param key the hour, date, line, source or call taker
 * @param day only in the table by day
 */
record BreakdownRow(
        String key,
        int offered,
        int answered,
        int abandoned,
        @Nullable Double meanWaitSeconds,
        @Nullable Double longestWaitSeconds,
        List<TargetView> targets,
        @Nullable Day day) {

    /** @param hours the day's length on the clock */
    record Day(double hours, @Nullable Instant busyHour, double unseenSeconds, int invented) {}

    static <K> List<BreakdownRow> of(Map<K, Answers> rows, List<Reporting.Target> targets) {
        return rows.entrySet().stream()
                .map(row ->
                        of(row.getKey().toString(), row.getValue(), TargetView.applied(row.getValue(), targets), null))
                .toList();
    }

    /** A3: no target covers the lines that are not for emergencies. */
    static List<BreakdownRow> ofLines(Map<LineKind, Answers> lines, List<Reporting.Target> targets) {
        return lines.entrySet().stream()
                .map(line -> of(
                        line.getKey().name(),
                        line.getValue(),
                        TargetView.applied(line.getValue(), targets).stream()
                                .map(target -> line.getKey().isEmergency() ? target : target.withNoVerdict())
                                .toList(),
                        null))
                .toList();
    }

    static BreakdownRow of(DayFigures day, List<Reporting.Target> targets, ZoneId zone) {
        return of(
                day.date().toString(),
                day.summary().all(),
                TargetView.judged(day.summary(), targets),
                new Day(
                        Window.ofDay(day.date(), zone).millis() / 3_600_000.0,
                        day.busyHour(),
                        day.unseen().stream().mapToLong(Window::millis).sum() / 1000.0,
                        day.summary().invented()));
    }

    static BreakdownRow of(String key, Answers answers, List<TargetView> targets, @Nullable Day day) {
        return new BreakdownRow(
                key,
                answers.offered(),
                answers.answered(),
                answers.offered() - answers.answered(),
                Answers.share(answers.waitMillis(), answers.timed() * 1000L),
                answers.timed() == 0 ? null : answers.longestMillis() / 1000.0,
                targets,
                day);
    }
}
