package org.ringback.feature.reports;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.Unworkable;
import org.ringback.core.service.figures.DayFigures;
import org.ringback.core.service.figures.DayReview;
import org.ringback.core.service.figures.JudgedCall;
import org.ringback.core.service.figures.Selection;
import org.ringback.core.service.figures.Staffing;
import org.ringback.core.service.figures.Summary;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.PeriodRecords;
import org.ringback.core.service.period.Window;
import org.ringback.core.service.whatif.PastPeriod;
import org.ringback.core.service.whatif.Trial;
import org.ringback.core.service.whatif.WhatIf;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Archive;

/** Answers questions about the past. */
public final class Reports implements AutoCloseable {
    /** A year, and the month before it. */
    private static final int MONTHS_KEPT_READY = 13;

    /**
     * A period's figures.
     *
     * @param period as far as it has yet gone
     */
    public record Figures(Window period, ZoneId zone, Reporting policy, List<DayFigures> days) {
        public Summary total() {
            return Summary.sum(days.stream().map(DayFigures::summary).toList(), policy.inForce());
        }

        public Staffing staffing() {
            return Staffing.of(days, policy.main(), zone);
        }
    }

    private final ReportArchive archive;
    private final FloorRecorder floor;
    private final Clock clock;
    private final ExecutorService simulator = Threads.single(ThreadName.WHAT_IF);
    private final Semaphore simulations = new Semaphore(2);

    public Reports(ReportArchive archive, FloorRecorder floor, Clock clock) {
        this.archive = archive;
        this.floor = floor;
        this.clock = clock;
    }

    public CompletableFuture<List<TextRows.Row>> texts(Window asked) {
        return archive.read(reader -> reader.texts(asked));
    }

    public CompletableFuture<Map<CallService, Integer>> services(Window period, ZoneId zone) {
        return archive.read(reader -> reader.services(period, zone));
    }

    public CompletableFuture<Figures> figures(Window asked, Policy policy) {
        return read(
                asked,
                (reader, period) -> new Figures(
                        period,
                        policy.timeZone(),
                        policy.reports(),
                        reader.days(period, policy.timeZone(), policy.reports())));
    }

    /** The calls behind a figure, newest first. */
    public CompletableFuture<Archive.Page<JudgedCall>> calls(
            Window asked, Selection selection, Archive.Range range, Policy policy) {
        return read(asked, (reader, period) -> {
            ZoneId zone = policy.timeZone();
            List<DayFigures> days = reader.days(period, zone, policy.reports());
            List<JudgedCall> found = new ArrayList<>();
            for (int at = days.size() - 1; at >= 0 && found.size() <= range.limit(); at--) {
                LocalDate date = days.get(at).date();
                if (selection.mayFindIn(days.get(at))
                        && follows(range.after(), Window.ofDay(date, zone).from(), "")) {
                    new DayReview(date, period, reader.periodRecords(date, zone), zone, policy.reports())
                            .calls().stream()
                                    .filter(selection::takes)
                                    .filter(call -> follows(
                                            range.after(),
                                            call.row().arrivedAt(),
                                            call.row().id().value()))
                                    .sorted(Comparator.comparing((JudgedCall call) ->
                                                    call.row().arrivedAt())
                                            .thenComparing(
                                                    call -> call.row().id().value())
                                            .reversed())
                                    .forEach(found::add);
                }
            }
            return page(found, range.limit());
        });
    }

    /** Each holds its period's calls in memory, so only two are taken at a time. */
    public CompletableFuture<WhatIf> whatIf(Window asked, Trial trial, Policy policy) {
        Unworkable.unless(simulations.tryAcquire(), "Two what-ifs are running already. Try again in a moment.");
        return read(asked, (reader, period) -> {
                    PastPeriod past = new PastPeriod(period, policy.timeZone(), policy.reports());
                    period.dates(policy.timeZone())
                            .forEach(date -> past.add(date, reader.periodRecords(date, policy.timeZone())));
                    return past;
                })
                .thenApplyAsync(past -> WhatIf.of(past, trial), simulator)
                .whenComplete((found, fault) -> simulations.release());
    }

    /** Works out any finished day that lacks its figures, a month at a time so that a person's report can cut in. */
    CompletableFuture<?> prepare(Policy policy) {
        ZoneId zone = policy.timeZone();
        LocalDate today = LocalDate.ofInstant(clock.instant(), zone);
        CompletableFuture<?> done = CompletableFuture.completedFuture(null);
        for (int back = 0; back < MONTHS_KEPT_READY; back++) {
            Window month = new Window(
                    Window.ofDay(today.minusMonths(back + 1), zone).from(),
                    Window.ofDay(today.minusMonths(back), zone).from());
            done = done.thenCompose(before -> figures(month, policy));
        }
        return done;
    }

    /** Ends the period at the present. If it reaches that far, the positions' latest activity is stored first. */
    private <T> CompletableFuture<T> read(Window asked, BiFunction<ReportArchive.Reader, Window, T> work) {
        boolean longAgo = PeriodRecords.neededFor(asked).until().isBefore(clock.instant());
        return (longAgo ? CompletableFuture.completedFuture(asked.until()) : floor.flush())
                .thenCompose(now ->
                        archive.read(reader -> work.apply(reader, asked.within(new Window(asked.from(), now)))));
    }

    private static boolean follows(Archive.@Nullable Cursor cursor, Instant at, String id) {
        return cursor == null || at.isBefore(cursor.at()) || (at.equals(cursor.at()) && id.compareTo(cursor.id()) < 0);
    }

    private static Archive.Page<JudgedCall> page(List<JudgedCall> found, int limit) {
        if (found.size() <= limit) {
            return new Archive.Page<>(found, null);
        }
        CallRow last = found.get(limit - 1).row();
        return new Archive.Page<>(
                found.subList(0, limit),
                new Archive.Cursor(last.arrivedAt(), last.id().value()));
    }

    @Override
    public void close() {
        simulator.shutdown();
    }
}
