package org.ringback.feature.reports.api;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Source;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.policy.LineKind;
import org.ringback.core.service.figures.Cause;
import org.ringback.core.service.figures.JudgedCall;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.CallbackRow;
import org.ringback.core.service.period.Headcount;

/**
 * One of the calls behind a figure. An invented call has no record under its id.
 *
 * @param floor the positions while the cause held
 */
record JudgedCallView(
        CallId id,
        Instant arrivedAt,
        LineKind line,
        Source source,
        boolean answered,
        @Nullable String taker,
        long waitMillis,
        boolean timed,
        @Nullable Long talkMillis,
        @Nullable Outcome outcome,
        @Nullable Cause cause,
        @Nullable Headcount floor,
        boolean redialled,
        CallbackRow.@Nullable End callback,
        @Nullable Long callbackMillis,
        boolean invented) {

    static JudgedCallView of(JudgedCall call) {
        CallRow row = call.row();
        Cause.Miss miss = call.miss();
        return new JudgedCallView(
                row.id(),
                row.arrivedAt(),
                row.line(),
                row.source(),
                row.answered(),
                call.taker(),
                row.waitMillis(),
                row.timed(),
                row.talkMillis(),
                row.outcome(),
                miss == null ? null : miss.cause(),
                miss == null ? null : miss.floor(),
                call.redialled(),
                call.callback(),
                call.callbackMillis(),
                row.invented());
    }
}
