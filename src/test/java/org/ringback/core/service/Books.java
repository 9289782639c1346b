package org.ringback.core.service;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ringback.app.Settings;
import org.ringback.core.caller.Source;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.position.Activity;
import org.ringback.core.model.position.Floor;
import org.ringback.core.model.position.Seat;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.figures.DayReview;
import org.ringback.core.service.figures.Summary;
import org.ringback.core.service.period.AnswerSettings;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.CallRowBuilder;
import org.ringback.core.service.period.CallbackRow;
import org.ringback.core.service.period.PeriodRecords;
import org.ringback.core.service.period.Stretch;
import org.ringback.core.service.period.StretchWriter;
import org.ringback.core.service.period.Window;
import org.ringback.lab.history.InventedHistory;

/** Writes a logbook by hand, with times in seconds from ten in the morning. */
public final class Books {
    public static final ZoneId ZONE = ZoneId.of("America/Denver");
    public static final LocalDate DATE = LocalDate.of(2020, 6, 10);
    public static final Instant TEN = DATE.atTime(10, 0).atZone(ZONE).toInstant();
    public static final Policy POLICY = Settings.policy(null);
    public static final Reporting REPORTS = POLICY.reports();
    public static final Window ALWAYS = new Window(Instant.EPOCH, Instant.parse("2100-01-01T00:00:00Z"));

    private final List<CallRow> calls = new ArrayList<>();
    private final List<CallbackRow> callbacks = new ArrayList<>();
    private final List<Stretch> stretches = new ArrayList<>();
    private final StretchWriter floor = new StretchWriter(false, stretches::add);

    public static Instant at(double seconds) {
        return TEN.plusMillis(Math.round(seconds * 1000));
    }

    public static CallRow abandoned(double arrival, double wait) {
        return CallRowBuilder.builder()
                .id(new CallId("call-" + arrival))
                .arrivedAt(at(arrival))
                .line(LineKind.NINE_ONE_ONE)
                .source(Source.WIRELESS)
                .waitMillis(Math.round(wait * 1000))
                .timed(true)
                .outcome(Outcome.HANG_UP)
                .build();
    }

    public static CallRow answered(double arrival, double wait) {
        return abandoned(arrival, wait)
                .withAnswered(true)
                .withPosition(new PositionId("1"))
                .withTalkMillis(60_000L)
                .withOutcome(Outcome.COMPLETED);
    }

    public static Floor floorOf(double seconds, Activity... doing) {
        return new Floor(
                at(seconds),
                true,
                IntStream.range(0, doing.length)
                        .mapToObj(n -> new Seat(new PositionId(String.valueOf(n + 1)), doing[n], TEN, null, null))
                        .toList());
    }

    public Books call(CallRow... rows) {
        calls.addAll(List.of(rows));
        return this;
    }

    public Books callback(CallbackRow row) {
        callbacks.add(row);
        return this;
    }

    public Books floor(double seconds, Activity... doing) {
        return floor(floorOf(seconds, doing));
    }

    public Books floor(Floor next) {
        floor.note(next, AnswerSettings.of(POLICY), next.at());
        return this;
    }

    public Books unseenFrom(double seconds) {
        return floor(new Floor(at(seconds), false, List.of()));
    }

    public Books add(PeriodRecords more) {
        calls.addAll(more.calls());
        callbacks.addAll(more.callbacks());
        stretches.addAll(more.floor());
        return this;
    }

    public PeriodRecords logbook() {
        calls.sort(Comparator.comparing(CallRow::arrivedAt));
        return new PeriodRecords(List.copyOf(calls), List.copyOf(callbacks), List.copyOf(stretches));
    }

    public DayReview review() {
        return new DayReview(DATE, ALWAYS, logbook(), ZONE, REPORTS);
    }

    public Summary summary() {
        return review().figures().summary();
    }

    /** Some days of the demo's centre, from the start of {@link #DATE}. */
    public static Books invented(int days) {
        Books books = new Books();
        InventedHistory.invent(days(days), ZONE, 900, books::add);
        return books;
    }

    public static Window days(int count) {
        return new Window(
                Window.ofDay(DATE, ZONE).from(),
                Window.ofDay(DATE.plusDays(count), ZONE).from());
    }
}
