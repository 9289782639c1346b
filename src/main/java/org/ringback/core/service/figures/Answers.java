package org.ringback.core.service.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.period.CallRow;

/**
 * A2: how some calls were answered.
 *
 * @param timed the answers whose wait is known, of which alone the mean and the longest are taken
 * @param inTime for each target, the calls answered within its time
 */
public record Answers(int offered, int answered, int timed, long waitMillis, long longestMillis, List<Integer> inTime) {
    static Answers of(List<JudgedCall> calls, List<Reporting.Target> targets) {
        List<CallRow> answered =
                calls.stream().map(JudgedCall::row).filter(CallRow::answered).toList();
        LongSummaryStatistics waits = answered.stream()
                .filter(CallRow::timed)
                .mapToLong(CallRow::waitMillis)
                .summaryStatistics();
        return new Answers(
                calls.size(),
                answered.size(),
                (int) waits.getCount(),
                waits.getSum(),
                Math.max(0, waits.getMax()),
                targets.stream()
                        .map(target -> (int) answered.stream()
                                .filter(call -> call.meets(target))
                                .count())
                        .toList());
    }

    public static Answers none(List<Reporting.Target> targets) {
        return of(List.of(), targets);
    }

    Answers plus(Answers other) {
        List<Integer> sums = new ArrayList<>(inTime.size());
        for (int target = 0; target < inTime.size(); target++) {
            sums.add(inTime.get(target) + other.inTime.get(target));
        }
        return new Answers(
                offered + other.offered,
                answered + other.answered,
                timed + other.timed,
                waitMillis + other.waitMillis,
                Math.max(longestMillis, other.longestMillis),
                sums);
    }

    /** Null where there is nothing to take a share of: no calls is neither 0% nor 100%. */
    public static @Nullable Double share(long part, long whole) {
        return whole == 0 ? null : (double) part / whole;
    }
}
