package org.ringback.core.incident;

import org.ringback.core.model.Case;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Place;
import org.ringback.core.policy.Code;
import org.ringback.core.turn.Turn;

/** I10: "verified" belongs to the place that was verified. */
public final class PlaceRules {
    private PlaceRules() {}

    public static void review(Turn turn, Call reviewed) {
        Case whole = turn.caseOf(reviewed);
        for (Call call : whole.calls()) {
            if (call.has(Mark.ADDRESS_VERIFIED)) {
                follow(turn, call, whole.place(turn.policy.incidents()));
            }
        }
    }

    private static void follow(Turn turn, Call call, Place place) {
        Place verified = call.link().verified();
        if (verified == null) {
            turn.put(call.withLink(link -> link.withVerified(place)));
        } else if (!place.repeats(verified)) {
            turn.put(call.unmarked(Mark.ADDRESS_VERIFIED).withLink(link -> link.withVerified(null)));
            turn.note(call.id(), Code.NO_LONGER_VERIFIED.of());
            turn.incidentOf(call)
                    .ifPresent(incident -> turn.put(incident.supplemented(
                            turn.now, Code.NO_LONGER_VERIFIED.of().text(), null)));
        }
    }
}
