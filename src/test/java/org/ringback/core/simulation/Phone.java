package org.ringback.core.simulation;

import java.time.Instant;
import java.util.Optional;
import java.util.Random;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Service;
import org.ringback.core.history.HistoryQuery;
import org.ringback.core.history.PriorIncident;
import org.ringback.core.id.IncidentId;

/** A caller's phone, and the truth about it. */
record Phone(int index, Kind kind, Past past) {
    enum Kind {
        HOME,
        PBX,
        PAYPHONE,
        MOBILE,
        NO_SERVICE
    }

    enum Past {
        CLEAR,
        BY_NUMBER,
        BY_ADDRESS
    }

    static Phone any(int index, Random random) {
        Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
        Past past = kind == Kind.NO_SERVICE || random.nextInt(3) > 0
                ? Past.CLEAR
                : kind == Kind.MOBILE || random.nextBoolean() ? Past.BY_NUMBER : Past.BY_ADDRESS;
        return new Phone(index, kind, past);
    }

    PhoneNumber number() {
        return new PhoneNumber((kind == Kind.NO_SERVICE ? "911" : "719") + "55501%02d".formatted(index));
    }

    /** Mobiles take turns with two routing keys. */
    PhoneNumber ani() {
        return kind == Kind.MOBILE ? new PhoneNumber(isDisguised() ? "7195550199" : "7195110100") : number();
    }

    /** Its routing key looks like any line's number, so that only ALI can tell it from another mobile. */
    boolean isDisguised() {
        return kind == Kind.MOBILE && index % 2 == 1;
    }

    LocationRecord record() {
        String service = switch (kind) {
            case HOME -> "RESD";
            case PBX -> "PBXB";
            case PAYPHONE -> "COIN";
            case MOBILE, NO_SERVICE -> "WPH1";
        };
        return LocationRecord.NONE
                .withService(Service.ofClass(service))
                .withClassOfService(service)
                .withCallbackNumber(number())
                .withPani(kind == Kind.MOBILE ? ani() : null)
                .withCivic(new Civic(String.valueOf(100 + index), "ELK ST", null, "PINE HOLLOW", "CO"));
    }

    Optional<PriorIncident> prior(Instant at) {
        HistoryQuery keys = past == Past.BY_NUMBER
                ? HistoryQuery.NOTHING.and(number(), null)
                : HistoryQuery.NOTHING.and(null, (100 + index) + " Elk Street");
        return Optional.of(new PriorIncident(new IncidentId("old-" + index), "DOM", at, keys))
                .filter(any -> past != Past.CLEAR);
    }
}
