package org.ringback.core.intake;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.Sound;
import org.ringback.core.model.history.Found;
import org.ringback.core.policy.LineKind;
import org.ringback.core.turn.Event;

/** A fact about one call. */
public sealed interface CallEvent extends Event {
    CallId call();

    record Arrived(
            CallId call,
            Instant at,
            @Nullable PhoneNumber ani,
            @Nullable DialogKey ticket,
            LineKind line) implements CallEvent {
        public Arrived(CallId call, Instant at, @Nullable PhoneNumber ani, @Nullable DialogKey ticket) {
            this(call, at, ani, ticket, LineKind.NINE_ONE_ONE);
        }
    }

    /** The ANI II digits, which the switch gives a moment after the arrival. */
    record LineKnown(CallId call, LineInfo info) implements CallEvent {}

    /** @param invite null if the front door no longer has it */
    record InviteRead(CallId call, @Nullable Invite invite) implements CallEvent {}

    /** Comes again when the call passes to another position. */
    record Answered(CallId call, Answer answer) implements CallEvent {}

    record Ended(CallId call, Ending ending) implements CallEvent {}

    record Located(CallId call, LocationRecord record) implements CallEvent {}

    record NotLocated(CallId call, Lookup why) implements CallEvent {}

    record HistoryChecked(CallId call, int check, Found found, PhoneRisk phone) implements CallEvent {
        public HistoryChecked(CallId call, int check, Found found) {
            this(call, check, found, PhoneRisk.NONE);
        }
    }

    record HistoryFailed(CallId call, int check) implements CallEvent {}

    record Heard(CallId call, Sound sound) implements CallEvent {}

    record Typed(CallId call, String characters) implements CallEvent {}

    record KeyPressed(CallId call, String key) implements CallEvent {}

    record TapChanged(CallId call, boolean attached) implements CallEvent {}

    /** @param whole false if the tones did not all go out, and then the text is the part that did */
    record TtyEnded(CallId call, String text, boolean whole) implements CallEvent {}

    /** A deadline that a rule asked about has come. */
    record Wake(CallId call) implements CallEvent {}

    /** Something may have waited too long for a person. */
    record AlertDue(CallId call) implements CallEvent {}
}
