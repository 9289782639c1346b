package org.ringback.core.incident;

import java.time.Duration;
import java.time.Instant;
import java.time.MonthDay;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.IncidentNumber;
import org.ringback.core.turn.SubjectState;
import org.ringback.core.turn.Turn;

/**
 * Gives each incident the clock's number, or the one after the last if that is higher. In a surge the numbers run ahead
 * of the clock. The last one's incident then stays in hand, which is how a restarted server or a standby learns of it.
 */
public final class IncidentNumbers implements SubjectState {
    /** An older number with today's month and day is another year's. */
    private static final Duration SAME_DAY = Duration.ofDays(2);

    private record Given(IncidentNumber number, Instant at) {
        static Given of(Incident incident) {
            return new Given(incident.number(), incident.openedAt());
        }

        boolean isNear(Instant other) {
            return Duration.between(at, other).abs().compareTo(SAME_DAY) < 0;
        }

        Given orLater(Given other) {
            boolean later = isNear(other.at) ? other.number.serial() > number.serial() : other.at.isAfter(at);
            return later ? other : this;
        }
    }

    private final Map<MonthDay, Given> last = new HashMap<>();

    @Override
    public void put(Incident incident) {
        if (!incident.number().isDerived()) {
            last.merge(incident.number().day(), Given.of(incident), Given::orLater);
        }
    }

    static IncidentNumber next(Turn turn) {
        IncidentNumber earliest = IncidentNumber.earliestAt(turn.now, turn.policy.timeZone());
        int serial = Stream.concat(
                        Stream.ofNullable(
                                turn.state.of(IncidentNumbers.class).last.get(earliest.day())),
                        turn.changed().incidents().stream().map(Given::of))
                .filter(given -> given.isNear(turn.now))
                .map(Given::number)
                .filter(number -> number.day().equals(earliest.day()) && !number.isDerived())
                .mapToInt(number -> number.serial() + 1)
                .reduce(earliest.serial(), Math::max);
        return new IncidentNumber(earliest.day(), serial);
    }

    /** Whether a server that had not heard of this incident could give its number again. */
    public static boolean isAheadOfClock(Turn turn, Incident incident) {
        IncidentNumber earliest = IncidentNumber.earliestAt(turn.now, turn.policy.timeZone());
        Given given = Given.of(incident);
        return given.equals(turn.state.of(IncidentNumbers.class).last.get(earliest.day()))
                && given.isNear(turn.now)
                && incident.number().serial() >= earliest.serial();
    }
}
