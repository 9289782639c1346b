package org.ringback.feature.calls;

import java.time.Instant;
import org.ringback.core.model.conversation.Hold;

/** Why a caller who has been answered has nobody to talk to, and since when. */
record CallHoldView(Hold.Kind kind, Instant since) {
    static CallHoldView of(Hold hold) {
        return new CallHoldView(hold.kind(), hold.since());
    }
}
