package org.ringback.core.intake;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.conference.Conferences;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.Hold;
import org.ringback.core.model.conversation.Sound;
import org.ringback.core.outcome.OutcomeReview;
import org.ringback.core.policy.LineKind;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** What the switch or the audio tap reports of one call. */
public sealed interface CallEvent extends Event.OnCall {

    record Arrived(
            CallId call,
            Instant at,
            @Nullable PhoneNumber ani,
            @Nullable DialogKey dialogKey,
            LineKind line) implements CallEvent {
        public Arrived(CallId call, Instant at, @Nullable PhoneNumber ani, @Nullable DialogKey dialogKey) {
            this(call, at, ani, dialogKey, LineKind.NINE_ONE_ONE);
        }

        @Override
        public void applyTo(Turn turn) {
            if (turn.find(call).isEmpty()) {
                Intake.arrived(turn, this);
            } else if (turn.call(call).isLive()) {
                turn.review(call);
            }
        }

        @Override
        public void record(Turn turn, Call call) {}
    }

    /** Comes again when the call passes to another position. */
    record Answered(CallId call, Answer answer) implements CallEvent {

        @Override
        public void record(Turn turn, Call call) {
            Intake.answered(turn, call, answer);
        }
    }

    /** The dialplan has answered a test call, with no call taker. */
    record TestAnswered(CallId call) implements CallEvent {
        @Override
        public void record(Turn turn, Call call) {
            OutcomeReview.testAnswered(turn, call);
        }
    }

    record Held(CallId call, Hold.Kind kind) implements CallEvent {
        @Override
        public void record(Turn turn, Call call) {
            Holds.held(turn, call, kind);
        }
    }

    /** The call log repeats every recent call after a takeover, and one that is over must cost no review. */
    sealed interface WhileLive extends CallEvent {
        @Override
        default void applyTo(Turn turn) {
            if (turn.find(call()).filter(Call::isLive).isPresent()) {
                CallEvent.super.applyTo(turn);
            }
        }
    }

    /** From the call log. It says nothing of a callback that is up. */
    record EndedWaiting(CallId call, Hold.Kind kind) implements WhileLive {
        @Override
        public void record(Turn turn, Call call) {
            Holds.held(turn, call, kind);
        }
    }

    /** The caller has somebody to talk to. It may come with no hold before it. */
    record Resumed(CallId call) implements CallEvent {
        @Override
        public void record(Turn turn, Call call) {
            Holds.resumed(turn, call);
        }
    }

    /** A desk phone has left the caller with an outside number, which has answered. */
    record Transferred(CallId call, PhoneNumber to) implements CallEvent {
        @Override
        public void record(Turn turn, Call call) {
            Holds.resumed(turn, call);
            Conferences.transferredFromDesk(turn, turn.call(call.id()), to);
        }
    }

    record Ended(CallId call, Ending ending) implements WhileLive {

        @Override
        public void record(Turn turn, Call call) {
            Intake.ended(turn, call, ending);
        }
    }

    record Heard(CallId call, Sound sound) implements CallEvent {

        @Override
        public void record(Turn turn, Call call) {
            CallerAudio.heard(turn, call, sound);
        }
    }

    record KeyPressed(CallId call, String key) implements CallEvent {

        @Override
        public void record(Turn turn, Call call) {
            CallerAudio.pressed(turn, call, key);
        }
    }

    record TapChanged(CallId call, boolean attached) implements CallEvent {

        @Override
        public void record(Turn turn, Call call) {
            CallerAudio.tapChanged(turn, call, attached);
        }
    }
}
