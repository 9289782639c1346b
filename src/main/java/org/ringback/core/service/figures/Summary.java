package org.ringback.core.service.figures;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Source;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.CallbackRow;

/**
 * The figures of a period. All but {@code byLine} count emergency lines only (A3). Summaries of periods that do not
 * overlap add up exactly.
 *
 * @param busyHours the calls of each day's busy hour
 * @param untimed calls whose wait ended out of sight
 */
public record Summary(
        Answers all,
        Answers busyHours,
        Map<Integer, Answers> byHour,
        Map<LineKind, Answers> byLine,
        Map<Source, Answers> bySource,
        Map<String, Answers> byTaker,
        Histogram answerWaits,
        Histogram abandonWaits,
        Map<Cause, Integer> causes,
        Map<Source, Map<Outcome, Integer>> outcomes,
        Histogram callbackDelays,
        Map<CallbackRow.End, Integer> callbackEnds,
        Map<String, ShortCalls> shortCalls,
        int untimed,
        int invented) {

    static Summary of(List<JudgedCall> everyLine, List<Reporting.Target> targets) {
        List<JudgedCall> calls =
                everyLine.stream().filter(call -> call.row().emergency()).toList();
        Function<List<JudgedCall>, Answers> answers = some -> Answers.of(some, targets);
        return new Summary(
                answers.apply(calls),
                answers.apply(calls.stream().filter(JudgedCall::inBusyHour).toList()),
                group(calls, JudgedCall::hour, answers),
                group(everyLine, call -> call.row().line(), answers),
                group(calls, call -> call.row().source(), answers),
                group(calls, JudgedCall::taker, answers),
                waits(calls, true),
                waits(calls, false),
                group(calls, call -> call.miss() == null ? null : call.miss().cause(), List::size),
                group(
                        calls,
                        call -> call.row().source(),
                        some -> group(some, call -> call.row().outcome(), List::size)),
                Histogram.of(calls.stream().map(JudgedCall::callbackMillis).filter(Objects::nonNull)),
                group(calls, JudgedCall::callback, List::size),
                group(calls, JudgedCall::taker, ShortCalls::of),
                (int) calls.stream().filter(call -> !call.row().timed()).count(),
                (int) everyLine.stream().filter(call -> call.row().invented()).count());
    }

    public static Summary sum(List<Summary> parts, List<Reporting.Target> targets) {
        Answers none = Answers.none(targets);
        return new Summary(
                parts.stream().map(Summary::all).reduce(none, Answers::plus),
                parts.stream().map(Summary::busyHours).reduce(none, Answers::plus),
                merge(parts.stream().map(Summary::byHour), Answers::plus),
                merge(parts.stream().map(Summary::byLine), Answers::plus),
                merge(parts.stream().map(Summary::bySource), Answers::plus),
                merge(parts.stream().map(Summary::byTaker), Answers::plus),
                Histogram.sum(parts.stream().map(Summary::answerWaits)),
                Histogram.sum(parts.stream().map(Summary::abandonWaits)),
                merge(parts.stream().map(Summary::causes), Integer::sum),
                merge(
                        parts.stream().map(Summary::outcomes),
                        (one, other) -> merge(Stream.of(one, other), Integer::sum)),
                Histogram.sum(parts.stream().map(Summary::callbackDelays)),
                merge(parts.stream().map(Summary::callbackEnds), Integer::sum),
                merge(parts.stream().map(Summary::shortCalls), ShortCalls::plus),
                parts.stream().mapToInt(Summary::untimed).sum(),
                parts.stream().mapToInt(Summary::invented).sum());
    }

    /** A1: the calls that a target is judged on. */
    public Answers under(Reporting.Target target) {
        return target.inBusyHour() ? busyHours : all;
    }

    private static Histogram waits(List<JudgedCall> calls, boolean answered) {
        return Histogram.of(calls.stream()
                .map(JudgedCall::row)
                .filter(call -> call.answered() == answered && call.timed())
                .map(CallRow::waitMillis));
    }

    /** A call with no key is in no group. */
    private static <K, V> Map<K, V> group(
            List<JudgedCall> calls, Function<JudgedCall, @Nullable K> keyOf, Function<List<JudgedCall>, V> sum) {
        Map<K, List<JudgedCall>> groups = new HashMap<>();
        for (JudgedCall call : calls) {
            K key = keyOf.apply(call);
            if (key != null) {
                groups.computeIfAbsent(key, any -> new ArrayList<>()).add(call);
            }
        }
        Map<K, V> sums = new TreeMap<>();
        groups.forEach((key, some) -> sums.put(key, sum.apply(some)));
        return sums;
    }

    private static <K, V> Map<K, V> merge(Stream<Map<K, V>> parts, BinaryOperator<V> plus) {
        Map<K, V> sums = new TreeMap<>();
        parts.forEach(part -> part.forEach((key, value) -> sums.merge(key, value, plus)));
        return sums;
    }
}
