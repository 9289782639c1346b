package org.ringback.core.centre;

import java.util.Collections;
import java.util.List;
import org.ringback.core.call.Call;
import org.ringback.core.call.Ending;
import org.ringback.core.callback.Callback;
import org.ringback.core.callback.Offer;
import org.ringback.core.id.CallbackId;

/** Keeps the positions, and settles what ended while the switch was out of sight. */
final class SwitchFacts {
    private SwitchFacts() {}

    static void record(Turn turn, SwitchEvent event) {
        if (event instanceof SwitchEvent.PositionChanged changed) {
            Positions.changed(turn, changed.position());
        } else if (event instanceof SwitchEvent.PositionRemoved removed) {
            turn.onCommit(state -> state.roster.remove(removed.position()));
        } else if (event instanceof SwitchEvent.Seen seen) {
            turn.emit(new Effect.WhenSaved(new SwitchEvent.SeenAndSaved(seen)));
        } else if (event instanceof SwitchEvent.SeenAndSaved saved) {
            // The clock may have been stepped back since.
            turn.onCommit(
                    state -> state.seenAt = Collections.min(List.of(saved.seen().at(), turn.now)));
            turn.emit(new Effect.KeepSight(saved.seen().onSwitch()));
        } else if (event instanceof SwitchEvent.LinkLost) {
            turn.onCommit(state -> state.roster.loseSight());
        } else if (event instanceof SwitchEvent.Census census) {
            turn.onCommit(state -> state.roster.regainSight());
            reconcile(turn, census);
        }
    }

    private static void reconcile(Turn turn, SwitchEvent.Census census) {
        Ending unseen = new Ending(turn.now, Ending.Side.UNKNOWN, true);
        for (Call call : turn.state.shelf.calls.values()) {
            call.latestReferral()
                    .filter(it -> it.isUnderWay() && !census.referrals().contains(it.id()))
                    .ifPresent(gone -> Referrals.record(turn, new ReferralEvent.Ended(gone.id(), false)));
            if (call.isLive() && !census.calls().contains(call.id())) {
                CallFacts.record(turn, new CallEvent.Ended(call.id(), unseen));
            }
        }
        for (CallbackId id : turn.state.dialling.keySet()) {
            Callback callback = turn.callback(id);
            Offer offer = callback.offer();
            if (offer != null
                    && offer.stage() != Offer.Stage.SAVING
                    && !census.offers().contains(offer.id())) {
                OfferFacts.vanished(turn, callback);
            }
        }
    }
}
