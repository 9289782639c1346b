package org.ringback.edge.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ringback.core.Story;
import org.ringback.core.call.Call;
import org.ringback.core.call.Ground;
import org.ringback.core.call.Lookup;
import org.ringback.core.call.Mark;
import org.ringback.core.call.PhoneRisk;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.centre.CallEvent;
import org.ringback.core.centre.Effect;
import org.ringback.core.centre.Records;
import org.ringback.core.history.HistoryQuery;
import org.ringback.core.history.Reach;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.Incident;
import org.ringback.core.incident.Response;
import org.ringback.engine.Archive;
import org.ringback.engine.Health;
import org.ringback.engine.access.AuditLog;

/** What the store must do, on any database. */
abstract class StoreContract {
    static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");
    static final Archive.Range ALL = new Archive.Range(1000, null);

    @TempDir
    Path folder;

    Health health;
    Store store;

    /** The same, for the length of one test. */
    abstract DatabaseSettings database();

    static Records domestic(String id, String type, Instant at, String number, String address) {
        Incident incident = Incident.open(new IncidentId(id), at, new Response(type, 2, Response.Contact.Y, 2), "Text")
                .withAddress(address)
                .withCallbackNumber(PhoneNumber.parse(number).orElse(null));
        return new Records(List.of(), List.of(incident), List.of());
    }

    static Records call(String id, Instant at, String ani) {
        return new Records(
                List.of(Call.arriving(new CallId(id), at, new PhoneNumber(ani), Story.DEFAULTS.numbers())),
                List.of(),
                List.of());
    }

