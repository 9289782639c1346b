package org.ringback.core.simulation;

import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.RecordReport;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.cards.Reply;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.RecodeReason;
import org.ringback.core.model.position.Duty;
import org.ringback.core.turn.Command;

/** The command for each deed. */
final class CommandAdapter {
    static final String COUNTY = "Elk County";

    private static final String BY = "Lee";

    private final StoreAdapter store;
    private int made;

    CommandAdapter(StoreAdapter store) {
        this.store = store;
    }

    Command of(Script.Act act, CallId call, IncidentId incident, CallbackId callback) {
        String address = act.place().address();
        PhoneNumber number = new PhoneNumber(act.phone().number());
        PositionId position = new PositionId("" + act.variant() % 3);
        Overrides dom = Overrides.NONE.withTypeCode("DOM");
        Command.CardAnswer unsafe = new Command.CardAnswer("safeToTalk", Reply.Choice.NO, null);
        return switch (act.deed()) {
            case MARK_SUSPECT -> new Command.MarkCall(BY, call, Mark.SUSPECT_ON_LINE);
            case MARK_UNSAFE -> new Command.MarkCall(BY, call, Mark.UNSAFE_TO_SPEAK);
            case MARK_EMERGENCY -> new Command.MarkCall(BY, call, Mark.EMERGENCY);
            case MARK_FINISHED -> new Command.MarkCall(BY, call, Mark.FINISHED);
            case MARK_VERIFIED -> new Command.MarkCall(BY, call, Mark.ADDRESS_VERIFIED);
            case JUDGE_COMPLETED -> new Command.SetOutcome(BY, call, Outcome.COMPLETED);
            case JUDGE_INTERRUPTED -> new Command.SetOutcome(BY, call, Outcome.INTERRUPTED);
            case JUDGE_OPEN_LINE -> new Command.SetOutcome(BY, call, Outcome.OPEN_LINE);
            case DISPOSE -> new Command.Dispose(BY, call, Disposition.values()[act.variant() % 5]);
            case CALL_IT_A_PRANK -> new Command.Dispose(BY, call, Disposition.PRANK);
            case OPEN_UNKNOWN_TROUBLE -> new Command.OpenUnknownTrouble(BY, call, null);
            case OPEN_INCIDENT ->
                new Command.OpenIncident(BY, incident, "A theft.", Overrides.NONE.withTypeCode("THEFT"), call);
            case OPEN_DOM -> new Command.OpenIncident(BY, incident, "A quarrel.", dom, call);
            case OPEN_DOM_WITH_NO_CALL ->
                new Command.OpenIncident(BY, incident, "A quarrel.", dom.withAddress(address), null);
            case CARD_DOMESTIC ->
                new Command.AnswerCard(BY, call, new Command.CardAnswer("domestic", Reply.Choice.YES, null));
            case CARD_UNSAFE -> new Command.AnswerCard(BY, call, unsafe);
            case CARD_ADDRESS -> new Command.AnswerCard(BY, call, new Command.CardAnswer("address", null, address));
            case CARD_NUMBER ->
                new Command.AnswerCard(BY, call, new Command.CardAnswer("number", null, number.digits()));
            case DISPATCH_CARD_UNSAFE -> new Command.AnswerDispatchCard(BY, incident, unsafe);
            case AMEND_ADDRESS -> new Command.Amend(BY, incident, Overrides.NONE.withAddress(address));
            case AMEND_NUMBER -> new Command.Amend(BY, incident, Overrides.NONE.withCallbackNumber(number));
            case AMEND_TO_DOM -> new Command.Amend(BY, incident, dom);
            case RECODE_TO_DOM -> new Command.Recode(BY, incident, act.variant() % 2 == 0 ? "DOM" : "VOP", null, null);
            case RECODE_AWAY -> new Command.Recode(BY, incident, "NOISE", RecodeReason.NO_DOMESTIC_RELATIONSHIP, null);
            case CLOSE -> new Command.Close(BY, incident, "All is quiet");
            case CLOSE_IN_CAD -> new Command.Close(BY, incident, "Cleared", true);
            case RING_BACK -> new Command.RingBack(BY, call, position, null);
            case RING_GIVEN_NUMBER ->
                new Command.RingBack(
                        BY, call, position, store.givenNumber(incident).orElse(number));
            case APPROVE -> new Command.Approve(BY, callback, null);
            case DECLINE -> new Command.Decline(BY, callback, "Officers are there");
            case SAY_CALLER_ANSWERED -> new Command.SayWhoAnswered(BY, callback, AnsweredBy.CALLER);
            case SAY_SUSPECT_ANSWERED -> new Command.SayWhoAnswered(BY, callback, AnsweredBy.POSSIBLE_SUSPECT);
            case SEND_QUERY -> new Command.SendTtyQuery(BY, call);
            case TYPE -> new Command.Type(BY, call, "PLS HD");
            case DECLINE_QUERY -> new Command.DeclineTtyQuery(BY, call, "Someone is near");
            case REQUEST_AMBULANCE -> new Command.RequestAmbulance(BY, call);
            case ACKNOWLEDGE -> new Command.AcknowledgeAlerts(BY, call);
            case REBID -> new Command.Rebid(BY, call);
            case REPORT_RECORD -> new Command.ReportRecord(BY, call, RecordReport.Problem.WRONG_NAME, null);
            case EXPLAIN_RELEASE -> new Command.ExplainRelease(BY, call, "A slip");
            case OPEN_CARD -> new Command.OpenCard(BY, call, "safe");
            case REFER -> new Command.Refer(BY, call, COUNTY, false);
            case DROP_REFERRAL -> new Command.DropReferral(BY, call);
            case CONFIRM_RELAY -> new Command.ConfirmRelay(BY, call, "By radio");
            case SUPPLEMENT -> new Command.AddSupplement(BY, incident, "A dog is barking.");
            case DISPATCH -> new Command.MarkDispatched(BY, incident, null);
            case ON_SCENE -> new Command.MarkOnScene(BY, incident);
            case FINISH_ERRAND ->
                new Command.FinishErrand(BY, incident, DispatchRequest.Kind.values()[act.variant() % 3]);
            case RECORD_ARREST -> new Command.RecordArrest(BY, incident, "Pat Doe", null);
            case CONFIRM_PRETRIAL -> new Command.ConfirmPretrial(BY, incident, 1, "By email");
            case TAKE_A_BREAK -> new Command.SetDuty(BY, position, Duty.NOT_READY, "Break", true);
            case TEST_TTY -> new Command.TestTty(BY, new CallId("test" + made++), position, true);
        };
    }
}
