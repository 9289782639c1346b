package org.ringback.lab.history;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringback.app.Storage;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.position.Activity;
import org.ringback.core.model.position.Floor;
import org.ringback.core.model.position.Seat;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.period.AnswerSettings;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.CallRowBuilder;
import org.ringback.core.service.period.CallbackRow;
import org.ringback.core.service.period.PeriodRecords;
import org.ringback.core.service.period.Stretch;
import org.ringback.core.service.period.StretchWriter;
import org.ringback.core.service.period.Window;
import org.ringback.core.service.whatif.Arrival;
import org.ringback.core.service.whatif.Crew;
import org.ringback.core.service.whatif.Simulation;
import org.ringback.core.service.whatif.Survival;
import org.ringback.engine.Health;
import org.ringback.lab.Wait;
import org.ringback.storage.sql.DatabaseSettings;

/** Makes up a past by running the simulation on made-up callers. Every row that it gives is marked as invented. */
public final class InventedHistory implements Simulation.Observer {
    private static final AnswerSettings PRACTICE = new AnswerSettings(
            Duration.ofSeconds(20),
            0.5,
            new Reporting.Ringing(Reporting.Ringing.Strategy.RINGALL, Duration.ofSeconds(8), Duration.ofSeconds(1)));
    private static final double MEAN_HANDLING_SECONDS = 125;
    private static final long VERY_SHORT_MILLIS = 9000;
    private static final int ROWS_AT_ONCE = 2000;

    private final Window period;
    private final ZoneId zone;
    private final SplittableRandom random = new SplittableRandom(911);
    private final Consumer<PeriodRecords> sink;
    private final List<Arrival> arrivals = new ArrayList<>();
    private final List<Crew.Move> moves = new ArrayList<>();
    private final List<CallRow> calls = new ArrayList<>();
    private final List<CallbackRow> callbacks = new ArrayList<>();
    private final List<Stretch> stretches = new ArrayList<>();
    private final StretchWriter floor = new StretchWriter(true, stretches::add);
    private final Map<Integer, Activity> doing = new TreeMap<>();
    private final Map<Integer, PhoneNumber> numbers = new HashMap<>();
    /** The calls that are owed a callback, each of which is written again with it. */
    private final Map<Integer, CallRow> owed = new HashMap<>();

    private final Window outage;
    private long floorAt;
    private int others;

    private InventedHistory(Window period, ZoneId zone, Consumer<PeriodRecords> sink) {
        this.period = period;
        this.zone = zone;
        this.sink = sink;
        Instant down = period.until().truncatedTo(ChronoUnit.HOURS).minus(Duration.ofHours(81));
        outage = new Window(down, down.plus(Duration.ofMinutes(25)));
        floorAt = period.from().toEpochMilli();
    }

    /** Hands over the rows in lots. The same arguments give the same rows. */
    public static void invent(Window period, ZoneId zone, int callsPerDay, Consumer<PeriodRecords> sink) {
        new InventedHistory(period, zone, sink).run(callsPerDay);
    }

    /** Writes into a data folder that no server is using. */
    public static void store(Path folder, Window period, ZoneId zone, int callsPerDay) {
        Health health = new Health();
        try (Storage store = Storage.open(folder, DatabaseSettings.EMBEDDED, health)) {
            Wait.until(
                    "the database",
                    Duration.ofMinutes(2),
                    () -> health.reports().stream().allMatch(Health.Report::up));
            invent(period, zone, callsPerDay, rows -> store.reports().keep(rows).join());
        }
    }

    private void run(int callsPerDay) {
        int there = 0;
        for (Window hour : period.hours(zone)) {
            ZonedDateTime local = hour.from().atZone(zone);
            double expected = callsPerDay / 24.0 * InventedWeek.busyness(local) * (0.85 + 0.3 * random.nextDouble());
            int rostered = InventedWeek.rostered(local.getHour(), callsPerDay * MEAN_HANDLING_SECONDS / 86_400);
            moves.addAll(Collections.nCopies(
                    Math.abs(rostered - there),
                    new Crew.Move(hour.from().toEpochMilli(), rostered > there, Activity.SIGNED_OUT)));
            there = rostered;
            during(hour, expected, this::addCall);
            during(hour, expected / 6, this::addOtherCall);
            during(hour, rostered / 3.0, at -> addAbsence(at, InventedWeek.lasting(480, random), Activity.NOT_READY));
        }
        moves.sort(Comparator.comparingLong(Crew.Move::at));
        Survival pickup = Survival.of(Stream.generate(
                        () -> new Survival.Watched(900 + InventedWeek.lasting(3.2, random), true, 1))
                .limit(2000)
                .toList());
        Simulation.run(
                arrivals,
                moves,
                new Simulation.Setup(at -> PRACTICE, pickup, Simulation.ASTERISK_RECHECK_MILLIS),
                random,
                this);
        floor.note(Floor.UNSEEN, PRACTICE, period.until());
        handOver();
    }

    private void during(Window hour, double perHour, LongConsumer add) {
        double at = (double) hour.from().toEpochMilli();
        while ((at += Survival.exponential(random) * 3_600_000 / perHour)
                < hour.until().toEpochMilli()) {
            add.accept((long) at);
        }
    }

