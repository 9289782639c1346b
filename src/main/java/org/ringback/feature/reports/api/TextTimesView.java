package org.ringback.feature.reports.api;

import java.util.List;
import java.util.stream.Stream;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.figures.Histogram;
import org.ringback.feature.reports.TextRows;

/**
 * X1: the text conversations of a period. One counts once it has been taken, or has ended.
 *
 * @param incomplete those that X3 gave an incident, taken or not
 * @param seconds the time of the first answer target, which does not bind texts
 * @param inTime those taken within it
 * @param waits until a person took them
 */
record TextTimesView(int offered, int taken, int incomplete, double seconds, int inTime, TimesView waits) {
    static TextTimesView of(List<TextRows.Row> rows, Reporting.Target target) {
        List<Long> waits = rows.stream()
                .flatMap(row -> Stream.ofNullable(row.waitMillis()))
                .toList();
        return new TextTimesView(
                rows.size(),
                waits.size(),
                (int) rows.stream().filter(TextRows.Row::incomplete).count(),
                target.seconds(),
                (int) waits.stream()
                        .filter(millis -> millis <= target.within().toMillis())
                        .count(),
                TimesView.of(Histogram.of(waits.stream()), TimesView.WAITS));
    }
}
