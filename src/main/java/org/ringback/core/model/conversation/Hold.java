package org.ringback.core.model.conversation;

import java.time.Instant;

/** O6: a caller who has been answered has nobody to talk to just now. */
public record Hold(Kind kind, Instant since) {

    /** Why not. */
    public enum Kind {
        HELD,
        PARKED,
        /** A desk phone has sent them on, and the other side has not answered. */
        TRANSFERRING,
        /** They are back in the queue. */
        QUEUED,
        /** Their call taker's phone is lost, and another is being rung to join. */
        PHONE_LOST;

        /** A call taker has put them aside, and means to come back. */
        public boolean isChosen() {
            return this == HELD || this == PARKED;
        }

        /** The queue is ringing for them. */
        public boolean isQueued() {
            return this == QUEUED || this == PHONE_LOST;
        }
    }
}
