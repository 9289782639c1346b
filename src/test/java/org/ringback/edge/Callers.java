package org.ringback.edge;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import org.ringback.core.Story;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Service;
import org.ringback.core.caller.SourceRules;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Bids;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;

/** Calls with a location record, for tests of what is made from one. */
public final class Callers {
    public static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");
    public static final PhoneNumber NUMBER = new PhoneNumber("7195550101");
    public static final PhoneNumber KEY = new PhoneNumber("7195110100");
    public static final LocationRecord HOME = LocationRecord.NONE
            .withService(Service.LINE)
            .withClassOfService("RESD")
            .withCallbackNumber(NUMBER)
            .withName("DOE, R")
            .withEsn("118")
            .withCivic(new Civic("14", "N ELK ST", "APT 2", "PINE HOLLOW", "CO"));
    public static final LocationRecord MOBILE = HOME.withService(Service.WIRELESS_PHASE_2)
            .withClassOfService("WPH2")
            .withPani(KEY)
            .withCivic(new Civic("2950", "RELAY HILL RD", null, "PINE HOLLOW", "CO"))
            .withFix(new Fix(38.9, -104.7, 25.0, null));
    public static final LocationRecord TOWER_ONLY =
            MOBILE.withService(Service.WIRELESS_PHASE_1).withClassOfService("WPH1");

    private Callers() {}

    public static Call ringing(String id) {
        return Call.arriving(new CallId(id), NOON, NUMBER, Story.DEFAULTS.numbers());
    }

    public static Call located(String id, LocationRecord record) {
        return answeredByAli(ringing(id), record);
    }

    /** Each answer comes a second after the last. */
    public static Call answeredByAli(Call call, LocationRecord record) {
        PhoneNumber ani = requireNonNullElse(record.pani(), NUMBER);
        Caller caller = SourceRules.identify(ani, LineInfo.NOTHING, record, Story.DEFAULTS.numbers());
        Bids.Entry entry =
                new Bids.Entry(NOON.plusSeconds(call.location().bids().trail().size()), Lookup.FOUND, caller);
        return call.withLocation(location -> location.withAni(ani))
                .withLocation(location -> location.withCaller(caller))
                .withLocation(location -> location.withLookup(Lookup.FOUND))
                .withLocation(
                        location -> location.withBids(call.location().bids().adding(entry)));
    }
}
