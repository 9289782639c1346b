package org.ringback.core.caller;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the centre that transferred a call knows of it.
 *
 * @param incidentPlace the record's place is where that centre would send officers
 * @param callerRecord the record with the phone's own place, where the incident's has taken its room
 * @param locationUris where that centre says that the caller's location can be fetched
 */
public record TransferData(
        @Nullable String agency,
        LocationRecord record,
        boolean incidentPlace,
        @Nullable LocationRecord callerRecord,
        List<String> locationUris,
        @Nullable String incidentType,
        @Nullable String incidentText,
        boolean atRisk) {
    /** Starts the note by which one centre warns another, since an EIDO has no field for that. */
    public static final String AT_RISK = "CALLER AT RISK";

    /** What the network has told this centre, with the other centre's number and place where those are better. */
    public LocationRecord over(LocationRecord known) {
        LocationRecord named = (record.callbackNumber() == null
                        ? known
                        : known.withCallbackNumber(record.callbackNumber()))
                .filledFrom(record);
        if (!incidentPlace) {
            return named.isLocated() || !record.hasPlace() ? named : named.movedTo(record);
        }
        // The handset's own position may be newer here than there.
        boolean measured = known.fix() != null && Method.of(known.method()) == Method.MEASURED;
        LocationRecord moved = measured ? named : named.movedTo(record);
        if (!measured && record.fix() != null && moved.service() == Service.WIRELESS) {
            moved = moved.withService(Service.WIRELESS_PHASE_2);
        }
        // S3 would take a mobile's address for its tower's.
        return record.civic().namesPlace() ? moved.withCivic(record.civic().withFoundBy(Method.MEASURED)) : moved;
    }
}
