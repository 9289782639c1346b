package org.ringback.core.model.conversation;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.policy.DirectoryEntry;

/**
 * A4: a third party whom a call taker has asked into the call.
 *
 * @param transfer the call taker means to leave the caller with them
 * @param onCallback they were asked into a callback, and not the call itself
 * @param cutShort the conversation ended while they were still being rung
 * @param dropped a call taker has asked for their leg to be ended
 * @param relayOwed the other centre has not had the call, and must be told of it by other means
 */
@RecordBuilder
public record ThirdPartyLeg(
        ThirdPartyId id,
        DirectoryEntry to,
        boolean transfer,
        boolean onCallback,
        Instant at,
        String by,
        State state,
        boolean cutShort,
        boolean dropped,
        boolean relayOwed)
        implements ThirdPartyLegBuilder.With {
    /** Where it stands. */
    public enum State {
        RINGING,
        JOINED,
        /** The call taker has left, and the caller is with them. */
        HANDED_OVER,
        LEFT,
        FAILED
    }

    /** A call taker is still waiting for them, or talking with them. */
    public boolean isUnderWay() {
        return state == State.RINGING || state == State.JOINED;
    }
}
