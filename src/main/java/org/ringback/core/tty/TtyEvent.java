package org.ringback.core.tty;

import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** What the TTY modem reports of a call. */
public sealed interface TtyEvent extends Event.OnCall {

    record Typed(CallId call, String characters) implements TtyEvent {

        @Override
        public void record(Turn turn, Call call) {
            TtyRules.received(turn, call, characters);
        }
    }

    /** @param whole false if the tones did not all go out, and then the text is the part that did */
    record SendingEnded(CallId call, String text, boolean whole) implements TtyEvent {

        @Override
        public void record(Turn turn, Call call) {
            TtyRules.ended(turn, call, this);
        }
    }
}
