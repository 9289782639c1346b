package org.ringback.feature.calls;

import java.time.Instant;
import org.ringback.core.model.conversation.Hold;

/** Why a caller who has been answered has nobody to talk to, and since when. */
record HoldView(Hold.Kind kind, Instant since) {
    static HoldView of(Hold hold) {
        return new HoldView(hold.kind(), hold.since());
    }
}
