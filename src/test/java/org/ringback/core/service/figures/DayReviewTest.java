package org.ringback.core.service.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.core.model.position.Activity.ON_CALLBACK;
import static org.ringback.core.model.position.Activity.ON_EMERGENCY;
import static org.ringback.core.model.position.Activity.READY;
import static org.ringback.core.model.position.Activity.RINGING;
import static org.ringback.core.model.position.Activity.WRAP_UP;
import static org.ringback.core.service.Books.ALWAYS;
import static org.ringback.core.service.Books.DATE;
import static org.ringback.core.service.Books.POLICY;
import static org.ringback.core.service.Books.REPORTS;
import static org.ringback.core.service.Books.TEN;
import static org.ringback.core.service.Books.ZONE;
import static org.ringback.core.service.Books.abandoned;
import static org.ringback.core.service.Books.answered;
import static org.ringback.core.service.Books.at;
import static org.ringback.core.service.Books.invented;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.position.Activity;
import org.ringback.core.model.position.Floor;
import org.ringback.core.model.position.Seat;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.Books;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.CallbackRow;
import org.ringback.core.service.period.PeriodRecords;
import org.ringback.core.service.period.Window;

class DayReviewTest {
    @Test
    void a2_theHeadlineCountsEveryCallOfferedAndTimesToTheMillisecond() {
        Answers all = new Books()
                .call(answered(0, 1), answered(1, 10), answered(2, 10.001), abandoned(3, 2), abandoned(4, 40))
                .summary()
                .all();

        assertThat(all).isEqualTo(new Answers(5, 3, 3, 21_001, 10_001, List.of(2, 3)));
    }

    @Test
    void a2_aTestCallAndOneStillWaitingHaveNoRow() {
        Call waiting = Call.arriving(new CallId("1"), TEN, null, POLICY.numbers());
        Call ended = waiting.withConversation(it -> it.ended(new Ending(at(4), Ending.Side.CALLER, false)));

        assertThat(CallRow.of(waiting)).isEmpty();
        assertThat(CallRow.of(ended.withLocation(location -> location.withDialogKey(new DialogKey("key", true)))))
                .isEmpty();
        assertThat(CallRow.of(ended).map(CallRow::waitMillis)).contains(4000L);
    }

    @Test
    void a2_anAnswerThatWasNotTimedIsAMissUnlessItWasCertainlyInTime() {
        Summary summary = new Books()
                .call(answered(0, 90).withTimed(false), answered(1, 6).withTimed(false), answered(2, 2))
                .summary();

        assertThat(summary.all()).isEqualTo(new Answers(3, 3, 1, 2000, 2000, List.of(2, 2)));
        assertThat(summary.untimed()).isEqualTo(2);
        assertThat(summary.causes()).isEqualTo(Map.of(Cause.OUT_OF_SIGHT, 1));
    }

    @Test
    void a1_theSecondTargetIsJudgedOnTheHourWithMostCalls() {
        DayFigures day = new Books()
                .call(answered(0, 1), answered(3600, 15), answered(7199, 25), answered(7200, 1))
                .review()
                .figures();

        Answers judged = day.summary().under(REPORTS.inForce().get(1));
        assertThat(day.busyHour()).isEqualTo(at(3600));
        assertThat(judged.offered()).isEqualTo(2);
        assertThat(judged.inTime().get(1)).isEqualTo(1);
    }

    @Test
    void a1_theNenaPresetReplacesTheFirstTarget() {
        Reporting nena = new Reporting(
                REPORTS.targets(),
                Reporting.Preset.NENA,
                REPORTS.shortCallUnder(),
                REPORTS.redialWithin(),
                REPORTS.ringing());

        assertThat(REPORTS.inForce())
                .map(it -> it.goal() + " in " + it.seconds())
                .containsExactly("0.9 in 10.0", "0.95 in 20.0");
        assertThat(nena.inForce())
                .map(it -> it.goal() + " in " + it.seconds())
                .containsExactly("0.9 in 15.0", "0.95 in 20.0");
    }

