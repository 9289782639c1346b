package org.ringback.core.history;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.Restriction;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** News from the archive's history. */
public sealed interface HistoryEvent extends Event {

    record Checked(CallId call, int check, Found found, PhoneRisk phone) implements HistoryEvent, Event.OnCall {
        public Checked(CallId call, int check, Found found) {
            this(call, check, found, PhoneRisk.NONE);
        }

        @Override
        public void record(Turn turn, Call call) {
            HistoryRules.checked(turn, call, this);
        }
    }

    record Failed(CallId call, int check) implements HistoryEvent, Event.OnCall {

        @Override
        public void record(Turn turn, Call call) {
            HistoryRules.failed(turn, call, check);
        }
    }

    /** @param found null if the check failed */
    record IncidentChecked(
            IncidentId incident, int check, @Nullable Found found) implements HistoryEvent {
        @Override
        public void applyTo(Turn turn) {
            turn.find(incident).ifPresent(it -> IncidentHistory.checked(turn, it, check, found));
        }
    }

    /** An import, an undo, an erasure or a new policy has changed what a check would find. */
    record Changed() implements HistoryEvent {

        @Override
        public void applyTo(Turn turn) {
            HistoryChanges.checkAllAgain(turn);
        }
    }

    /** It is this call's turn to be checked again after such a change. */
    record CheckDue(CallId call) implements HistoryEvent, Event.OnCall {
        @Override
        public void record(Turn turn, Call call) {
            HistoryRules.refresh(turn, call.id());
        }
    }

    /** R4: every record that is now sealed or erased. */
    record Restricted(Map<IncidentId, Restriction> records) implements HistoryEvent {

        @Override
        public void applyTo(Turn turn) {
            Restrictions.of(turn).replace(turn, records);
        }
    }
}
