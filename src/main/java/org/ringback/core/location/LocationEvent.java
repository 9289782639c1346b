package org.ringback.core.location;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** News of who and where a caller is. */
public sealed interface LocationEvent extends Event {

    /** The ANI II digits, which the switch gives a moment after the arrival. */
    record LineKnown(CallId call, LineInfo info) implements LocationEvent, Event.OnCall {

        @Override
        public void record(Turn turn, Call call) {
            turn.put(LocationRules.identified(
                    turn,
                    call.withLocation(it -> it.withLineInfo(info)),
                    call.caller().record()));
        }
    }

    /** The switch has learnt the ANI after the arrival: from a CAMA trunk's tones, or from a later SIP header. */
    record NumberKnown(CallId call, PhoneNumber ani) implements LocationEvent, Event.OnCall {

        @Override
        public void record(Turn turn, Call call) {
            LocationRules.numberKnown(turn, call, ani);
        }
    }

    /** The carrier asserts another number than the one that the call arrived with. */
    record NumberAsserted(CallId call, PhoneNumber ani) implements LocationEvent, Event.OnCall {
        @Override
        public void record(Turn turn, Call call) {
            LocationRules.numberAsserted(turn, call, ani);
        }
    }

    /** @param invite null if the front door no longer has it */
    record InviteRead(CallId call, @Nullable Invite invite) implements LocationEvent, Event.OnCall {

        @Override
        public void record(Turn turn, Call call) {
            LocationRules.inviteRead(turn, call, invite);
        }
    }

    record Located(CallId call, LocationRecord record) implements LocationEvent, Event.OnCall {

        @Override
        public void record(Turn turn, Call call) {
            LocationRules.located(turn, call, record);
        }
    }

    /** What a location server had at once. Its best answer is still to come. */
    record LocatedSoFar(CallId call, LocationRecord record) implements LocationEvent, Event.OnCall {

        @Override
        public void record(Turn turn, Call call) {
            References.locatedSoFar(turn, call, record);
        }
    }

    /** One block of additional data, or the reason why it could not be had. */
    record DataFetched(CallId call, LocationRecord data) implements LocationEvent, Event.OnCall {

        @Override
        public void record(Turn turn, Call call) {
            References.dataFetched(turn, call, data);
        }
    }

    record NotLocated(CallId call, Lookup why) implements LocationEvent, Event.OnCall {

        @Override
        public void record(Turn turn, Call call) {
            LocationRules.notLocated(turn, call, why);
        }
    }

    /**
     * A request within a call has brought a location.
     *
     * @param dialog the call's dialog key, or the id of a message that came outside any dialog
     */
    record Moved(String dialog, Invite update) implements LocationEvent {
        private static final int LAST_ENTRIES = 50;

        @Override
        public void applyTo(Turn turn) {
            for (Call call : turn.state.records.calls.values()) {
                DialogKey key = call.location().dialogKey();
                if (call.isLive() && ((key != null && key.key().equals(dialog)) || hasLaterMessage(call))) {
                    LocationRules.moved(turn, call, update);
                    turn.review(call.id());
                }
            }
        }

        /** The first message is read as an INVITE is. This one has only just come, so it is among the last. */
        private boolean hasLaterMessage(Call call) {
            List<TextEntry> entries = call.transcript().entries();
            return IntStream.range(Math.max(1, entries.size() - LAST_ENTRIES), entries.size())
                    .anyMatch(at -> dialog.equals(entries.get(at).messageId()));
        }
    }
}
