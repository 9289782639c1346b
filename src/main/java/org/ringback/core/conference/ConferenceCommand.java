package org.ringback.core.conference;

import org.ringback.core.id.CallId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.conversation.ThirdPartyLeg;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Words;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** What a call taker asks about an interpreter or another centre. */
public sealed interface ConferenceCommand extends Command.OnCall {

    /** @param name an entry in the directory */
    record AddThirdParty(String by, CallId call, String name, boolean transfer) implements ConferenceCommand {

        @Override
        public void carryOut(Turn turn, Call call) {
            Refusal.unless(
                    turn.hasAudio(call) && turn.conversationWith(call).hasCallTaker(),
                    "A conference needs an answered call or callback that is still up.");
            call.conversation()
                    .latestThirdParty()
                    .filter(ThirdPartyLeg::isUnderWay)
                    .ifPresent(latest -> {
                        throw Refusal.conflict(latest.by() + " has already asked "
                                + latest.to().name() + " into this call.");
                    });
            Conferences.add(turn, call, this);
        }
    }

    record DropThirdParty(String by, CallId call) implements ConferenceCommand {

        @Override
        public void carryOut(Turn turn, Call call) {
            ThirdPartyLeg latest = call.conversation()
                    .latestThirdParty()
                    .filter(ThirdPartyLeg::isUnderWay)
                    .orElseThrow(
                            () -> Refusal.conflict("No third party is ringing, or on the call with a call taker."));
            if (!latest.dropped()) {
                turn.put(call.withConversation(it -> it.having(latest.withDropped(true))));
                turn.note(call.id(), Code.THIRD_PARTY_DROPPED.of(latest.to().name()), by);
            }
            turn.emit(new Effect.DropThirdParty(latest.id()));
        }
    }

    record ConfirmRelay(String by, CallId call, String how) implements ConferenceCommand {

        @Override
        public void carryOut(Turn turn, Call call) {
            Refusal.unless(call.owesRelay(), "No relay is owed on this call.");
            Conferences.settleRelays(turn, call, any -> true);
            turn.tell(call.id(), Code.RELAYED.of(Words.sentence(how)), by);
        }
    }
}
