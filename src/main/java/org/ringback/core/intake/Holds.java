package org.ringback.core.intake;

import java.time.Duration;
import org.ringback.core.attention.AlertRules;
import org.ringback.core.conference.Conferences;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.conversation.Conversation;
import org.ringback.core.model.conversation.Hold;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Words;
import org.ringback.core.turn.Turn;

/** O6 and O7: follows the times when an answered caller has nobody to talk to. */
final class Holds {
    private Holds() {}

    static void held(Turn turn, Call call, Hold.Kind kind) {
        Conversation conversation = turn.conversationWith(call);
        if (!conversation.isUp()
                || conversation.hold().filter(hold -> hold.kind() == kind).isPresent()) {
            return;
        }
        CallId id = call.id();
        Conferences.takeBack(turn, call);
        turn.hear(id, hearing -> hearing.held(kind, turn.now));
        switch (kind) {
            case HELD -> turn.note(id, Code.HELD.of());
            case PARKED -> turn.note(id, Code.PARKED.of());
            case TRANSFERRING -> turn.note(id, Code.TRANSFERRING.of());
            case QUEUED -> turn.note(id, Code.QUEUED_AGAIN.of());
            case PHONE_LOST -> AlertRules.raise(turn, id, "phone " + turn.now, Code.PHONE_LOST.of());
        }
    }

    static void resumed(Turn turn, Call call) {
        turn.conversationWith(call).hold().ifPresent(hold -> {
            turn.hear(call.id(), hearing -> hearing.resumed(turn.now));
            turn.note(call.id(), Code.RESUMED.of(Words.seconds(Duration.between(hold.since(), turn.now))));
        });
    }
}
