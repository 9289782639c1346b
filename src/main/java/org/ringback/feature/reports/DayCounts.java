package org.ringback.feature.reports;

import static java.util.Comparator.naturalOrder;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.figures.Scoreboard;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.Window;

/** Counts today's calls by the hour as they age, so that they take no memory. One thread uses it. */
final class DayCounts {
    /** Longer than a read of the database can take, so that no call is counted while a read could miss it. */
    private static final Duration FOLD_AFTER = Duration.ofMinutes(10);

    /** Counts hold for these alone, so under others the day is read again. */
    private record Basis(ZoneId zone, List<Reporting.Target> targets) {
        static Basis of(Policy policy) {
            return new Basis(policy.timeZone(), policy.reports().inForce());
        }
    }

    private final Today live;
    private final Map<Reporting.Target, List<Scoreboard.Hour>> counted = new HashMap<>();
    private @Nullable Basis basis;
    private Instant foldedAt = Instant.MIN;
    private Instant lastInvented = Instant.MIN;

    DayCounts(Today live) {
        this.live = live;
    }

    boolean isWhole(Policy policy) {
        return Basis.of(policy).equals(basis);
    }

    /** @param stored all of today's calls, those counted so far among them */
    void restart(List<CallRow> stored, Policy policy) {
        counted.clear();
        live.fillIn(stored);
        basis = Basis.of(policy);
    }

    /** Until the day has been read, its calls stay as rows, so that none is counted twice. */
    void fold(Policy policy, Instant now) {
        ZoneId zone = policy.timeZone();
        if (now.isBefore(foldedAt)) {
            // The clock was set back, and the counts may be for hours that are now still to come.
            basis = null;
        }
        foldedAt = now;
        if (!isWhole(policy)) {
            live.takeBefore(midnight(zone, now));
            return;
        }
        List<CallRow> old = live.takeBefore(now.minus(FOLD_AFTER));
        lastInvented = inventedAt(old).reduce(lastInvented, BinaryOperator.maxBy(naturalOrder()));
        for (Reporting.Target target : Set.copyOf(policy.reports().inForce())) {
            counted.put(target, new Scoreboard(target, counted(target), old, List.of(), now, zone).hours());
        }
    }

    Scoreboard score(Reporting.Target target, List<Instant> waitingSince, Instant now, ZoneId zone) {
        return new Scoreboard(target, counted(target), live.settled(), waitingSince, now, zone);
    }

    boolean hasInvented(ZoneId zone, Instant now) {
        Instant midnight = midnight(zone, now);
        return Stream.concat(Stream.of(lastInvented), inventedAt(live.settled()))
                .anyMatch(at -> !at.isBefore(midnight));
    }

    private List<Scoreboard.Hour> counted(Reporting.Target target) {
        return counted.getOrDefault(target, List.of());
    }

    private static Stream<Instant> inventedAt(Collection<CallRow> rows) {
        return rows.stream().filter(CallRow::invented).map(CallRow::arrivedAt);
    }

    private static Instant midnight(ZoneId zone, Instant now) {
        return Window.ofDay(LocalDate.ofInstant(now, zone), zone).from();
    }
}
