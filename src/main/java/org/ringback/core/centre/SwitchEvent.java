package org.ringback.core.centre;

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

    record LinkLost() implements SwitchEvent {}

    record PositionChanged(Position position) implements SwitchEvent {}

    record PositionRemoved(PositionId position) implements SwitchEvent {}
}
