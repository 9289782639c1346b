package org.ringback.core.turn;

import java.time.Duration;
import java.util.Map;
import org.ringback.core.caller.Invite;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.model.Records;
import org.ringback.core.model.history.Restriction;
import org.ringback.core.recovery.SwitchEvent;

/** Something that has happened. */
public interface Event {

    /** A fact from one of the switches. A {@link SwitchEvent} that comes bare is about the first. */
    record Reported(SwitchId by, Event fact) implements Event {}

    /** A request within a call has brought a location. {@code dialog} is the key of the call's ticket. */
    record Moved(String dialog, Invite update) implements Event {}

    /** The records that were in hand when the server last stopped. */
    record Restored(Records records) implements Event {}

    /** Settled records, brought back from the archive because a person is acting on them. */
    record Loaded(Records records) implements Event {}

    /** Who sat at each position when the server last stopped. */
    record Reseated(Map<PositionId, String> people) implements Event {}

    /** An import, an undo or a seal has changed what a check would find. */
    record HistoryChanged() implements Event {}

    /** R4: every record that is now sealed or erased. */
    record Restricted(Map<IncidentId, Restriction> records) implements Event {}

    /** This host's clock has just been set forward by this much, or back. */
    record ClockStepped(Duration by) implements Event {}

    /** A callback and a call taker may be ready for each other. */
    record Dispatch() implements Event {}

    record WrapUpDue(PositionId position) implements Event {}

    /** Time to let go of what has long been settled. */
    record Sweep() implements Event {}
}
