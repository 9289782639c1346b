package org.ringback.core.model.incident;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.ringback.core.id.IncidentId;
import org.ringback.core.policy.Words;

/**
 * What an incident is called on the radio, such as 0301-4320: its month and day, and a serial that rises through that
 * day. The serial follows the clock, so no counter has to outlast a restart.
 */
public record IncidentNumber(MonthDay day, int serial) {
    /** The longest day, of 25 hours, then still needs only four digits. */
    private static final Duration TICK = Duration.ofSeconds(10);

    private static final int FIRST_DERIVED = 100_000;

    /** The lowest that may be given at this time. */
    public static IncidentNumber earliestAt(Instant now, ZoneId zone) {
        ZonedDateTime midnight = LocalDate.ofInstant(now, zone).atStartOfDay(zone);
        return new IncidentNumber(MonthDay.from(midnight), (int)
                (Duration.between(midnight.toInstant(), now).toSeconds() / TICK.toSeconds()));
    }

    /** For an incident that was stored without one. Its six digits keep it apart from those that are given. */
    public static IncidentNumber derived(IncidentId id, Instant openedAt) {
        IncidentNumber tick = earliestAt(openedAt, ZoneOffset.UTC);
        return new IncidentNumber(
                tick.day,
                FIRST_DERIVED + 100 * tick.serial + Math.floorMod(id.value().hashCode(), 100));
    }

    /** The reverse of {@link #toString}. */
    public static IncidentNumber parse(String text) {
        return new IncidentNumber(
                MonthDay.of(Integer.parseInt(text, 0, 2, 10), Integer.parseInt(text, 2, 4, 10)),
                Integer.parseInt(text.substring(5)));
    }

    public boolean isDerived() {
        return serial >= FIRST_DERIVED;
    }

    @Override
    public String toString() {
        return Words.padded(day.getMonthValue(), 2) + Words.padded(day.getDayOfMonth(), 2) + "-"
                + Words.padded(serial, 4);
    }
}
