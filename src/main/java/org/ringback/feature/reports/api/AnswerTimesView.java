package org.ringback.feature.reports.api;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Source;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.figures.Answers;
import org.ringback.core.service.figures.Cause;
import org.ringback.core.service.figures.DayFigures;
import org.ringback.core.service.figures.ShortCalls;
import org.ringback.core.service.figures.Summary;
import org.ringback.core.service.period.CallbackRow;
import org.ringback.core.service.period.Window;
import org.ringback.feature.reports.Reports;

/** Every figure of a period. {@code docs/administrators/reports.md} defines each. */
record AnswerTimesView(
        Instant from,
        Instant to,
        String timeZone,
        int offered,
        int answered,
        int abandoned,
        int untimed,
        int invented,
        @Nullable Double meanWaitSeconds,
        @Nullable Double longestWaitSeconds,
        List<TargetView> targets,
        List<Window> unseen,
        List<BreakdownRow> byHour,
        List<BreakdownRow> byDay,
        List<BreakdownRow> byLine,
        List<BreakdownRow> bySource,
        List<BreakdownRow> byTaker,
        TimesView answerWaits,
        TimesView abandonWaits,
        List<CauseCount> causes,
        List<OutcomeCount> outcomes,
        TimesView callbackDelays,
        List<ResultCount> callbackResults,
        Redials redials) {

    record CauseCount(Cause cause, int calls) {}

    record OutcomeCount(Source source, Outcome outcome, int calls) {}

    record ResultCount(CallbackRow.End result, int calls) {}

    record Redials(double shortUnderSeconds, double withinSeconds, RedialRow centre, List<RedialRow> takers) {}

    record RedialRow(
            String key,
            int answered,
            int veryShort,
            int redialled,
            @Nullable Double rate,
            boolean standsOut) {
        static RedialRow of(String key, ShortCalls own, ShortCalls centre) {
            return new RedialRow(
                    key,
                    own.answered(),
                    own.veryShort(),
                    own.redialled(),
                    Answers.share(own.redialled(), own.answered()),
                    own.standsOutFrom(centre));
        }
    }

    static AnswerTimesView of(Reports.Figures figures) {
        List<Reporting.Target> targets = figures.policy().inForce();
        Summary total = figures.total();
        BreakdownRow all = BreakdownRow.of("", total.all(), TargetView.judged(total, targets), null);
        Map<Integer, Answers> hours = new TreeMap<>(total.byHour());
        IntStream.range(0, 24).forEach(hour -> hours.putIfAbsent(hour, Answers.none(targets)));
        Window period = figures.period();
        return new AnswerTimesView(
                period.from(),
                period.isEmpty() ? period.from() : period.until(),
                figures.zone().getId(),
                all.offered(),
                all.answered(),
                all.abandoned(),
                total.untimed(),
                total.invented(),
                all.meanWaitSeconds(),
                all.longestWaitSeconds(),
                all.targets(),
                DayFigures.unseen(figures.days()),
                BreakdownRow.of(hours, targets),
                figures.days().stream()
                        .map(day -> BreakdownRow.of(day, targets, figures.zone()))
                        .toList(),
                BreakdownRow.ofLines(total.byLine(), targets),
                BreakdownRow.of(total.bySource(), targets),
                BreakdownRow.of(total.byTaker(), targets),
                TimesView.of(total.answerWaits(), TimesView.WAITS),
                TimesView.of(total.abandonWaits(), TimesView.WAITS),
                counts(total.causes(), CauseCount::new),
                total.outcomes().entrySet().stream()
                        .flatMap(source ->
                                counts(source.getValue(), (outcome, n) -> new OutcomeCount(source.getKey(), outcome, n))
                                        .stream())
                        .toList(),
                TimesView.of(total.callbackDelays(), TimesView.DELAYS),
                counts(total.callbackEnds(), ResultCount::new),
                redials(total, figures.policy()));
    }

    private static Redials redials(Summary total, Reporting policy) {
        ShortCalls centre = total.shortCalls().values().stream().reduce(ShortCalls.NONE, ShortCalls::plus);
        return new Redials(
                policy.shortCallUnder().toMillis() / 1000.0,
                policy.redialWithin().toMillis() / 1000.0,
                RedialRow.of("Whole centre", centre, centre),
                counts(total.shortCalls(), (taker, own) -> RedialRow.of(taker, own, centre)));
    }

    private static <K extends Comparable<K>, N, V> List<V> counts(Map<K, N> counts, BiFunction<K, N, V> view) {
        return new TreeMap<>(counts)
                .entrySet().stream()
                        .map(count -> view.apply(count.getKey(), count.getValue()))
                        .toList();
    }
}
