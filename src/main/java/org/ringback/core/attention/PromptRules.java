package org.ringback.core.attention;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ringback.core.caller.Source;
import org.ringback.core.incident.Assessment;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.conversation.Conversation;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.model.conversation.ThirdPartyLeg;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.outcome.OutcomeRules;
import org.ringback.core.policy.Policy;
import org.ringback.core.turn.Turn;

/** Works out what the screen should be asking of the call taker now. */
public final class PromptRules {
    /** A tap takes a moment to attach, which is no news. */
    private static final Duration ATTACHING = Duration.ofSeconds(1);

    private PromptRules() {}

    public static void review(Turn turn, Call call) {
        List<Prompt> prompts = Arrays.stream(Prompt.Kind.values())
                .filter(kind -> applies(kind, turn, call))
                .map(kind -> new Prompt(kind, words(kind, turn.policy.prompts())))
                .toList();
        turn.put(call.withPrompts(prompts));
    }

    private static boolean applies(Prompt.Kind kind, Turn turn, Call call) {
        Optional<Incident> incident = turn.incidentOf(call).filter(Incident::isOpen);
        boolean onScene = turn.incidentOrSceneOf(call)
                .filter(it -> it.onSceneAt() != null)
                .isPresent();
        boolean verified = call.has(Mark.ADDRESS_VERIFIED);
        return switch (kind) {
            case FINISHED_OR_CUT_OFF -> OutcomeRules.mayHaveBeenCutOff(call);
            case CONFIRM_ADDRESS ->
                call.caller().source() == Source.VOIP
                        && call.caller().ownAddress().isPresent()
                        && !verified;
            case CARRIER_TRACE ->
                !verified && incident.isPresent() && !Assessment.urgency(call).isEmpty();
            case STILL_ON_HOLD ->
                turn.conversationWith(call)
                        .hold()
                        .filter(hold -> hold.kind().isChosen())
                        .filter(hold -> turn.watch(call.id())
                                .reached(hold.since().plus(turn.policy.alerts().holdReminder())))
                        .isPresent();
            case NOT_LISTENING ->
                turn.conversationWith(call).isUp()
                        && turn.conversationWith(call)
                                .hearing()
                                .map(Hearing::deafSince)
                                .filter(since -> turn.watch(call.id()).reached(since.plus(ATTACHING)))
                                .isPresent();
            case STAY_FOR_THIRD_PARTY ->
                call.conversation()
                        .latestThirdParty()
                        .filter(it -> it.state() == ThirdPartyLeg.State.RINGING)
                        .isPresent();
            case MAY_HAND_OVER ->
                call.conversation()
                        .latestThirdParty()
                        .filter(it -> it.state() == ThirdPartyLeg.State.JOINED && it.transfer())
                        .isPresent();
            case RELAY_OWED -> owesRelayToAbsentCentre(call.conversation());
            case UNKNOWN_CALLER -> call.lookup() != Lookup.FOUND && isCallingBack(turn, call);
            case TAKE_CARE ->
                (call.risk().needsCare() || !call.history().matches().isEmpty()) && isCallingBack(turn, call);
            case LEAVE_NO_MESSAGE -> isCallingBack(turn, call);
            case SEND_TTY_QUERY -> call.isSilentOpenLine() && call.tty().withheld();
            case KEEP_LINE_OPEN ->
                call.isLive() && !call.isTransferred() && call.isIncomplete() && call.is(Outcome.OPEN_LINE) && !onScene;
            case OFFICERS_ON_SCENE -> call.isLive() && onScene;
            case EXPLAIN_RELEASE -> call.judgement().owesReleaseReason();
        };
    }

    /** While a later try has that centre on the line, there is nothing to relay by other means. */
    private static boolean owesRelayToAbsentCentre(Conversation conversation) {
        Optional<ThirdPartyLeg> onTheLine =
                conversation.latestThirdParty().filter(it -> it.state() == ThirdPartyLeg.State.JOINED);
        return conversation.thirdParties().stream()
                .filter(ThirdPartyLeg::relayOwed)
                .anyMatch(owed ->
                        onTheLine.filter(it -> it.to().equals(owed.to())).isEmpty());
    }

    private static boolean isCallingBack(Turn turn, Call call) {
        return turn.latestCallbackOf(call.id())
                .filter(it -> it.state() == Callback.State.DIALLING)
                .isPresent();
    }

    private static String words(Prompt.Kind kind, Policy.Prompts prompts) {
        return switch (kind) {
            case FINISHED_OR_CUT_OFF -> prompts.finishedOrCutOff();
            case CONFIRM_ADDRESS -> prompts.confirmAddress();
            case STILL_ON_HOLD -> prompts.stillOnHold();
            case NOT_LISTENING -> prompts.notListening();
            case STAY_FOR_THIRD_PARTY -> prompts.stayForThirdParty();
            case MAY_HAND_OVER -> prompts.mayHandOver();
            case RELAY_OWED -> prompts.relayOwed();
            case CARRIER_TRACE -> prompts.carrierTrace();
            case UNKNOWN_CALLER -> prompts.unknownCaller();
            case TAKE_CARE -> prompts.takeCare();
            case LEAVE_NO_MESSAGE -> prompts.leaveNoMessage();
            case SEND_TTY_QUERY -> prompts.sendTtyQuery();
            case KEEP_LINE_OPEN -> prompts.keepLineOpen();
            case OFFICERS_ON_SCENE -> prompts.officersOnScene();
            case EXPLAIN_RELEASE -> prompts.explainRelease();
        };
    }
}
