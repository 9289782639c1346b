package org.ringback.core.service.period;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Result;

/**
 * What the reports keep of one attempt to ring a caller back.
 *
 * @param busyMillis from the dialling to the end of the talk, if both were seen
 */
public record CallbackRow(
        CallId call,
        int attempt,
        int priority,
        @Nullable Instant dialledAt,
        @Nullable Long busyMillis,
        End end) {

    /** Where it ended up: a {@link Result}, or why there is none. */
    public enum End {
        REACHED,
        ANSWERED,
        VOICEMAIL,
        BUSY,
        NO_ANSWER,
        FAILED,
        NOT_SEEN,
        CANCELLED,
        OUTSTANDING
    }

    public static CallbackRow of(Callback callback) {
        Instant dialled = callback.dialling().dialledAt();
        Instant finished = callback.finishedAt();
        return new CallbackRow(
                callback.callId(),
                callback.attempt(),
                callback.priority(),
                dialled,
                dialled == null || finished == null ? null : CallRow.millis(dialled, finished),
                end(callback));
    }

    private static End end(Callback callback) {
        Result result = callback.result();
        if (result != null) {
            return switch (result) {
                case REACHED -> End.REACHED;
                case ANSWERED -> End.ANSWERED;
                case VOICEMAIL -> End.VOICEMAIL;
                case BUSY -> End.BUSY;
                case NO_ANSWER -> End.NO_ANSWER;
                case FAILED -> End.FAILED;
            };
        }
        if (!callback.isFinished()) {
            return End.OUTSTANDING;
        }
        return callback.state() == Callback.State.CANCELLED ? End.CANCELLED : End.NOT_SEEN;
    }
}
