package org.ringback.feature.reports.api;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.service.figures.Scoreboard;
import org.ringback.core.service.figures.Standing;
import org.ringback.core.service.period.Headcount;
import org.ringback.feature.reports.Today;
import org.ringback.feature.reports.Wallboard;

/**
 * The centre as it stands.
 *
 * @param whole false while today's earlier calls have yet to be read, after a start or a change of target
 * @param waiting emergency calls only
 */
record WallboardView(
        Instant at,
        String timeZone,
        boolean inSight,
        boolean whole,
        boolean invented,
        int waiting,
        int waitingOnOtherLines,
        @Nullable Double longestWaitSeconds,
        Headcount positions,
        boolean emptyRoom,
        Backlog callbacks,
        List<TargetProgress> targets) {

    record Backlog(int outstanding, int held, @Nullable Double oldestSeconds) {}

    /** @param busiestHour today's so far, which is what {@code today} counts under a busy-hour target */
    record TargetProgress(
            double seconds,
            double goal,
            boolean busyHour,
            Standing hour,
            Standing today,
            Instant busiestHour,
            List<Scoreboard.Hour> hours) {}

    static WallboardView of(Wallboard.Now now) {
        List<Instant> waiting = now.waiting().stream()
                .filter(Today.Waiting::emergency)
                .map(Today.Waiting::since)
                .toList();
        return new WallboardView(
                now.at(),
                now.zone().getId(),
                now.floor().inSight(),
                now.whole(),
                now.invented(),
                waiting.size(),
                now.waiting().size() - waiting.size(),
                oldest(waiting.stream(), now.at()),
                Headcount.of(now.floor()),
                now.floor().emptyRoom(),
                new Backlog(
                        now.callbacks().size(),
                        (int) now.callbacks().stream()
                                .filter(callback -> callback.state() == Callback.State.HELD)
                                .count(),
                        oldest(now.callbacks().stream().map(Today.Owed::since), now.at())),
                now.targets().stream()
                        .map(it -> new TargetProgress(
                                it.target().seconds(),
                                it.target().goal(),
                                it.target().inBusyHour(),
                                it.hour(),
                                it.today(),
                                it.busyHour(),
                                it.hours()))
                        .toList());
    }

    private static @Nullable Double oldest(Stream<Instant> times, Instant now) {
        return times.min(Comparator.naturalOrder())
                .map(since -> Math.max(0, Duration.between(since, now).toMillis()) / 1000.0)
                .orElse(null);
    }
}
