package org.ringback.feature.premises;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.address.Address;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.Notice;
import org.ringback.core.model.history.Point;

/**
 * A note on a place or a number, as it is stored and as the API gives it. It is never deleted: it ends.
 *
 * @param until the first moment at which it no longer counts
 * @param endedBy who ended it before its end date
 */
@RecordBuilder
public record Note(
        String id,
        Notice.Kind kind,
        String text,
        @Nullable String address,
        @Nullable PhoneNumber number,
        @Nullable Double latitude,
        @Nullable Double longitude,
        boolean holdsCallback,
        String by,
        Instant at,
        Instant until,
        @Nullable String endedBy,
        @Nullable String endedBecause)
        implements NoteBuilder.With {
    static final int LONGEST = 500;
    static final int LONGEST_ADDRESS = 400;
    static final int MOST_YEARS = 10;

    HistoryQuery keys() {
        return HistoryQuery.NOTHING
                .and(number, address)
                .at(latitude == null || longitude == null ? List.of() : List.of(new Point(latitude, longitude)));
    }

    /** Why it cannot be kept, as a field and what is wrong with it. */
    Optional<Fault> fault(ZoneId zone) {
        if (text.isEmpty() || text.length() > LONGEST) {
            return Fault.in("text", "must have 1 to " + LONGEST + " characters");
        }
        if (kind == Notice.Kind.INCIDENT) {
            return Fault.in("kind", "must be one of HAZARD, ACCESS, PERSON, OTHER");
        }
        if ((latitude != null || longitude != null)
                && Fix.of(latitude, longitude, null, null).isEmpty()) {
            return Fault.in("latitude", "and longitude must be given together, in degrees");
        }
        // A note that no call could match would only seem to protect.
        if (address != null
                && (address.length() > LONGEST_ADDRESS
                        || (latitude == null && Address.within(address).stream().allMatch(Address::isBlock)))) {
            return Fault.in("address", "must name a house or an intersection, unless a position is given");
        }
        if (keys().equals(HistoryQuery.NOTHING)) {
            return Fault.in("address", "is required, or else a number or a position");
        }
        boolean inReach = until.isAfter(at)
                && !until.isAfter(at.atZone(zone).plusYears(MOST_YEARS).toInstant());
        return inReach ? Optional.empty() : Fault.in("endDate", "must be from today to " + MOST_YEARS + " years on");
    }

    /** A note counts through the whole of its last day. */
    static Instant endOf(LocalDate last, ZoneId zone) {
        return last.plusDays(1).atStartOfDay(zone).toInstant();
    }

    record Fault(String field, String words) {
        static Optional<Fault> in(String field, String words) {
            return Optional.of(new Fault(field, words));
        }
    }
}
