package org.ringback.core.conference;

import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.conversation.ThirdPartyLeg;
import org.ringback.core.policy.Code;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** A fact about a third party's leg. */
public sealed interface ConferenceEvent extends Event {
    ThirdPartyId thirdParty();

    void record(Turn turn, Call call, ThirdPartyLeg leg);

    @Override
    default void applyTo(Turn turn) {
        turn.find(thirdParty().call())
                .ifPresent(call -> call.conversation()
                        .latestThirdParty()
                        .filter(leg -> leg.id().equals(thirdParty()) && leg.isUnderWay())
                        .ifPresent(leg -> {
                            record(turn, call, leg);
                            turn.review(call.id());
                        }));
    }

    record Joined(ThirdPartyId thirdParty) implements ConferenceEvent {

        @Override
        public void record(Turn turn, Call call, ThirdPartyLeg leg) {
            if (leg.state() == ThirdPartyLeg.State.RINGING) {
                Conferences.put(
                        turn,
                        leg.withState(ThirdPartyLeg.State.JOINED),
                        Code.THIRD_PARTY_JOINED.of(leg.to().name()));
                if (leg.dropped()) {
                    // The drop may have reached the switch before the leg existed.
                    turn.emit(new Effect.DropThirdParty(leg.id()));
                }
            }
        }
    }

    /** The call taker has hung up, and this party is alone with the caller. */
    record TakerLeft(ThirdPartyId thirdParty) implements ConferenceEvent {

        @Override
        public void record(Turn turn, Call call, ThirdPartyLeg leg) {
            Conferences.handOver(turn, leg);
        }
    }

    /** The leg has ended, or was never made. */
    record Ended(ThirdPartyId thirdParty, boolean busy) implements ConferenceEvent {

        @Override
        public void record(Turn turn, Call call, ThirdPartyLeg leg) {
            Conferences.ended(turn, call, leg, busy ? Code.THIRD_PARTY_BUSY : Code.THIRD_PARTY_NO_ANSWER);
        }
    }

    /** The leg ended while Ringback could not see the switch. */
    record Vanished(ThirdPartyId thirdParty) implements ConferenceEvent {
        @Override
        public void record(Turn turn, Call call, ThirdPartyLeg leg) {
            Conferences.ended(turn, call, leg, Code.THIRD_PARTY_NOT_SEEN);
        }
    }
}
