package org.ringback.core.intake;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ringback.core.conference.Conferences;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.text.TtyRules;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** The conversation with a caller: the call itself while that is up, and later each callback that they answer. */
public final class Conversations {
    private Conversations() {}

    public static Optional<Hearing> hearing(Turn turn, Call call) {
        return answeredCallback(turn, call).map(Callback::hearing).or(() -> Optional.ofNullable(call.hearing()));
    }

    /** What is heard on a callback says nothing of how the call itself went. */
    public static void hear(Turn turn, CallId id, UnaryOperator<Hearing> change) {
        Call call = turn.call(id);
        hearing(turn, call)
                .map(change)
                .ifPresent(heard -> answeredCallback(turn, call)
                        .ifPresentOrElse(
                                callback -> turn.put(callback.withHearing(heard)),
                                () -> turn.put(call.withHearing(heard))));
    }

    /** The caller is on the line. */
    public static boolean isUp(Turn turn, Call call) {
        return call.isConnected()
                || answeredCallback(turn, call).filter(it -> !it.isFinished()).isPresent();
    }

    /** A tap is on the caller's leg just now, which proves that it is up. */
    public static boolean isHeard(Turn turn, Call call) {
        return isUp(turn, call)
                && hearing(turn, call).filter(it -> it.deafSince() == null).isPresent();
    }

    /** The caller is on the line, and so is a call taker. */
    public static boolean isAttended(Turn turn, Call call) {
        return ((call.isConnected() && !call.isHandedOver())
                || answeredCallback(turn, call)
                        .filter(it -> !it.isFinished() && it.position() != null)
                        .isPresent());
    }

    public static void begin(Turn turn, CallId id) {
        turn.emit(new Effect.Listen(id));
    }

    /** What was typed for this conversation must not go out on a later one. */
    public static void end(Turn turn, CallId id) {
        turn.emit(new Effect.StopListening(id));
        TtyRules.abandonOutbox(turn, id);
        Conferences.talkEnded(turn, id);
    }

    private static Optional<Callback> answeredCallback(Turn turn, Call call) {
        return call.isLive()
                ? Optional.empty()
                : turn.callbacksOf(call.id()).stream()
                        .filter(it -> it.hearing() != null)
                        .reduce((older, newer) -> newer);
    }
}
