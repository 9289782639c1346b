package org.ringback.core.service.period;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Source;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Reporting;

/**
 * A2: what the reports keep of a call, once it has been answered or has ended.
 *
 * @param number null unless it stands for this one phone, so that a redial can be told
 * @param waitMillis from its arrival at the switch to the answer, or to its end if nobody answered
 * @param timed false if the wait ended out of sight, so that it was at most {@code waitMillis}
 * @param talkMillis null while the call is up, or if its length was not seen
 * @param invented made up for the demo
 */
@RecordBuilder
public record CallRow(
        CallId id,
        Instant arrivedAt,
        LineKind line,
        Source source,
        @Nullable PhoneNumber number,
        boolean answered,
        @Nullable PositionId position,
        long waitMillis,
        boolean timed,
        @Nullable Long talkMillis,
        @Nullable Outcome outcome,
        boolean invented)
        implements CallRowBuilder.With {

    /** Nothing for a test call, for a text conversation (X1), or for one that is still waiting. */
    public static Optional<CallRow> of(Call call) {
        if (call.isTest() || call.isText() || call.isWaiting()) {
            return Optional.empty();
        }
        Answer answer = call.answer();
        Ending ending = call.ending();
        boolean endSeen = ending != null && !(ending.by() == Ending.Side.UNKNOWN && ending.abnormal());
        Instant waitedUntil =
                answer != null ? answer.at() : requireNonNull(ending).at();
        return Optional.of(new CallRow(
                call.id(),
                call.arrivedAt(),
                call.line(),
                call.caller().source(),
                call.caller().ownNumber().orElse(null),
                answer != null,
                answer == null ? null : answer.position(),
                millis(call.arrivedAt(), waitedUntil),
                answer != null ? answer.timed() : endSeen,
                answer != null && answer.timed() && ending != null && endSeen ? millis(answer.at(), ending.at()) : null,
                call.verdict() == null ? null : call.verdict().outcome(),
                false));
    }

    /** A3: whether it is on a line that the targets cover. */
    public boolean emergency() {
        return line.isEmergency();
    }

    /** An answer that was not timed counts only if it was certainly in time. */
    public boolean meets(Reporting.Target target) {
        return answered && waitMillis <= target.within().toMillis();
    }

    public Instant waitedUntil() {
        return arrivedAt.plusMillis(waitMillis);
    }

    /** The earliest that it can have ended. */
    public Instant endedAt() {
        return waitedUntil().plusMillis(requireNonNullElse(talkMillis, 0L));
    }

    /** A clock that was set back must not give a time below zero. */
    public static long millis(Instant from, Instant until) {
        return Math.max(0, until.toEpochMilli() - from.toEpochMilli());
    }
}
