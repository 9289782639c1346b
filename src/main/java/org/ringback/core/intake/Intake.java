package org.ringback.core.intake;

import org.ringback.core.conference.Conferences;
import org.ringback.core.history.HistoryRules;
import org.ringback.core.id.CallId;
import org.ringback.core.location.LocationRules;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.outcome.OutcomeReview;
import org.ringback.core.outcome.OutcomeRules;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.LineKind;
import org.ringback.core.position.Positions;
import org.ringback.core.position.Roster;
import org.ringback.core.tty.TtyRules;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** Follows a call's conversation from its arrival to its end. */
public final class Intake {
    private Intake() {}

    /** The screen pops with the number alone. The full review follows at once, in a turn of its own. */
    public static void arrived(Turn turn, CallEvent.Arrived event) {
        Call call = Call.arriving(event.call(), event.at(), event.ani(), turn.policy.numbers())
                .withLocation(location -> location.withDialogKey(event.dialogKey()))
                .withLine(event.line());
        if (call.line() == LineKind.NINE_ONE_ONE) {
            LocationRules.begin(turn, call);
        } else {
            turn.put(call.withLocation(location -> location.withLookup(Lookup.NOT_911)));
            turn.note(call.id(), Code.OTHER_LINE.of(call.line().words()));
        }
        if (call.isTest()) {
            turn.note(call.id(), (call.id().isHangUpTest() ? Code.HANG_UP_TEST : Code.TEST_CALL).of());
        }
        // Without this, the pop would say that history cannot be checked.
        HistoryRules.review(turn, turn.call(call.id()));
        turn.wake(call.id(), turn.now);
    }

    static void answered(Turn turn, Call call, Answer answer) {
        Answer first = call.answer();
        if (!call.isLive()) {
            return;
        }
        if (first == null) {
            turn.put(call.withConversation(
                    it -> it.connected(turn.now).takenBy(answer, Roster.of(turn).personAt(answer.position()))));
            turn.emit(new Effect.Listen(call.id()));
        } else if (answer.position() != null && !answer.position().equals(first.position())) {
            String person = Roster.of(turn).personAt(answer.position());
            turn.put(call.withConversation(
                    it -> it.takenBy(new Answer(first.at(), answer.position(), first.timed()), person)));
        }
    }

    public static void ended(Turn turn, Call call, Ending ending) {
        if (!call.isLive()) {
            return;
        }
        boolean onScene = turn.incidentOrSceneOf(call)
                .filter(incident -> incident.onSceneAt() != null)
                .isPresent();
        boolean early = call.isIncomplete()
                && call.is(Outcome.OPEN_LINE)
                && ending.by() == Ending.Side.CENTRE
                && !onScene
                && !ending.abnormal()
                && !call.isTransferred()
                && !call.isDisposedOf();
        turn.put(call.withConversation(it -> it.ended(ending))
                .withJudgement(judgement -> judgement.withOwesReleaseReason(early)));
        if (OutcomeRules.wasNeverListenedTo(turn.call(call.id()), turn.policy.outcomes())) {
            OutcomeReview.assumeContact(turn, turn.call(call.id()));
        }
        if (early) {
            turn.note(call.id(), Code.RELEASED_EARLY.of());
        }
        if (call.answer() != null && !call.isText()) {
            endConversation(turn, call.id());
            turn.then(() -> Positions.afterCall(turn, turn.call(call.id())));
        }
    }

    /** What was typed for this conversation must not go out on a later one. */
    public static void endConversation(Turn turn, CallId id) {
        turn.emit(new Effect.StopListening(id));
        TtyRules.abandonOutbox(turn, id);
        Conferences.conversationEnded(turn, id);
    }
}
