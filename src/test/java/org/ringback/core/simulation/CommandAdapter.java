package org.ringback.core.simulation;

import org.ringback.core.attention.AcknowledgeAlerts;
import org.ringback.core.callback.CallbackCommand;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.cards.CardCommand;
import org.ringback.core.conference.ConferenceCommand;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.SceneId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.location.LocationCommand;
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
import org.ringback.core.outcome.OutcomeCommand;
import org.ringback.core.position.SetDuty;
import org.ringback.core.scene.SceneCommand;
import org.ringback.core.tty.TtyCommand;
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

    static String detail(Script.Act act, IncidentId incident) {
        return switch (act.deed()) {
            case OPEN_DOM_WITH_NO_CALL -> ": " + incident + " at " + act.place().address();
            case CARD_ADDRESS, AMEND_ADDRESS -> ": " + act.place().address();
            case CARD_NUMBER, AMEND_NUMBER -> ": " + act.phone().number();
            default -> "";
        };
    }

    Command of(Script.Act act, CallId call, IncidentId incident, CallbackId callback, SceneId scene) {
        String address = act.place().address();
        PhoneNumber number = new PhoneNumber(act.phone().number());
        PositionId position = new PositionId("" + act.variant() % 3);
        Overrides dom = Overrides.NONE.withTypeCode("DOM");
        CardCommand.CardAnswer unsafe = new CardCommand.CardAnswer("safeToTalk", Reply.Choice.NO, null);
        return switch (act.deed()) {
            case MARK_SUSPECT -> new OutcomeCommand.MarkCall(BY, call, Mark.SUSPECT_ON_LINE);
            case MARK_UNSAFE -> new OutcomeCommand.MarkCall(BY, call, Mark.UNSAFE_TO_SPEAK);
            case MARK_EMERGENCY -> new OutcomeCommand.MarkCall(BY, call, Mark.EMERGENCY);
            case MARK_FINISHED -> new OutcomeCommand.MarkCall(BY, call, Mark.FINISHED);
            case MARK_VERIFIED -> new OutcomeCommand.MarkCall(BY, call, Mark.ADDRESS_VERIFIED);
            case JUDGE_COMPLETED -> new OutcomeCommand.SetOutcome(BY, call, Outcome.COMPLETED);
            case JUDGE_INTERRUPTED -> new OutcomeCommand.SetOutcome(BY, call, Outcome.INTERRUPTED);
            case JUDGE_OPEN_LINE -> new OutcomeCommand.SetOutcome(BY, call, Outcome.OPEN_LINE);
            case DISPOSE -> new OutcomeCommand.Dispose(BY, call, Disposition.values()[act.variant() % 5]);
            case CALL_IT_A_PRANK -> new OutcomeCommand.Dispose(BY, call, Disposition.PRANK);
            case OPEN_UNKNOWN_TROUBLE -> new IncidentCommand.OpenUnknownTrouble(BY, call, null);
            case OPEN_INCIDENT ->
                new IncidentCommand.Open(BY, incident, "A theft.", Overrides.NONE.withTypeCode("THEFT"), call);
            case OPEN_DOM -> new IncidentCommand.Open(BY, incident, "A quarrel.", dom, call);
            case OPEN_DOM_WITH_NO_CALL ->
                new IncidentCommand.Open(BY, incident, "A quarrel.", dom.withAddress(address), null);
            case CARD_DOMESTIC ->
                new CardCommand.AnswerCard(BY, call, new CardCommand.CardAnswer("domestic", Reply.Choice.YES, null));
            case CARD_UNSAFE -> new CardCommand.AnswerCard(BY, call, unsafe);
            case CARD_ADDRESS ->
                new CardCommand.AnswerCard(BY, call, new CardCommand.CardAnswer("address", null, address));
            case CARD_NUMBER ->
                new CardCommand.AnswerCard(BY, call, new CardCommand.CardAnswer("number", null, number.digits()));
            case DISPATCH_CARD_UNSAFE -> new CardCommand.AnswerDispatchCard(BY, incident, unsafe);
            case AMEND_ADDRESS -> new IncidentCommand.Amend(BY, incident, Overrides.NONE.withAddress(address));
            case AMEND_NUMBER -> new IncidentCommand.Amend(BY, incident, Overrides.NONE.withCallbackNumber(number));
            case AMEND_TO_DOM -> new IncidentCommand.Amend(BY, incident, dom);
            case RECODE_TO_DOM ->
                new IncidentCommand.Recode(BY, incident, act.variant() % 2 == 0 ? "DOM" : "VOP", null, null);
            case RECODE_AWAY ->
                new IncidentCommand.Recode(BY, incident, "NOISE", RecodeReason.NO_DOMESTIC_RELATIONSHIP, null);
            case CLOSE -> new IncidentCommand.Close(BY, incident, "All is quiet");
            case CLOSE_IN_CAD -> new IncidentCommand.Close(BY, incident, "Cleared", true);
            case RING_BACK -> new CallbackCommand.RingBack(BY, call, position, null);
            case RING_GIVEN_NUMBER ->
                new CallbackCommand.RingBack(
                        BY, call, position, store.givenNumber(incident).orElse(number));
            case APPROVE -> new CallbackCommand.Approve(BY, callback, null);
            case DECLINE -> new CallbackCommand.Decline(BY, callback, "Officers are there");
            case SAY_CALLER_ANSWERED -> new CallbackCommand.SayWhoAnswered(BY, callback, AnsweredBy.CALLER);
            case SAY_SUSPECT_ANSWERED -> new CallbackCommand.SayWhoAnswered(BY, callback, AnsweredBy.POSSIBLE_SUSPECT);
            case SEND_QUERY -> new TtyCommand.SendQuery(BY, call);
            case TYPE -> new TtyCommand.Type(BY, call, "PLS HD");
            case DECLINE_QUERY -> new TtyCommand.DeclineQuery(BY, call, "Someone is near");
            case REQUEST_AMBULANCE -> new IncidentCommand.RequestAmbulance(BY, call);
            case ACKNOWLEDGE -> new AcknowledgeAlerts(BY, call);
            case REBID -> new LocationCommand.Rebid(BY, call);
            case REPORT_RECORD -> new LocationCommand.ReportRecord(BY, call, RecordReport.Problem.WRONG_NAME, null);
            case EXPLAIN_RELEASE -> new OutcomeCommand.ExplainRelease(BY, call, "A slip");
            case OPEN_CARD -> new CardCommand.OpenCard(BY, call, "safe");
            case REFER -> new ConferenceCommand.AddThirdParty(BY, call, COUNTY, false);
            case DROP_REFERRAL -> new ConferenceCommand.DropThirdParty(BY, call);
            case CONFIRM_RELAY -> new ConferenceCommand.ConfirmRelay(BY, call, "By radio");
            case SUPPLEMENT -> new IncidentCommand.AddSupplement(BY, incident, "A dog is barking.");
            case DISPATCH -> new IncidentCommand.MarkDispatched(BY, incident, null);
            case ON_SCENE -> new IncidentCommand.MarkOnScene(BY, incident);
            case FINISH_ERRAND ->
                new IncidentCommand.FinishRequest(BY, incident, DispatchRequest.Kind.values()[act.variant() % 3]);
            case RECORD_ARREST -> new IncidentCommand.RecordArrest(BY, incident, "Pat Doe", null);
            case CONFIRM_PRETRIAL -> new IncidentCommand.ConfirmPretrial(BY, incident, 1, "By email");
            case TAKE_A_BREAK -> new SetDuty(BY, position, Duty.NOT_READY, "Break", true);
            case TEST_TTY -> new TtyCommand.PlaceTest(BY, new CallId("test" + made++), position, true);
            case CONFIRM_SCENE -> new SceneCommand.Confirm(BY, scene, incident);
            case DECLINE_THE_REST -> new SceneCommand.DeclineRest(BY, scene, "Officers are there");
            case TAKE_OUT_OF_SCENE -> new SceneCommand.TakeOut(BY, call);
            case END_SCENE -> new SceneCommand.End(BY, scene);
        };
    }
}
