package org.ringback.feature.reports;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.position.Floor;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.figures.Scoreboard;
import org.ringback.core.service.figures.Staffing;
import org.ringback.core.service.figures.Standing;
import org.ringback.core.service.period.Window;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The centre as it is now. It reads the database only in the background, so it goes on while that is away. */
public final class Wallboard implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Wallboard.class);
    private static final Duration CHECK_EVERY = Duration.ofSeconds(5);
    private static final Duration LEARN_EVERY = Duration.ofMinutes(30);
    private static final int WEEKS_OF_HISTORY = 8;

    /** @param whole false while today's earlier calls have yet to be read, after a start or a change of target */
    public record Now(
            Instant at,
            ZoneId zone,
            boolean whole,
            boolean invented,
            Floor floor,
            List<Today.Waiting> waiting,
            List<Today.Owed> callbacks,
            List<Progress> targets) {}

    /** @param busyHour the start of today's busiest hour so far */
    public record Progress(
            Reporting.Target target, Standing hour, Standing today, Instant busyHour, List<Scoreboard.Hour> hours) {}

    private final ScheduledExecutorService thread = Threads.scheduler(ThreadName.WALLBOARD);
    private final Today live;
    private final DayCounts counts;
    private final ReportArchive archive;
    private final Reports reports;
    private final Supplier<Policy> policy;
    private final Clock clock;
    private CompletableFuture<?> reading = CompletableFuture.completedFuture(null);

    private volatile @Nullable Staffing history;
    private volatile Instant learnAt = Instant.MIN;

    public Wallboard(Today live, ReportArchive archive, Reports reports, Supplier<Policy> policy, Clock clock) {
        this.live = live;
        this.counts = new DayCounts(live);
        this.archive = archive;
        this.reports = reports;
        this.policy = policy;
        this.clock = clock;
        thread.scheduleWithFixedDelay(this::keepUp, 0, CHECK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
    }

    public CompletableFuture<Now> now() {
        return CompletableFuture.supplyAsync(this::look, thread);
    }

    private Now look() {
        Policy inForce = policy.get();
        ZoneId zone = inForce.timeZone();
        Instant now = clock.instant();
        Staffing known = history;
        Function<Window, OptionalDouble> forecast =
                window -> known == null ? OptionalDouble.empty() : known.expectedIn(window, zone);
        List<Today.Waiting> waiting = live.waiting();
        List<Instant> since = waiting.stream()
                .filter(Today.Waiting::emergency)
                .map(Today.Waiting::since)
                .toList();
        return new Now(
                now,
                zone,
                counts.isWhole(inForce),
                counts.hasInvented(zone, now),
                live.floor(),
                waiting,
                live.owed(),
                inForce.reports().inForce().stream()
                        .map(target -> {
                            Scoreboard board = counts.score(target, since, now, zone);
                            return new Progress(
                                    target,
                                    board.thisHour(forecast),
                                    board.today(forecast),
                                    board.busyHour(),
                                    board.hours());
                        })
                        .toList());
    }

    /** Whatever fails here is tried again at the next check. */
    private void keepUp() {
        Policy inForce = policy.get();
        ZoneId zone = inForce.timeZone();
        Instant now = clock.instant();
        LocalDate today = LocalDate.ofInstant(now, zone);
        counts.fold(inForce, now);
        if (reading.isDone()) {
            reading = fill(today, inForce)
                    .thenCompose(filled -> learn(today, inForce))
                    .whenComplete((done, fault) -> {
                        if (fault != null) {
                            LOG.debug("The wallboard waits for the database", fault);
                        }
                    });
        }
    }

    private CompletableFuture<Void> fill(LocalDate today, Policy inForce) {
        return counts.isWhole(inForce)
                ? CompletableFuture.completedFuture(null)
                : archive.read(reader ->
                                reader.periodRecords(today, inForce.timeZone()).calls())
                        .thenAcceptAsync(stored -> counts.restart(stored, inForce), thread);
    }

    private CompletableFuture<Void> learn(LocalDate today, Policy inForce) {
        if (clock.instant().isBefore(learnAt)) {
            return CompletableFuture.completedFuture(null);
        }
        ZoneId zone = inForce.timeZone();
        Window weeks = new Window(
                Window.ofDay(today.minusWeeks(WEEKS_OF_HISTORY), zone).from(),
                Window.ofDay(today, zone).from());
        return reports.figures(weeks, inForce)
                .thenAccept(figures -> history = figures.staffing())
                .thenCompose(learnt -> reports.prepare(inForce))
                .thenRun(() -> learnAt = clock.instant().plus(LEARN_EVERY));
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}
