package org.ringback.storage.format;

import static org.ringback.storage.format.Mapping.listOf;

import java.time.Instant;
import java.util.List;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.call.Risk;
import org.ringback.storage.format.StoredHistory.StoredHistoryQuery;

/** A call's risk assessment, as stored. */
record StoredRisk(List<StoredGround> grounds, boolean duringCall, StoredPhoneRisk phone) {
    static StoredRisk of(Risk risk, PhoneRisk phone) {
        return new StoredRisk(listOf(risk.grounds(), StoredGround::of), risk.duringCall(), StoredPhoneRisk.of(phone));
    }

    Risk toModel() {
        return new Risk(listOf(grounds, StoredGround::toModel), duringCall);
    }

    record StoredGround(Ground.Kind kind, String about, Instant at, boolean own) {
        static StoredGround of(Ground ground) {
            return new StoredGround(ground.kind(), ground.about(), ground.at(), ground.own());
        }

        Ground toModel() {
            return new Ground(kind, about, at, own);
        }
    }

    record StoredPhoneRisk(List<StoredGround> grounds, StoredHistoryQuery places) {
        static StoredPhoneRisk of(PhoneRisk risk) {
            return new StoredPhoneRisk(listOf(risk.grounds(), StoredGround::of), StoredHistoryQuery.of(risk.places()));
        }

        PhoneRisk toModel() {
            return new PhoneRisk(listOf(grounds, StoredGround::toModel), places.toModel());
        }
    }
}