    @Test
    void a3_otherLinesShowByLineAndCountInNoTarget() {
        Summary summary = new Books()
                .call(answered(0, 1), abandoned(1, 50).withLine(LineKind.NON_EMERGENCY))
                .summary();

        assertThat(summary.all().offered()).isEqualTo(1);
        assertThat(summary.causes()).isEmpty();
        assertThat(summary.byLine()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({
        "ON_EMERGENCY, ON_EMERGENCY, ON_EMERGENCY_CALLS",
        "ON_EMERGENCY, ON_CALLBACK, ON_CALLBACKS",
        "ON_EMERGENCY, ON_OTHER_LINE, ON_OTHER_LINES",
        "ON_EMERGENCY, WRAP_UP, IN_WRAP_UP",
        "ON_EMERGENCY, NOT_READY, NOT_READY",
        "ON_EMERGENCY, UNREACHABLE, NOT_READY",
        "ON_EMERGENCY, RINGING, RANG_UNANSWERED",
        "SIGNED_OUT, WRAP_UP, IN_WRAP_UP",
        "NOT_READY, UNREACHABLE, EMPTY_ROOM",
        "SIGNED_OUT, SIGNED_OUT, EMPTY_ROOM"
    })
    void aMissIsPutDownToWhatThePositionsWereDoing(Activity one, Activity two, Cause cause) {
        assertThat(new Books()
                        .floor(0, one, two)
                        .unseenFrom(99)
                        .call(answered(5, 30))
                        .summary()
                        .causes())
                .isEqualTo(Map.of(cause, 1));
    }

    @Test
    void theCauseIsWhatHeldLongestBeforeTheTargetsTimeWasUp() {
        Books books = new Books()
                .floor(0, WRAP_UP)
                .floor(6, RINGING)
                .unseenFrom(200)
                .call(answered(0, 60), answered(3, 60), abandoned(100, 2), answered(300, 60));

        assertThat(books.review().calls())
                .map(call -> call.miss().cause())
                .containsExactly(Cause.IN_WRAP_UP, Cause.RANG_UNANSWERED, Cause.CALLER_LEFT, Cause.OUT_OF_SIGHT);
    }

    @Test
    void tooFewAreSignedInWhenTheHoursCallsNeededMore() {
        Books books = new Books().floor(0, ON_EMERGENCY, ON_CALLBACK).unseenFrom(3600);
        IntStream.range(0, 120).forEach(n -> books.call(answered(n * 29, 30)));

        assertThat(books.summary().causes()).isEqualTo(Map.of(Cause.TOO_FEW_SIGNED_IN, 120));
    }

    @ParameterizedTest
    @CsvSource({
        "America/Denver, 2026-03-08, 1380",
        "America/Denver, 2026-11-01, 1500",
        "Australia/Lord_Howe, 2026-04-05, 1470",
        "Asia/Kathmandu, 2026-06-01, 1440",
        "America/Havana, 2026-03-08, 1380"
    })
    void aDayOnWhichTheClocksChangeAddsUp(ZoneId zone, LocalDate date, int minutes) {
        Books books = new Books();
        Instant start = date.minusDays(1).atStartOfDay(zone).toInstant();
        IntStream.range(0, 4500).forEach(n -> books.call(answered(n, 1).withArrivedAt(start.plusSeconds(60L * n))));

        DayFigures day = new DayReview(date, ALWAYS, books.logbook(), zone, REPORTS).figures();

        assertThat(day.summary().all().offered()).isEqualTo(minutes);
        assertThat(day.summary().byHour().values().stream()
                        .mapToInt(Answers::offered)
                        .sum())
                .isEqualTo(minutes);
        assertThat(day.summary().busyHours().offered()).isEqualTo(60);
        assertThat(day.unseen()).map(Window::millis).containsExactly(minutes * 60_000L);
    }

    @Test
    void timeInNoStretchIsMarkedAsUnseen() {
        PeriodRecords logbook = new Books()
                .floor(0, READY)
                .floor(1000, RINGING)
                .unseenFrom(2000)
                .floor(2500, READY)
                .unseenFrom(4000)
                .logbook();

        assertThat(new DayReview(DATE, new Window(at(-10), at(3000)), logbook, ZONE, REPORTS)
                        .figures()
                        .unseen())
                .containsExactly(new Window(at(-10), at(0)), new Window(at(2000), at(2500)));
    }

    @Test
    void aVeryShortCallCountsAgainstWhoeverWasSignedInIfTheSamePhoneSoonCallsAgain() {
        PhoneNumber number = new PhoneNumber("7195550101");
        Seat ada = new Seat(new PositionId("1"), READY, TEN, "Ada", null);
        Summary summary = new Books()
                .floor(new Floor(TEN, true, List.of(ada)))
                .floor(500, READY)
                .unseenFrom(5000)
                .call(answered(0, 1).withTalkMillis(4000L).withNumber(number))
                .call(answered(125, 1).withNumber(number))
                .call(answered(1000, 1).withTalkMillis(4000L).withNumber(number))
                .call(abandoned(1125.001, 1).withNumber(number))
                .call(answered(2000, 1).withTalkMillis(4000L), answered(2010, 1))
                .summary();

        assertThat(summary.shortCalls())
                .isEqualTo(Map.of("Ada", new ShortCalls(2, 1, 1), "Position 1", new ShortCalls(3, 2, 0)));
    }

    @Test
    void aCallTakerStandsOutOnlyBeyondChance() {
        ShortCalls centre = new ShortCalls(10_000, 500, 100);

        assertThat(new ShortCalls(1000, 50, 14).standsOutFrom(centre)).isFalse();
        assertThat(new ShortCalls(10, 2, 2).standsOutFrom(centre)).isFalse();
        assertThat(new ShortCalls(1000, 50, 20).standsOutFrom(centre)).isTrue();
    }

    @Test
    void aCallbackIsTimedFromTheCallsEndToItsFirstDiallingAndEndsAsItsLastAttempt() {
        CallRow call = abandoned(0, 5);
        Summary summary = new Books()
                .call(call)
                .callback(new CallbackRow(call.id(), 1, 3, at(17), 4000L, CallbackRow.End.BUSY))
                .callback(new CallbackRow(call.id(), 2, 3, at(60), 9000L, CallbackRow.End.REACHED))
                .summary();

        assertThat(summary.callbackDelays().counts()).isEqualTo(Map.of(12L, 1));
        assertThat(summary.callbackEnds()).isEqualTo(Map.of(CallbackRow.End.REACHED, 1));
    }

    @Test
    void eachFigureIsTheCountOfTheCallsBehindIt() {
        DayReview review = invented(1).review();
        DayFigures day = review.figures();
        Summary summary = day.summary();
        Selection all = Selection.of(Selection.Show.OFFERED, REPORTS.main());
        Map<Selection, Integer> figures = new HashMap<>();
        figures.put(all, summary.all().offered());
        figures.put(all.withShow(Selection.Show.IN_TIME), summary.all().inTime().get(0));
        figures.put(all.withBusyHour(true), summary.busyHours().offered());
        figures.put(
                all.withShow(Selection.Show.ABANDONED).withUpToMillis(5000L),
                summary.abandonWaits().upTo(5));
        figures.put(
                all.withShow(Selection.Show.CALLED_BACK).withUpToMillis(10_000L),
                summary.callbackDelays().upTo(10));
        summary.byHour().forEach((hour, answers) -> figures.put(all.withHour(hour), answers.offered()));
        summary.byLine().forEach((line, answers) -> figures.put(all.withLine(line), answers.offered()));
        summary.bySource().forEach((source, answers) -> figures.put(all.withSource(source), answers.offered()));
        summary.causes().forEach((cause, calls) -> figures.put(all.withCause(cause), calls));
        summary.callbackEnds().forEach((end, calls) -> figures.put(all.withCallback(end), calls));
        summary.shortCalls()
                .forEach((taker, own) ->
                        figures.put(all.withTaker(taker).withShow(Selection.Show.REDIALLED), own.redialled()));

        assertThat(figures).hasSizeGreaterThan(50).allSatisfy((selection, figure) -> {
            assertThat(selection.mayFindIn(day)).isTrue();
            assertThat(review.calls()).filteredOn(selection::takes).hasSize(figure);
        });
        assertThat(summary.causes().values().stream()
                        .mapToInt(Integer::intValue)
                        .sum())
                .isEqualTo(summary.all().offered() - summary.all().inTime().get(0));
    }
}
