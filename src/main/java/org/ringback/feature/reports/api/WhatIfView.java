package org.ringback.feature.reports.api;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.period.AnswerSettings;
import org.ringback.core.service.whatif.Trial;
import org.ringback.core.service.whatif.WhatIf;

/**
 * What a what-if found.
 *
 * @param was the settings of the period, which need not be those {@code inForce} today
 */
record WhatIfView(
        int calls,
        int leftOut,
        int invented,
        int runs,
        long seed,
        Arrangement was,
        Arrangement tried,
        Arrangement inForce,
        List<Compared> targets,
        WhatIf.Comparison abandoned,
        WhatIf.Comparison meanWaitSeconds,
        WhatIf.Comparison meanCallbackSeconds,
        List<WhatIf.Comparison> byHour,
        WhatIf.@Nullable ChosenHours chosenHours) {

    record Arrangement(
            double wrapUpSeconds, double callbackShare, Reporting.Ringing.Strategy strategy, double ringSeconds) {
        static Arrangement of(AnswerSettings answering) {
            return new Arrangement(
                    answering.wrapUp().toMillis() / 1000.0,
                    answering.callbackShare(),
                    answering.ringing().strategy(),
                    answering.ringing().timeout().toMillis() / 1000.0);
        }
    }

    record Compared(double seconds, double goal, boolean busyHour, WhatIf.Comparison ofOffered) {}

    static WhatIfView of(WhatIf found, Trial trial, Policy policy) {
        List<Reporting.Target> targets = policy.reports().inForce();
        return new WhatIfView(
                found.calls(),
                found.leftOut(),
                found.invented(),
                found.runs(),
                trial.seed(),
                Arrangement.of(found.was()),
                Arrangement.of(found.tried()),
                Arrangement.of(AnswerSettings.of(policy)),
                IntStream.range(0, targets.size())
                        .mapToObj(at -> new Compared(
                                targets.get(at).seconds(),
                                targets.get(at).goal(),
                                targets.get(at).inBusyHour(),
                                found.targets().get(at)))
                        .toList(),
                found.abandoned(),
                found.meanWaitSeconds(),
                found.meanCallbackSeconds(),
                found.byHour(),
                found.chosenHours());
    }
}
