package org.ringback.core.recovery;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.switches.SwitchLinks;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** A fact about one switch as a whole. One that comes bare is about the first. */
public sealed interface SwitchEvent extends Event {

    /** Any fact, with the switch that it is from. */
    record Reported(SwitchId by, Event fact) implements SwitchEvent {

        @Override
        public void applyTo(Turn turn) {
            SwitchLinks links = SwitchLinks.of(turn);
            if (!(fact instanceof LinkLost)) {
                turn.onCommit(() -> links.heardFrom(by));
            }
            if (fact instanceof CallEvent.Arrived arrived) {
                turn.onCommit(() -> links.calls.putIfAbsent(arrived.call(), by));
            }
            turn.reportedBy(by);
            fact.applyTo(turn);
        }
    }

    /** All that is up on the switch, listed each time that the link is made. Whatever else was up has ended unseen. */
    record ChannelsListed(Set<CallId> calls, Set<OriginationId> originations, Set<ThirdPartyId> thirdParties)
            implements SwitchEvent {

        @Override
        public void applyTo(Turn turn) {
            SwitchRecovery.listed(turn, turn.reportedBy(), this);
        }
    }

    /** The link was alive at this moment, by Ringback's clock and by the switch's. */
    record Heartbeat(Instant at, Instant onSwitch) implements SwitchEvent {

        @Override
        public void applyTo(Turn turn) {
            turn.emit(new Effect.WhenSaved(new HeartbeatSaved(turn.reportedBy(), this)));
        }
    }

    /** All that had come by that moment is on disk. */
    record HeartbeatSaved(SwitchId on, Heartbeat seen) implements SwitchEvent {

        @Override
        public void applyTo(Turn turn) { // The clock may have been stepped back since.
            Instant at = Collections.min(List.of(seen.at(), turn.now));
            turn.onCommit(() -> SwitchLinks.of(turn).of(on).seenAt = at);
            turn.emit(new Effect.AdvanceCallLog(on, seen.onSwitch()));
        }
    }

    /**
     * The switch is to be watched. It is said of every switch before anything else is of any.
     *
     * @param giveUpAfter how long its link may be down, while another's is up, before its legs count as cut off
     */
    record Expected(Duration giveUpAfter) implements SwitchEvent {

        @Override
        public void applyTo(Turn turn) {
            turn.onCommit(() -> SwitchLinks.of(turn).of(turn.reportedBy()).giveUpAfter = giveUpAfter);
        }
    }

    /** Comes again with each try that fails to make the link. */
    record LinkLost() implements SwitchEvent {

        @Override
        public void applyTo(Turn turn) {
            SwitchRecovery.lost(turn, turn.reportedBy());
        }
    }
}
