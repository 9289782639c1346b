package org.ringback.core.recovery;

import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.model.position.Position;
import org.ringback.core.turn.Event;

/** A fact about one switch as a whole. */
public sealed interface SwitchEvent extends Event {

    /** All that is up on the switch, taken each time that the link is made. Whatever else was up has ended unseen. */
    record Census(Set<CallId> calls, Set<OriginationId> offers, Set<ThirdPartyId> referrals) implements SwitchEvent {}

    /** The link was alive at this moment, by Ringback's clock and by the switch's. */
    record Seen(Instant at, Instant onSwitch) implements SwitchEvent {}

    /** All that had come by that moment is on disk. */
    record SeenAndSaved(SwitchId on, Seen seen) implements SwitchEvent {}

    /**
     * The switch is to be watched. It is said of every switch before anything else is of any.
     *
     * @param giveUpAfter how long it may be out of sight, while another is in sight, before its legs count as cut off
     */
    record Expected(Duration giveUpAfter) implements SwitchEvent {}

    /** A moment ago, the switches did not agree on this position's duty. */
    record DutyDiffered(PositionId position) implements SwitchEvent {}

    /** Comes again with each try that fails to make the link. */
    record LinkLost() implements SwitchEvent {}

    record PositionChanged(Position position) implements SwitchEvent {}

    record PositionRemoved(PositionId position) implements SwitchEvent {}
}
