package org.ringback.feature.reports.api;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.figures.Answers;
import org.ringback.core.service.figures.Standing;
import org.ringback.core.service.figures.Summary;

/**
 * Some calls against one target. The shares and {@code met} are left out where there are no calls.
 *
 * @param busyHour whether only the calls of each day's busy hour were counted
 */
record TargetView(
        double seconds,
        double goal,
        boolean busyHour,
        int offered,
        int inTime,
        @Nullable Double ofOffered,
        @Nullable Double ofAnswered,
        @Nullable Boolean met) {

    /** Each target on the calls that it covers. */
    static List<TargetView> judged(Summary summary, List<Reporting.Target> targets) {
        return IntStream.range(0, targets.size())
                .mapToObj(at -> of(
                        targets,
                        at,
                        summary.under(targets.get(at)),
                        targets.get(at).inBusyHour()))
                .toList();
    }

    /** Each target's time on all of these calls, in whichever hour they came. */
    static List<TargetView> applied(Answers answers, List<Reporting.Target> targets) {
        return IntStream.range(0, targets.size())
                .mapToObj(at -> of(targets, at, answers, false))
                .toList();
    }

    /** For calls that the target does not cover. */
    TargetView withNoVerdict() {
        return new TargetView(seconds, goal, busyHour, offered, inTime, ofOffered, ofAnswered, null);
    }

    private static TargetView of(List<Reporting.Target> targets, int at, Answers answers, boolean busyHour) {
        Reporting.Target target = targets.get(at);
        int inTime = answers.inTime().get(at);
        return new TargetView(
                target.seconds(),
                target.goal(),
                busyHour,
                answers.offered(),
                inTime,
                Answers.share(inTime, answers.offered()),
                Answers.share(inTime, answers.answered()),
                answers.offered() == 0 ? null : Standing.meets(target.goal(), answers.offered(), inTime));
    }
}
