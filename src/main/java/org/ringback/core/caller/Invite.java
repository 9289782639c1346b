package org.ringback.core.caller;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an NG9-1-1 call's INVITE says.
 *
 * @param record all that it gives by value
 * @param service its service URN, such as urn:service:sos.police
 * @param callIdentifier the network's name for the call, which is not the SIP Call-ID
 * @param locationUris where its location can be fetched, now and at each rebid
 * @param dataUris where additional data can be fetched
 */
@RecordBuilder
public record Invite(
        LocationRecord record,
        @Nullable String service,
        @Nullable String callIdentifier,
        @Nullable String incidentIdentifier,
        List<String> locationUris,
        List<String> dataUris)
        implements InviteBuilder.With {

    public boolean refersElsewhere() {
        return !locationUris.isEmpty() || !dataUris.isEmpty();
    }
}
