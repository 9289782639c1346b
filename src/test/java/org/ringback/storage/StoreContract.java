package org.ringback.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.turn.Effect;
import org.ringback.engine.port.Archive;
import org.ringback.feature.audit.AuditChainContract;
import org.ringback.feature.audit.AuditLog;

/** What the store must do, on any database. */
abstract class StoreContract extends AuditChainContract {
    List<String> audited(String by, String action, String subject) {
        AuditLog.Search search = new AuditLog.Search(
                by, action, subject, Instant.EPOCH, Instant.now().plusSeconds(60));
        return store.audit().search(search, ALL).join().items().stream()
                .map(AuditLog.Entry::subject)
                .toList();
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
    void theAuditLogIsSearchedInEitherCaseOfAnyLetterAndPastANul() {
        store.audit().record("ÉLODIE", "history.search", "a\u0000ÑANDÚ");

        assertThat(audited("élodie", "", "ñandú")).hasSize(1);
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
        store.journal().append(written);
        assertThat(store.archive().caseOf(written.calls().get(0).id()).join()).isEqualTo(written);
        assertThat(store.archive().caseOf(written.incidents().get(0).id()).join())
                .isEqualTo(written);
        assertThat(store.archive().caseOf(written.callbacks().get(0).id()).join())
                .isEqualTo(written);
        assertThat(store.archive().caseOf(new CallId("CALL-1")).join()).isEqualTo(Records.NONE);
    }

    @Test
    void aLaterVersionReplacesAnEarlierOneAndARestartDoublesNothing() {
        store.journal().append(domestic("a", "952", NOON, null, null));
        store.archive().incidents(null, ALL).join();
        Records later = domestic("a", "DOM", NOON, Story.NUMBER, Story.ADDRESS);
        store.journal().append(later);
        close();
        open();
        assertThat(store.journal().recovered()).isEqualTo(later);
        assertThat(store.archive().incidents(null, ALL).join().items()).isEqualTo(later.incidents());
    }

    @Test
    void callsAreFoundByTimeAndByTheirOwnOrTheirIncidentsAddress() {
        Call atHome = Story.fullCase().calls().get(0).withLink(link -> link.withIncidentId(null));
        store.journal().append(new Records(List.of(atHome), List.of(), List.of()));
        Records told = domestic("told", "952", NOON, Story.NUMBER, "77 Quarry Road");
        Call mobile = call("mobile", NOON.plusSeconds(3600), "7195550150")
                .calls()
                .get(0)
                .withLink(link -> link.withIncidentId(new IncidentId("told")));
        store.journal().append(new Records(List.of(mobile), told.incidents(), List.of()));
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
        List.of("a", "b", "c").forEach(id -> store.journal().append(call(id, NOON, Story.NUMBER)));
        store.journal().append(call("0", NOON.plusMillis(1), Story.NUMBER));
        store.journal().append(call("other", NOON, "7195550150"));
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
    void textStaysText() {
        Records odd = domestic(
                "x'; DROP TABLE incidents; --",
                "DOM",
                NOON,
                null,
                "1".repeat(50) + " O'Neil \\ :name ? <types> 🚨\u0000 " + "long ".repeat(400));
        store.journal().append(odd);
        assertThat(store.archive().caseOf(odd.incidents().get(0).id()).join()).isEqualTo(odd);
    }

    @Test
    void whatIsForgottenLeavesTheSpoolAtItsNextRewriteAndStaysInTheArchive() {
        Records settled = Story.fullCase();
        store.journal().append(settled);
        store.journal().forget(settled);
        store.archive().incidents(null, ALL).join();
        Incident bulky =
                domestic("bulky", "952", NOON, null, null).incidents().get(0).withText("x".repeat(1 << 20));
        for (int version = 0; version < 18; version++) {
            bulky = bulky.withAttended(version % 2 == 0);
            store.journal().append(new Records(List.of(), List.of(bulky), List.of()));
            store.journal().saved().join();
        }
        close();
        open();
        assertThat(store.journal().recovered()).isEqualTo(new Records(List.of(), List.of(bulky), List.of()));
        assertThat(store.archive().caseOf(settled.calls().get(0).id()).join()).isEqualTo(settled);
    }

    @Test
    void aLongCallsLatestChangeIsReadBackAndItsLatestPositionIsCheckedAtOnce() {
        Story story = new Story()
                .file(Story.NUMBER, Story.mobile("WPH2", Story.NUMBER, 10))
                .answered()
                .after(9);
        for (int rebids : new int[] {60, 1, 1}) {
            store.journal().append(story.movesAndIsRebid(rebids).stored.records());
            store.journal().caughtUp().join();
        }
        Effect.CheckHistory own = story.last(Effect.CheckHistory.class);
        Effect.CheckHistory later = new Effect.CheckHistory(
                new CallId("later"), 1, own.query().withPositions(List.of()), own.scope(), own.phone());
        assertThat(store.archive().checkHistory(later).join().phone().places().positions())
                .containsExactlyInAnyOrderElementsOf(own.query().positions());
        assertThat(store.archive().caseOf(story.id).join()).isEqualTo(story.stored.records());
    }
}
