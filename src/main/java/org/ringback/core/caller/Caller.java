package org.ringback.core.caller;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A caller as the source rules judge them.
 *
 * @param desk where the centre's list says that this PBX is rung back
 * @param obstacle why the caller cannot be rung back, or null if they can
 * @param positionIsOwn whether the record's coordinates are the caller's, and not a tower's or a registration's
 * @param record the evidence
 */
public record Caller(
        Source source,
        boolean elevator,
        @Nullable Integer wirelessPhase,
        @Nullable PhoneNumber callbackNumber,
        @Nullable PhoneNumber desk,
        @Nullable Obstacle obstacle,
        @Nullable PhoneNumber pani,
        boolean addressIsTower,
        boolean positionIsOwn,
        LineInfo lineInfo,
        LocationRecord record) {

    /** I4: an organisation's desk comes before the extension that called. */
    public Optional<PhoneNumber> numberToDial() {
        return Optional.ofNullable(desk)
                .or(() -> Optional.ofNullable(callbackNumber).filter(number -> obstacle == null));
    }

    /** S6: the number, if it stands for this one line and so may be looked up in history. */
    public Optional<PhoneNumber> ownNumber() {
        return obstacle == null || obstacle == Obstacle.OUTGOING_ONLY
                ? Optional.ofNullable(callbackNumber)
                : Optional.empty();
    }

    /** S3 and S7: never a tower's, or a default location. */
    public Optional<String> ownAddress() {
        return addressIsTower || record.hasDefaultPlace()
                ? Optional.empty()
                : record.civic().oneLine();
    }

    /** The subscriber, and the business at the caller's own address. */
    public Optional<String> name() {
        String subscriber = record.name();
        String occupant = record.civic().occupant();
        if (occupant == null || ownAddress().isEmpty() || occupant.equalsIgnoreCase(subscriber)) {
            return Optional.ofNullable(subscriber);
        }
        return Optional.of(subscriber == null ? occupant : subscriber + " at " + occupant);
    }

    public boolean isVehicleCrash() {
        return lineInfo == LineInfo.VEHICLE_CRASH;
    }

    public Optional<Fix> ownPosition() {
        return positionIsOwn ? Optional.ofNullable(record.fix()) : Optional.empty();
    }
}
