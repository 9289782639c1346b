package org.ringback.feature.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.ringback.core.service.Books.ALWAYS;
import static org.ringback.core.service.Books.POLICY;
import static org.ringback.core.service.Books.REPORTS;
import static org.ringback.core.service.Books.ZONE;
import static org.ringback.core.service.Books.answered;
import static org.ringback.core.service.Books.at;
import static org.ringback.core.service.Books.days;
import static org.ringback.core.service.Books.invented;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Storage;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Conversation;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.Books;
import org.ringback.core.service.figures.Answers;
import org.ringback.core.service.figures.DayFigures;
import org.ringback.core.service.figures.DayReview;
import org.ringback.core.service.figures.Summary;
import org.ringback.core.service.period.CallbackRow;
import org.ringback.core.service.period.PeriodRecords;
import org.ringback.core.service.period.Window;
import org.ringback.engine.Health;
import org.ringback.storage.OnStore;
import org.ringback.storage.sql.DatabaseSettings;

/** What the reports' storage must do, on any database. */
abstract class ReportStoreContract {
    @TempDir
    Path folder;

    private Storage store;

    abstract DatabaseSettings database();

    @BeforeEach
    void open() {
        Health health = new Health();
        store = Storage.open(folder, database(), health);
        await().atMost(Duration.ofSeconds(30))
                .until(() -> health.reports().stream().allMatch(Health.Report::up));
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void eachServiceIsCountedOnceACallAndOnlyInItsOwnPeriod() {
        store.journal().append(ServedCalls.at(OnStore.NOON, folder));
        Function<Instant, Map<CallService, Integer>> dayFrom = from -> store.reports()
                .read(reader -> reader.services(new Window(from, from.plusSeconds(86_400)), ZoneOffset.UTC))
                .join();

        assertThat(dayFrom.apply(OnStore.NOON))
                .containsOnlyKeys(CallService.values())
                .allSatisfy((service, calls) -> assertThat(calls)
                        .as(service.name())
                        .isEqualTo(service == CallService.INTERPRETER_ASKED ? 2 : 1));
        assertThat(dayFrom.apply(OnStore.NOON.minusSeconds(86_400))).isEmpty();
    }

    @Test
    void daysReadBackAsTheyWereWorkedOutWhetherFreshOrKept() {
        PeriodRecords records = invented(2).logbook();
        store.reports().keep(records).join();
        List<DayFigures> expected = days(3).dates(ZONE).stream()
                .map(date -> new DayReview(date, ALWAYS, records, ZONE, REPORTS).figures())
                .toList();

        assertThat(read(days(3), REPORTS)).isEqualTo(expected);
        assertThat(read(days(3), REPORTS)).isEqualTo(expected);
        assertThat(expected.get(1).summary().all().offered()).isGreaterThan(500);
    }

    @Test
    void aCallThatComesLateOrChangesReachesADayAlreadyKeptAndCountsOnce() {
        store.journal().append(hungUp("first", 0));
        assertThat(day().all().offered()).isEqualTo(1);

        Records late = hungUp("late", 60);
        store.journal().append(late);
        assertThat(day().all().offered()).isEqualTo(2);

        Call answered = late.calls()
                .get(0)
                .withConversation(it -> it.withState(
                                it.state() == Conversation.State.ENDED ? it.state() : Conversation.State.CONNECTED)
                        .takenBy(new Answer(at(61), new PositionId("2"), true), null));
        store.journal().append(new Records(List.of(answered), List.of(), List.of()));
        assertThat(day().all()).isEqualTo(new Answers(2, 1, 1, 1000, 1000, List.of(1, 1)));
    }

    @Test
    void aCallbackDaysLaterCountsOnItsCallsDay() {
        store.journal().append(hungUp("a", 0));
        assertThat(day().callbackEnds()).isEmpty();

        Callback callback =
                Callback.create(new CallId("a"), 1, new IncidentId("i"), new PhoneNumber("7195550101"), at(400_000));
        store.journal().append(new Records(List.of(), List.of(), List.of(callback)));

        assertThat(day().callbackEnds()).isEqualTo(Map.of(CallbackRow.End.OUTSTANDING, 1));
    }

    @Test
    void aNewTargetOrAPartOfADayIsNotAnsweredFromWhatWasKept() {
        store.reports()
                .keep(new Books().call(answered(0, 12), answered(100, 12)).logbook())
                .join();
        assertThat(day().all().inTime()).containsExactly(0, 2);
        Reporting nena = new Reporting(
                REPORTS.targets(),
                Reporting.Preset.NENA,
                REPORTS.shortCallUnder(),
                REPORTS.redialWithin(),
                REPORTS.ringing());

        assertThat(read(days(1), nena).get(0).summary().all().inTime()).containsExactly(2, 2);
        assertThat(read(new Window(at(0), at(100)), nena).get(0).summary().all().offered())
                .isEqualTo(1);
        assertThat(day().all().offered()).isEqualTo(2);
    }

    private Summary day() {
        return read(days(1), REPORTS).get(0).summary();
    }

    private List<DayFigures> read(Window period, Reporting policy) {
        return store.reports().read(reader -> reader.days(period, ZONE, policy)).join();
    }

    private static Records hungUp(String id, int second) {
        Call call = Call.arriving(new CallId(id), at(second), null, POLICY.numbers())
                .withConversation(it -> it.ended(new Ending(at(second + 4), Ending.Side.CALLER, false)));
        return new Records(List.of(call), List.of(), List.of());
    }
}
