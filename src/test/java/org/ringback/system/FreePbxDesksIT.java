package org.ringback.system;

import org.ringback.core.model.call.Outcome;
import com.fasterxml.jackson.databind.JsonNode;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.Subscriber;
import org.ringback.lab.LabDialplan;
/** The desk phones' tests again, with every call taker behind a Local queue member. */
@OnLab.With(LabDialplan.FREEPBX)
class FreePbxDesksIT extends DesksIT {
    /** Parking is then the centre's own dialplan, which may drop the caller. They are still owed a callback. */
    @Override
    void assertNotLost(Subscriber who, PhoneCall caller) {
        JsonNode call = parties.call(
                who.key(), "its end or the queue", it -> it.has("endedAt") || it.at("/hold/kind").asText().equals("QUEUED"));
        if (!call.has("endedAt")) {
            caller.hangUp();
        }
        parties.judged(who.key(), Outcome.INTERRUPTED);
    }
}
