package org.ringback.core.caller;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A caller as the source rules judge them.
 *
 * @param obstacle why the caller cannot be rung back, or null if they can
 * @param record the evidence
 */
public record Caller(
        Source source,
        @Nullable Integer wirelessPhase,
        @Nullable PhoneNumber callbackNumber,
        @Nullable Obstacle obstacle,
        @Nullable PhoneNumber pani,
        boolean addressIsTower,
        LocationRecord record) {

    public Optional<PhoneNumber> numberToDial() {
        return obstacle == null ? Optional.ofNullable(callbackNumber) : Optional.empty();
    }

    /** S6: the number, if it stands for this one line and so may be looked up in history. */
    public Optional<PhoneNumber> ownNumber() {
        return obstacle == null || obstacle == Obstacle.OUTGOING_ONLY
                ? Optional.ofNullable(callbackNumber)
                : Optional.empty();
    }

    /** S3: never a tower's. */
    public Optional<String> ownAddress() {
        return addressIsTower ? Optional.empty() : record.civic().oneLine();
    }

    /** S2: coordinates are the caller's own only in phase 2. */
    public Optional<Fix> ownPosition() {
        return Objects.equals(wirelessPhase, 2) ? Optional.ofNullable(record.fix()) : Optional.empty();
    }
}