    @BeforeEach
    void open() {
        health = new Health();
        store = Store.open(folder, database(), health);
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(health.reports()).allMatch(Health.Report::up));
    }

    @AfterEach
    void close() {
        store.close();
    }

    List<String> audited(String by, String action, String subject) {
        AuditLog.Search search = new AuditLog.Search(
                by, action, subject, Instant.EPOCH, Instant.now().plusSeconds(60));
        return store.audit().search(search, ALL).join().items().stream()
                .map(AuditLog.Entry::subject)
                .toList();
    }

    /** As after a full disk, with some or all of the migration's statements done. */
    @ParameterizedTest
    @MethodSource("migrations")
    void aMigrationThatFailedIsRunAgain(int failed) throws SQLException {
        store.append(Story.fullCase());
        store.close();
        List<String> before = Stored.rows(folder, database());
        Stored.execute(folder, database(), "DELETE FROM flyway_schema_history WHERE installed_rank > " + failed);
        Stored.execute(
                folder,
                database(),
                "UPDATE flyway_schema_history SET success = FALSE WHERE version = '" + failed + "'");

        try (Database database = new Database(folder, database())) {
            database.prepare();
            assertThat(database.jdbi().<Integer, SQLException>withHandle(handle -> Schema.of(handle.getConnection())))
                    .isEqualTo(Schema.LATEST);
        }

        assertThat(Stored.rows(folder, database())).isNotEmpty().isEqualTo(before);
        open();
    }

    static IntStream migrations() {
        return IntStream.rangeClosed(1, Schema.LATEST);
    }

    @Test
    void theAuditLogIsSearchedNewestFirstAndWildcardsAreOnlyText() {
        store.audit().record("Ana Reyes", "history.search", "100% 'Elk' St 🚨");
        store.audit().record("Bo", "history.import", "a_b");
        store.audit().record("Bo", "recording.play", "axb");

        assertThat(audited("", "", "")).containsExactly("axb", "a_b", "100% 'Elk' St 🚨");
        assertThat(audited("reyes", "", "")).containsExactly("100% 'Elk' St 🚨");
        assertThat(audited("bo", "history", "")).containsExactly("a_b");
        assertThat(audited("", "", "A_B")).containsExactly("a_b");
        assertThat(audited("", "", "%")).hasSize(1);
    }

    @Test
    void anAuditEntrySurvivesARestartOnceAndATornLineSpoilsNoOther() throws IOException {
        store.audit().record("Ana", "history.search", "first").join();
        assertThat(audited("", "", "")).containsExactly("first");
        store.audit().record("Ana", "history.search", "second").join();
        store.close();
        Files.writeString(folder.resolve("audit-spool"), "\n{\"id\":\"tor", StandardOpenOption.APPEND);
        open();
        store.audit().record("Ana", "history.search", "third").join();
        store.close();
        open();

        assertThat(audited("", "", "")).containsExactly("third", "second", "first");
    }

    @Test
    void aCaseIsReadBackWholeByAnyOfItsIdsStraightAfterItIsAppended() {
        Records written = Story.fullCase();
        store.append(written);
        assertThat(store.archive().caseOf(written.calls().get(0).id()).join()).isEqualTo(written);
        assertThat(store.archive().caseOf(written.incidents().get(0).id()).join())
                .isEqualTo(written);
        assertThat(store.archive().caseOf(written.callbacks().get(0).id()).join())
                .isEqualTo(written);
        assertThat(store.archive().caseOf(new CallId("CALL-1")).join()).isEqualTo(Records.NONE);
    }

    @Test
    void aLaterVersionReplacesAnEarlierOneAndARestartDoublesNothing() {
        store.append(domestic("a", "952", NOON, null, null));
        store.archive().incidents(null, ALL).join();
        Records later = domestic("a", "DOM", NOON, Story.NUMBER, Story.ADDRESS);
        store.append(later);
        close();
        open();
        assertThat(store.recovered()).isEqualTo(later);
        assertThat(store.archive().incidents(null, ALL).join().items()).isEqualTo(later.incidents());
    }

    @Test
    void callsAreFoundByTimeAndByTheirOwnOrTheirIncidentsAddress() {
        Call atHome = Story.fullCase().calls().get(0).withIncidentId(null);
        store.append(new Records(List.of(atHome), List.of(), List.of()));
        Records told = domestic("told", "952", NOON, Story.NUMBER, "77 Quarry Road");
        Call mobile = call("mobile", NOON.plusSeconds(3600), "7195550150")
                .calls()
                .get(0)
                .withIncidentId(new IncidentId("told"));
        store.append(new Records(List.of(mobile), told.incidents(), List.of()));
        Instant at = mobile.arrivedAt();

        assertThat(found(new Archive.CallSearch(null, Story.ADDRESS, null, null)))
                .containsExactly(atHome.id());
        assertThat(found(new Archive.CallSearch(null, "77 QUARRY RD", null, null)))
                .containsExactly(mobile.id());
        assertThat(found(new Archive.CallSearch(null, "77 Marmot Rd", null, null)))
                .isEmpty();
        assertThat(found(new Archive.CallSearch(null, null, at, at.plusMillis(1))))
                .containsExactly(mobile.id());
        assertThat(found(new Archive.CallSearch(null, "77 Quarry Rd", null, at)))
                .isEmpty();
    }

    private List<CallId> found(Archive.CallSearch search) {
        return store.archive().calls(search, ALL).join().items().stream()
                .map(Call::id)
                .toList();
    }

    @Test
    void pagesRunNewestFirstAndMissNothingAtATie() {
        List.of("a", "b", "c").forEach(id -> store.append(call(id, NOON, Story.NUMBER)));
        store.append(call("0", NOON.plusMillis(1), Story.NUMBER));
        store.append(call("other", NOON, "7195550150"));
        Archive.Page<Call> first = store.archive()
                .calls(
                        new Archive.CallSearch(new PhoneNumber(Story.NUMBER), null, null, null),
                        new Archive.Range(2, null))
                .join();
        Archive.Page<Call> second = store.archive()
                .calls(
                        new Archive.CallSearch(new PhoneNumber(Story.NUMBER), null, null, null),
                        new Archive.Range(2, first.next()))
                .join();
        assertThat(Stream.concat(first.items().stream(), second.items().stream())
                        .map(call -> call.id().value()))
                .containsExactly("0", "c", "b", "a");
        assertThat(second.next()).isNull();
    }

    @Test
    void r1_aPhonesGroundsAndPlacesAreKeptByItsNumberForAsLongAsTheyCount() {
        Records atRisk = Story.fullCase();
        store.append(domestic("old-0", "DOM", NOON, null, Story.ADDRESS));
        store.append(atRisk);
        Instant ended = atRisk.calls().get(0).ending().at();
        assertThat(phoneRisk(Story.NUMBER, ended).grounds())
                .extracting(Ground::about)
                .contains("old-0");
        assertThat(phoneRisk(Story.NUMBER, ended).places().addresses()).containsExactly(Story.ADDRESS);
        assertThat(phoneRisk(Story.NUMBER, ended.plusMillis(1)).grounds()).isEmpty();
        assertThat(phoneRisk("7195550199", ended).grounds()).isEmpty();

        store.append(domestic("old-0", "415", NOON, null, Story.ADDRESS));
        assertThat(phoneRisk(Story.NUMBER, ended).grounds()).isEmpty();
        store.append(domestic("later", "VOP", NOON, null, "14 Elk Street"));
        assertThat(phoneRisk(Story.NUMBER, ended).grounds())
                .extracting(Ground::about)
                .containsExactly("later");
    }

    @Test
    void r1_anUpgradeFindsTheMarksOfTheLastDaysCalls() {
        Call older = call("older", Instant.now().minusSeconds(3600), Story.NUMBER)
                .calls()
                .get(0);
        store.append(new Records(
                List.of(older.marked(Mark.SUSPECT_ON_LINE)
                        .withLookup(Lookup.NO_RECORD)
                        .withHistory(older.history().withQuery(HistoryQuery.of(older.caller())))),
                List.of(),
                List.of()));
        assertThat(phoneRisk(Story.NUMBER, NOON).grounds()).isEmpty();
        store.close();
        open();
        assertThat(phoneRisk(Story.NUMBER, NOON).grounds())
                .extracting(Ground::kind)
                .containsExactly(Ground.Kind.SUSPECT_ON_LINE);
    }

    PhoneRisk phoneRisk(String number, Instant since) {
        return store.archive()
                .checkHistory(new Effect.CheckHistory(
                        new CallId("next"),
                        1,
                        HistoryQuery.NOTHING.and(new PhoneNumber(number), "1 Other Rd"),
                        Reach.of(Story.DEFAULTS, NOON.plusSeconds(600)),
                        new PhoneRisk.Query(List.of(new PhoneNumber(number)), since)))
                .join()
                .phone();
    }

    @Test
    void historyCandidatesAreDomesticRecentAndShareTheNumberOrTheHouseNumber() {
        store.append(domestic("by number", "DOM", NOON, Story.NUMBER, null));
        store.append(domestic("by house", "VOP", NOON, null, "14 Elk Street"));
        store.append(domestic("too old", "DOM", NOON.minusSeconds(61), Story.NUMBER, Story.ADDRESS));
        store.append(domestic("not domestic", "459", NOON, Story.NUMBER, Story.ADDRESS));
        store.append(domestic("next door", "DOM", NOON, null, "16 Elk Street"));
        store.append(call("earlier", NOON, Story.NUMBER));
        store.append(call("this", NOON.plusSeconds(5), Story.NUMBER));
        HistoryQuery query = HistoryQuery.NOTHING.and(new PhoneNumber(Story.NUMBER), Story.ADDRESS);
        CallEvent.HistoryChecked answer = store.archive()
                .checkHistory(new Effect.CheckHistory(
                        new CallId("this"),
                        1,
                        query,
                        new Reach(List.of("DOM", "VOP"), NOON.minusSeconds(60), NOON, 50),
                        new PhoneRisk.Query(query.numbers(), NOON)))
                .join();
        assertThat(answer.found().candidates())
                .extracting(prior -> prior.id().value())
                .containsExactlyInAnyOrder("by number", "by house");
        assertThat(answer.found().earlierCalls()).isEqualTo(1);
    }

    @Test
    void textStaysText() {
        Records odd = domestic(
                "x'; DROP TABLE incidents; --",
                "DOM",
                NOON,
                null,
                "1".repeat(50) + " O'Neil \\ :name ? <types> 🚨\u0000 " + "long ".repeat(400));
        store.append(odd);
        assertThat(store.archive().caseOf(odd.incidents().get(0).id()).join()).isEqualTo(odd);
    }

    @Test
    void whatIsForgottenLeavesTheSpoolAtItsNextRewriteAndStaysInTheArchive() {
        Records settled = Story.fullCase();
        store.append(settled);
        store.forget(settled);
        store.archive().incidents(null, ALL).join();
        Incident bulky =
                domestic("bulky", "952", NOON, null, null).incidents().get(0).withText("x".repeat(1 << 20));
        for (int version = 0; version < 18; version++) {
            store.append(new Records(List.of(), List.of(bulky), List.of()));
            store.saved().join();
        }
        close();
        open();
        assertThat(store.recovered()).isEqualTo(new Records(List.of(), List.of(bulky), List.of()));
        assertThat(store.archive().caseOf(settled.calls().get(0).id()).join()).isEqualTo(settled);
    }
}
