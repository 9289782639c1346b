package org.ringback.core.intake;

import org.ringback.core.policy.Code;
import org.ringback.core.attention.AlertRules;
import org.ringback.core.callback.CallbackNeed;
import org.ringback.core.centre.CallReview;
import org.ringback.core.history.HistoryRules;
import org.ringback.core.location.LocationRules;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.outcome.OutcomeRules;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Rule;
import org.ringback.core.position.Positions;
import org.ringback.core.text.TtyRules;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** Writes each fact into its call, and has the call reviewed. */
public final class Intake {
    private Intake() {}

    public static void record(Turn turn, CallEvent event) {
        Call call = turn.find(event.call()).orElse(null);
        if (call == null) {
            if (event instanceof CallEvent.Arrived arrived) {
                arrived(turn, arrived);
            }
            return;
        } else if (event instanceof CallEvent.AlertDue) {
            AlertRules.review(turn, call);
            return;
        } else if (event instanceof CallEvent.LineKnown known) {
            turn.put(LocationRules.identified(
                    turn, call.withLineInfo(known.info()), call.caller().record()));
        } else if (event instanceof CallEvent.InviteRead read) {
            LocationRules.inviteRead(turn, call, read.invite());
        } else if (event instanceof CallEvent.Answered answered) {
            answered(turn, call, answered.answer());
        } else if (event instanceof CallEvent.Ended ended) {
            ended(turn, call, ended.ending());
        } else if (event instanceof CallEvent.Located located) {
            LocationRules.located(turn, call, located.record());
        } else if (event instanceof CallEvent.NotLocated missing) {
            LocationRules.notLocated(turn, call, missing.why());
        } else if (event instanceof CallEvent.HistoryChecked checked) {
            HistoryRules.checked(turn, call, checked);
        } else if (event instanceof CallEvent.HistoryFailed failed) {
            HistoryRules.failed(turn, call, failed.check());
        } else if (event instanceof CallEvent.KeyPressed pressed) {
            CallerAudio.pressed(turn, call, pressed.key());
        } else if (event instanceof CallEvent.Heard heard) {
            CallerAudio.heard(turn, call, heard.sound());
        } else if (event instanceof CallEvent.TapChanged tap) {
            CallerAudio.tapChanged(turn, call, tap.attached());
        } else if (event instanceof CallEvent.Typed typed) {
            TtyRules.received(turn, call, typed.characters());
        } else if (event instanceof CallEvent.TtyEnded ended) {
            TtyRules.ended(turn, call, ended);
        }
        CallReview.review(turn, event.call());
        if (call.isConnected() && !turn.call(call.id()).isLive()) {
            Positions.afterCall(turn, turn.call(call.id()));
        }
    }

    public static void moved(Turn turn, Event.Moved event) {
        for (Call call : turn.state.shelf.calls.values()) {
            if (call.isLive()
                    && call.dialogKey() != null
                    && call.dialogKey().key().equals(event.dialog())) {
                LocationRules.moved(turn, call, event.update());
                CallReview.review(turn, call.id());
            }
        }
    }

    /** The screen pops with the number alone. The full review follows at once, in a turn of its own. */
    private static void arrived(Turn turn, CallEvent.Arrived event) {
        Call call = Call.arriving(event.call(), event.at(), event.ani(), turn.policy.numbers())
                .withDialogKey(event.ticket())
                .withLine(event.line());
        if (call.line() == LineKind.NINE_ONE_ONE) {
            LocationRules.begin(turn, call);
        } else {
            turn.put(call.withLookup(Lookup.NOT_911));
            turn.note(
                    call.id(), Code.OTHER_LINE.of(call.line().words()));
        }
        if (call.isTest()) {
            turn.note(call.id(), Code.TEST_CALL.of());
        }
        // Without this, the pop would say that history cannot be checked.
        HistoryRules.review(turn, turn.call(call.id()));
        turn.wake(call.id(), turn.now);
    }

    private static void answered(Turn turn, Call call, Answer answer) {
        Answer first = call.answer();
        if (!call.isLive()) {
            return;
        }
        if (first == null) {
            turn.put(call.withAnswer(answer)
                    .withHearing(Hearing.from(turn.now))
                    .withTaker(turn.state.roster.personAt(answer.position())));
            Conversations.begin(turn, call.id());
        } else if (answer.position() != null) {
            turn.put(call.withAnswer(new Answer(first.at(), answer.position(), first.timed())));
        }
    }

    private static void ended(Turn turn, Call call, Ending ending) {
        if (!call.isLive()) {
            return;
        }
        boolean onScene = turn.incidentOf(call)
                .filter(incident -> incident.onSceneAt() != null)
                .isPresent();
        boolean early = call.isIncomplete()
                && call.is(Outcome.OPEN_LINE)
                && ending.by() == Ending.Side.CENTRE
                && !onScene
                && !CallbackNeed.isDisposedOf(turn, call);
        turn.put(call.withEnding(ending).withOwesReleaseReason(early));
        if (OutcomeRules.wasNeverListenedTo(turn.call(call.id()), turn.policy.outcomes())) {
            CallReview.assumeContact(turn, turn.call(call.id()));
        }
        if (early) {
            turn.note(call.id(), Code.RELEASED_EARLY.of());
        }
        if (call.answer() != null) {
            Conversations.end(turn, call.id());
        }
    }
}
