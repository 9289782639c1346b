package org.ringback.core.model.call;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.SourceRules;
import org.ringback.core.model.conversation.DataGrant;
import org.ringback.core.model.map.Surroundings;
import org.ringback.core.policy.Policy;

/**
 * Who and where the caller is: what the network gave, what was asked for, and the caller as judged from all of it.
 *
 * @param dialogKey null unless the call came through the front door
 * @param transfer null unless it came from another centre
 * @param grants by which other centres may fetch it
 */
@RecordBuilder
public record Location(
        @Nullable PhoneNumber ani,
        LineInfo lineInfo,
        @Nullable DialogKey dialogKey,
        @Nullable Invite invite,
        Bids bids,
        @Nullable RecordReport report,
        Lookup lookup,
        Caller caller,
        @Nullable Transfer transfer,
        List<DataGrant> grants,
        @Nullable Surroundings surroundings)
        implements LocationBuilder.With {

    static Location of(@Nullable PhoneNumber ani, Instant at, Policy.Numbers policy) {
        Caller caller = SourceRules.identify(ani, LineInfo.NOTHING, LocationRecord.NONE, policy);
        return new Location(
                ani, LineInfo.NOTHING, null, null, Bids.none(at), null, Lookup.PENDING, caller, null, List.of(), null);
    }
}