    private void addCall(long at) {
        boolean misdial = random.nextInt(100) < 2;
        long talk =
                random.nextInt(100) < 6 ? random.nextLong(2000, VERY_SHORT_MILLIS) : InventedWeek.lasting(85, random);
        boolean callable = random.nextInt(100) < 85;
        arrivals.add(new Arrival(
                at,
                talk,
                misdial ? random.nextLong(500, 4000) : 3000 + (long) (Survival.exponential(random) * 70_000),
                callable && talk < VERY_SHORT_MILLIS,
                callable,
                InventedWeek.lasting(45, random),
                3));
    }

    private void addOtherCall(long at) {
        long wait = InventedWeek.lasting(9, random);
        long talk = InventedWeek.lasting(70, random);
        addAbsence(at + wait, talk, Activity.ON_OTHER_LINE);
        add(row("invented-other-" + others++, at, wait)
                .withLine(random.nextInt(4) == 0 ? LineKind.ADMINISTRATIVE : LineKind.NON_EMERGENCY)
                .withAnswered(true)
                .withTalkMillis(talk)
                .withOutcome(Outcome.COMPLETED));
    }

    private void addAbsence(long at, long millis, Activity why) {
        moves.add(new Crew.Move(at, false, why));
        moves.add(new Crew.Move(at + millis, true, why));
    }

    @Override
    public void answered(int call, long at, int taker) {
        long talk = arrivals.get(call).talkMillis();
        Outcome outcome = random.nextInt(100) < 3 ? Outcome.OPEN_LINE : Outcome.COMPLETED;
        if (talk < VERY_SHORT_MILLIS) {
            outcome = random.nextBoolean() ? Outcome.HANG_UP : Outcome.INTERRUPTED;
            if (random.nextInt(100) < (person(taker, at).equals(InventedWeek.HASTY) ? 80 : 15)) {
                redial(call, at + talk);
            }
        }
        settle(
                call,
                row(call, at)
                        .withAnswered(true)
                        .withPosition(position(taker))
                        .withTalkMillis(talk)
                        .withOutcome(outcome),
                arrivals.get(call).callbackIfAnswered());
    }

    @Override
    public void abandoned(int call, long at) {
        settle(call, row(call, at), arrivals.get(call).callbackIfAbandoned());
    }

    @Override
    public void dialled(int call, long at) {
        CallRow row = owed.remove(call);
        List<CallbackRow.End> ends = List.of(
                CallbackRow.End.REACHED, CallbackRow.End.VOICEMAIL, CallbackRow.End.NO_ANSWER, CallbackRow.End.BUSY);
        if (row != null && add(row)) {
            callbacks.add(new CallbackRow(
                    row.id(),
                    1,
                    3,
                    Instant.ofEpochMilli(at),
                    arrivals.get(call).callbackMillis(),
                    ends.get(Math.min(3, (int) (1.2 * Survival.exponential(random))))));
        }
    }

    @Override
    public void doing(int taker, Activity activity, long at) {
        if (at > floorAt && floorAt < period.until().toEpochMilli()) {
            Instant time = Instant.ofEpochMilli(floorAt);
            int hour = time.atZone(zone).getHour();
            List<Seat> seats = new ArrayList<>();
            doing.forEach((seat, what) ->
                    seats.add(new Seat(position(seat), what, time, InventedWeek.person(seat, hour), null)));
            floor.note(outage.holds(time) ? Floor.UNSEEN : new Floor(time, true, seats), PRACTICE, time);
            floorAt = at;
        }
        doing.put(taker, activity);
    }

    /** Makes the next call to arrive a redial of this one. */
    private void redial(int call, long endedAt) {
        PhoneNumber number = numbers.computeIfAbsent(call, any -> new PhoneNumber("71955501" + (10 + call % 90)));
        IntStream.range(call, arrivals.size())
                .filter(next -> arrivals.get(next).at() > endedAt)
                .findFirst()
                .ifPresent(next -> numbers.put(next, number));
    }

    private void settle(int call, CallRow row, boolean isOwed) {
        if (isOwed) {
            owed.put(call, row);
        } else {
            add(row);
        }
    }

    private CallRow row(int call, long waitedUntil) {
        long at = arrivals.get(call).at();
        return row("invented-" + call, at, waitedUntil - at).withNumber(numbers.remove(call));
    }

    private CallRow row(String id, long at, long wait) {
        return CallRowBuilder.builder()
                .id(new CallId(id))
                .arrivedAt(Instant.ofEpochMilli(at))
                .line(LineKind.NINE_ONE_ONE)
                .source(InventedWeek.source(random))
                .waitMillis(wait)
                .timed(true)
                .outcome(Outcome.HANG_UP)
                .invented(true)
                .build();
    }

    /** A call that would still be up when the period ends is left out. */
    private boolean add(CallRow call) {
        if (calls.size() >= ROWS_AT_ONCE) {
            handOver();
        }
        return call.endedAt().isBefore(period.until()) && calls.add(call);
    }

    private void handOver() {
        sink.accept(new PeriodRecords(List.copyOf(calls), List.copyOf(callbacks), List.copyOf(stretches)));
        calls.clear();
        callbacks.clear();
        stretches.clear();
    }

    private String person(int taker, long at) {
        return InventedWeek.person(taker, Instant.ofEpochMilli(at).atZone(zone).getHour());
    }

    private static PositionId position(int taker) {
        return new PositionId(String.valueOf(taker + 1));
    }
}
