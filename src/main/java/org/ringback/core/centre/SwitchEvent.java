package org.ringback.core.centre;

import java.time.Instant;
import java.util.Set;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OfferId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.ReferralId;
import org.ringback.core.position.Position;

/** A fact about the switch as a whole. */
public sealed interface SwitchEvent extends Event {

    /** All that is up on the switch, taken each time that the link is made. Whatever else was up has ended unseen. */
    record Census(Set<CallId> calls, Set<OfferId> offers, Set<ReferralId> referrals) implements SwitchEvent {}

    /** The link was alive at this moment, by Ringback's clock and by the switch's. */
    record Seen(Instant at, Instant onSwitch) implements SwitchEvent {}

    /** All that had come by that moment is on disk. */
    record SeenAndSaved(Seen seen) implements SwitchEvent {}

    record LinkLost() implements SwitchEvent {}

    record PositionChanged(Position position) implements SwitchEvent {}

    record PositionRemoved(PositionId position) implements SwitchEvent {}
}
