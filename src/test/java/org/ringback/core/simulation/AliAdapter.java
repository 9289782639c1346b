package org.ringback.core.simulation;

import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Service;

/** An ALI answer, in the types of the rules. */
final class AliAdapter {
    private AliAdapter() {}

    static LocationRecord recordOf(Caller call, Sighting seen) {
        Phone phone = seen.phone();
        String service = switch (phone.kind()) {
            case HOME -> "RESD";
            case VOIP -> "VOIP";
            case PBX -> "PBXB";
            case PAYPHONE -> "COIN";
            default ->
                switch (seen.form()) {
                    case ADDRESS -> "WCVC";
                    case FIX -> "WPH2";
                    case TOWER -> "WPH1";
                };
        };
        Place civic = seen.form() == Sighting.Form.ADDRESS ? seen.place() : Place.TOWER;
        Place at = seen.place();
        return LocationRecord.NONE.with(it -> it.service(Service.ofClass(service))
                .classOfService(service)
                .callbackNumber(new PhoneNumber(phone.number()))
                .pani(call.usesKey() ? new PhoneNumber(seen.ani()) : null)
                .civic(new Civic("" + civic.house(), civic.street(), null, "PINE HOLLOW", "CO"))
                .fix(seen.form() == Sighting.Form.FIX ? new Fix(at.latitude(), at.longitude(), 20.0, 90) : null));
    }
}
