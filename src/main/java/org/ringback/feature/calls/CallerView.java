package org.ringback.feature.calls;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Source;

/** A caller in the API: flat, with what is unknown left out. */
public record CallerView(
        Source source,
        @Nullable Integer wirelessPhase,
        @Nullable String classOfService,
        @Nullable PhoneNumber callbackNumber,
        boolean callable,
        @Nullable String notCallableBecause,
        @Nullable PhoneNumber pani,
        @Nullable String name,
        @Nullable String houseNumber,
        @Nullable String street,
        @Nullable String unit,
        @Nullable String community,
        @Nullable String state,
        @Nullable String landmark,
        @Nullable Boolean addressIsTower,
        @Nullable Boolean addressIsDefault,
        @Nullable String esn,
        @Nullable Double latitude,
        @Nullable Double longitude,
        @Nullable Number altitudeMeters,
        @Nullable Number uncertaintyMeters,
        @Nullable Integer confidencePercent,
        @Nullable Boolean positionIsOwn,
        @Nullable String method,
        @Nullable Boolean prisonLine,
        @Nullable Boolean vehicleCrash,
        @Nullable PhoneNumber desk,
        @Nullable String carrier,
        @Nullable String comment,
        @Nullable List<String> problems) {

    public static CallerView of(Caller caller) {
        LocationRecord record = caller.record();
        Civic civic = record.civic();
        Optional<Fix> fix = Optional.ofNullable(record.fix());
        return new CallerView(
                caller.source(),
                caller.wirelessPhase(),
                record.classOfService(),
                caller.callbackNumber(),
                caller.obstacle() == null,
                caller.obstacle() == null ? null : caller.obstacle().words(),
                caller.pani(),
                caller.name().orElse(null),
                civic.houseNumber(),
                civic.street(),
                civic.unit(),
                civic.community(),
                civic.state(),
                civic.landmark(),
                civic.namesPlace() ? caller.addressIsTower() : null,
                record.hasDefaultPlace() ? true : null,
                record.esn(),
                fix.map(Fix::latitude).orElse(null),
                fix.map(Fix::longitude).orElse(null),
                fix.map(Fix::altitudeMeters).map(CallerView::plain).orElse(null),
                fix.map(Fix::uncertaintyMeters).map(CallerView::plain).orElse(null),
                fix.map(Fix::confidencePercent).orElse(null),
                fix.map(any -> caller.positionIsOwn()).orElse(null),
                record.method(),
                caller.lineInfo() == LineInfo.PRISON ? true : null,
                caller.isVehicleCrash() ? true : null,
                caller.desk(),
                record.carrier(),
                record.comment(),
                record.problems().isEmpty() ? null : record.problems());
    }

    /** 22 and not 22.0, to a tenth of a metre. */
    private static Number plain(double meters) {
        BigDecimal tenths =
                BigDecimal.valueOf(meters).setScale(1, RoundingMode.HALF_UP).stripTrailingZeros();
        return tenths.setScale(Math.max(0, tenths.scale()));
    }
}
