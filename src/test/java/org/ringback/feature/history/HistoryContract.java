package org.ringback.feature.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.call.Risk;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Conversation;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Notice;
import org.ringback.core.model.history.PastAddress;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.map.CountyMap;
import org.ringback.core.turn.Effect;
import org.ringback.feature.imports.Batch;
import org.ringback.feature.premises.NoteFile;
import org.ringback.feature.reviews.CaseFile;
import org.ringback.feature.reviews.Grade;
import org.ringback.feature.reviews.Review;
import org.ringback.feature.reviews.Reviews;
import org.ringback.feature.seals.SqlSeals;
import org.ringback.lab.Folders;

/** What history must do, on any database. */
abstract class HistoryContract extends PhoneRiskContract {
    @Test
    void r5_aFixIsToldWhenSomeDomesticRecordHasNoPosition() {
        HistoryQuery fix = HistoryQuery.NOTHING.at(List.of(new Point(37, -104)));
        BooleanSupplier told = () -> store.history().find(fix, REACH).join().unplacedRecords();
        load(HEADINGS + AT_ELK + "P2,2025-01-26,THEFT,3 Yew Ct,,,,\n");
        store.journal().append(domestic("burglary", "459", NOON, null, "9 Fir Ave"));
        assertThat(told.getAsBoolean()).isFalse();
        Batch unplaced = load(HEADINGS + "P3,2025-01-27,DOMESTIC,3 Yew Ct,,,,\n");
        assertThat(told.getAsBoolean()).isTrue();
        store.batches().undo(unplaced.id());
        assertThat(told.getAsBoolean()).isFalse();
        store.journal().append(domestic("own", "DOM", NOON, null, "9 Fir Ave"));
        assertThat(told.getAsBoolean()).isTrue();
    }

    @Test
    void r2_aLaterImportTakesNoGroundFromAPhoneButAnUndoDoes() {
        Batch first = load(HEADINGS + AT_ELK);
        Call call = Story.waitingCase().calls().get(0);
        Ground ground = new Ground(Ground.Kind.DOMESTIC_HISTORY, "cad:P1", NOON, true);
        store.journal()
                .append(new Records(List.of(call.withRisk(new Risk(List.of(ground), true))), List.of(), List.of()));
        load(HEADINGS + AT_ELK.replace("DOMESTIC", "THEFT"));
        assertThat(phoneRisk(Story.NUMBER, NOON).grounds())
                .extracting(Ground::about)
                .containsExactly("cad:P1");
        store.batches().undo(first.id());
        assertThat(phoneRisk(Story.NUMBER, NOON).grounds()).isEmpty();
    }

    @Test
    void h1_anImportIsFoundByAddressBuildingAndDistance() {
        load(HEADINGS + AT_ELK + "P2,2025-01-26,THEFT,14 Elk St,,,,\nP3,2019-01-26,DOMESTIC,14 Elk St,,,,\n");
        assertThat(at(Story.ADDRESS)).containsExactly("cad:P1 ADDRESS");
        assertThat(at("14 Elk St #2")).containsExactly("cad:P1 BUILDING");
        assertThat(at("14 Elk St, Avon")).isEmpty();
        assertThat(matches(HistoryQuery.NOTHING.at(List.of(new Point(38.8996, -104.7)))))
                .containsExactly("cad:P1 NEARBY");
        assertThat(matches(HistoryQuery.NOTHING.at(List.of(new Point(38.8995, -104.7)))))
                .isEmpty();
    }

    @Test
    void h2_theIndexFindsANearSpellingABlockAndACorner() {
        load(HEADINGS + """
                P1,2025-01-25,DOMESTIC,77 Columbine Ave,,,,
                P2,2025-01-25,DOMESTIC,1200 BLOCK OF ASTER LN,,,,
                P3,2025-01-25,DOMESTIC,ELK ST / W 5TH AVE,,,,
                """);
        assertThat(at("77 Colombine Avenue")).containsExactly("cad:P1 POSSIBLE");
        assertThat(at("77 Kolumbine Avenue")).containsExactly("cad:P1 POSSIBLE");
        assertThat(at("1234 Aster Lane")).containsExactly("cad:P2 BLOCK");
        assertThat(at("West Fifth Avenue and Elk Street")).containsExactly("cad:P3 ADDRESS");
    }

    @Test
    void h3_aNumberLeadsToItsPastAddressesAndANameToItsRecords() {
        load(HEADINGS + AT_ELK + "P2,2025-06-01,THEFT,14 Elk St,719-555-0150,\"REYES, TOMÁS\",,\n");
        HistoryQuery number = HistoryQuery.NOTHING.and(new PhoneNumber("7195550150"), null);
        assertThat(store.history().find(number, REACH).join().pastAddresses())
                .map(PastAddress::address)
                .containsExactly("14 Elk St");
        assertThat(matches(number)).containsExactly("cad:P1 ADDRESS");
        assertThat(named("reyes")).containsExactly("cad:P2", "cad:P1");
        assertThat(named("Tom Reyes")).containsExactly("cad:P2");
    }

    @Test
    void r5_theIndexFindsAnAddressAmongOtherWordsOnEitherSide() {
        load(HEADINGS + AT_ELK + "P2,2025-01-25,DOMESTIC,behind the barn at 500 Vetch St or 9 Fir Ct,,,,\n");
        store.journal().append(domestic("own", "DOM", NOON, null, "sister's house at 3 Oak St"));
        assertThat(at("sister's house at 14 Elk St")).containsExactly("cad:P1 ADDRESS");
        assertThat(at("500 VETCH ST, AVON")).containsExactly("cad:P2 ADDRESS");
        assertThat(at("9 FIR CT, AVON")).containsExactly("cad:P2 ADDRESS");
        assertThat(at("3 OAK ST, AVON")).containsExactly("own ADDRESS");
    }

    @Test
    void h1_recordsThatAnEarlierReadingCouldNotFileAreFoundAfterTheUpgrade() {
        String thefts = IntStream.range(1000, 1600)
                .mapToObj(id -> "P" + id + ",2025-01-25,THEFT,9 Yew Ct,,,,\n")
                .collect(Collectors.joining());
        load(HEADINGS + thefts + "P1,2025-01-25,DOMESTIC,RR 4 Box 27,,,,\nP1,2025-01-25,NOISE,Calle Luna 88,,,,\n");
        load(HEADINGS + "P2,2025-01-25,DOMESTIC,N 5512 Pond Rd,,,,\n");
        store.journal().append(domestic("own", "DOM", NOON, null, "730-734 Oak St"));
        store.journal().caughtUp().join();
        store.journal().database().jdbi().useHandle(handle -> {
            handle.execute("DELETE FROM history_terms");
            handle.execute("DELETE FROM incident_terms");
            handle.execute("INSERT INTO history_refiling (source, reached) VALUES ('IMPORTED', ''), ('OWN', '')");
        });
        assertThat(at("Rural Route 4, Box 27")).isEmpty();
        store.close();
        open();
        assertThat(at("Rural Route 4, Box 27")).containsExactly("cad:P1 ADDRESS");
        assertThat(at("88 CALLE LUNA")).containsExactly("cad:P1 ADDRESS");
        assertThat(at("N5512 POND RD")).containsExactly("cad:P2 ADDRESS");
        assertThat(at("732 OAK ST")).containsExactly("own BUILDING");
        assertThat(at("9 Yew Ct")).isEmpty();
    }

    @Test
    void g4_aCheckFindsNotesAndImportedHazardsWhichAreNoDomesticHistory() {
        Batch batch = load(
                HEADINGS + "P1,2025-01-25,SHOTS FIRED AT DEPUTIES,14 Elk St,,,,\nP2,2025-01-26,THEFT,14 Elk St,,,,\n");
        Path notes =
                Folders.write(folder.resolve("notes.csv"), "Address,Note\n14 Elk Street,Gate 12\n15 Elk Street,Dog\n");
        store.notes().load(new NoteFile(notes, null, "Lee", NOON.atZone(ZoneOffset.UTC)));
        Effect.CheckHistory check = new Effect.CheckHistory(
                new CallId("call"),
                1,
                HistoryQuery.NOTHING.and(null, Story.ADDRESS),
                REACH,
                new PhoneRisk.Query(List.of(), NOON));
        assertThat(store.archive().checkHistory(check).join().found().notices())
                .map(Notice::text)
                .containsExactly("SHOTS FIRED AT DEPUTIES", "Gate 12");
        assertThat(at(Story.ADDRESS)).isEmpty();
        store.batches().undo(batch.id());
        assertThat(store.archive().checkHistory(check).join().found().notices()).hasSize(1);
    }

    @Test
    void h1_anOrderCountsWhileInForceHoweverOldAndOneThatWasEndedStaysEnded() {
        load(ORDERS + "7,2012-01-15,2030-01-01,Ana Reyes,Tom Reyes,14 Elk St\n");
        assertThat(at(Story.ADDRESS)).containsExactly("order:7 ADDRESS");
        load(ORDERS + "7,2012-01-15,2015-01-01,Ana Reyes,Tom Reyes,14 Elk St\n");
        assertThat(at(Story.ADDRESS)).isEmpty();
        assertThat(store.batches().purge(REACH.since())).isEqualTo(2);
        assertThat(at(Story.ADDRESS)).isEmpty();
    }

    @Test
    void h10_aSampleTakesAFewOfEachTakersDomesticCallsAndAReviewIsKept() {
        for (int at = 0; at < 12; at++) {
            Incident incident = domestic("i" + at, at < 10 ? "DOM" : "459", NOON, null, null)
                    .incidents()
                    .get(0);
            Call call = call("c" + at, NOON, Story.NUMBER)
                    .calls()
                    .get(0)
                    .withLink(link -> link.withIncidentId(incident.id()))
                    .withConversation(Conversation.RINGING
                            .takenBy(new Answer(NOON, null, true), at < 9 ? "Ana" : "Bo")
                            .withState(Conversation.State.CONNECTED));
            store.journal().append(new Records(List.of(call), List.of(incident), List.of()));
        }
        Supplier<List<Reviews.Drawn>> sample = () -> store.reviews()
                .sample(NOON, NOON.plusSeconds(1), List.of("DOM"), 2)
                .join();
        List<Reviews.Drawn> first = sample.get();
        assertThat(first).map(Reviews.Drawn::taker).containsExactly("Ana", "Ana", "Bo");
        Call call = store.archive().caseOf(first.get(0).callId()).join().calls().get(0);
        Review begun = Review.of(new CaseFile(call, null, List.of(), Story.DEFAULTS, NOON), null);
        store.reviews().change(call.id(), none -> begun).join();
        assertThat(sample.get()).noneMatch(Reviews.Drawn::reviewed);
        Review review = begun.withItems(
                begun.items().stream().map(item -> item.withGrade(Grade.MET)).toList());
        store.reviews().change(call.id(), none -> review).join();
        assertThat(store.reviews().between(NOON, NOON.plusSeconds(1)).join()).containsExactly(review);
        assertThat(sample.get())
                .map(it -> it.callId() + " " + it.reviewed())
                .containsExactly(call.id() + " true", first.get(1).callId() + " false", "c9 false");
    }

    @Test
    void r4_aSealedImportStillMatchesAndTheSealOutlastsAnUndoAndAnotherImport() {
        IncidentId id = new IncidentId("cad:P1");
        store.batches().undo(load(HEADINGS + AT_ELK).id());
        assertThat(store.sealStore().seal(act("cad:P1")).join()).isFalse();
        Batch batch = load(HEADINGS + AT_ELK);
        assertThat(store.sealStore().seal(act("cad:P1")).join()).isTrue();
        store.batches().undo(batch.id());
        load(HEADINGS + AT_ELK);
        assertThat(at(Story.ADDRESS)).containsExactly("cad:P1 ADDRESS");
        assertThat(found(HistoryQuery.NOTHING.and(null, Story.ADDRESS)).candidates())
                .singleElement()
                .matches(PriorIncident::isSealed);
        assertThat(store.sealStore().seals(ALL).join().items())
                .map(SqlSeals.Seal::id)
                .containsExactly(id);
        assertThat(store.sealStore().unseal(id).join()).isTrue();
        assertThat(found(HistoryQuery.NOTHING.and(null, Story.ADDRESS)).candidates())
                .singleElement()
                .matches(prior -> !prior.isSealed());
        assertThat(store.seals().covers(id)).isFalse();
    }

    @Test
    void r4_anErasureOutlastsAnUndoAnImportAndAnUnseal() {
        Batch batch = load(HEADINGS + AT_ELK);
        store.journal().append(domestic("own", "DOM", NOON.minusSeconds(60), "7195550150", Story.ADDRESS));
        assertThat(at(Story.ADDRESS)).hasSize(2);
        assertThat(store.sealStore().erase(act("cad:P1"), 1).join()).isTrue();
        assertThat(store.sealStore().erase(act("own"), 1).join()).isTrue();
        store.batches().undo(batch.id());
        load(HEADINGS + AT_ELK);
        assertThat(store.sealStore().unseal(new IncidentId("cad:P1")).join()).isFalse();
        assertThat(at(Story.ADDRESS)).isEmpty();
        assertThat(named("Ana Reyes")).isEmpty();
        assertThat(found(HistoryQuery.NOTHING.and(new PhoneNumber("7195550150"), null)))
                .isEqualTo(Found.NOTHING.on(CountyMap.NONE));
        assertThat(store.seals().isErased(new IncidentId("own"))).isTrue();
    }

    @Test
    void r4_anotherIncidentImportedUnderAnErasedIdStillProtects() {
        String birch = "P101,2025-01-25,DOMESTIC,11 Birch St,,,,\n";
        String poplar = "P101,2025-04-25,DOMESTIC,21 Poplar St,,,,\n";
        Batch first = load(HEADINGS + birch);
        store.sealStore().erase(act("cad:P101"), 1).join();
        Ground ground = new Ground(Ground.Kind.DOMESTIC_HISTORY, "cad:P101", NOON, true);
        Call call = Story.waitingCase().calls().get(0).withRisk(new Risk(List.of(ground), true));
        store.journal().append(new Records(List.of(call), List.of(), List.of()));
        assertThat(phoneRisk(Story.NUMBER, NOON).grounds()).isEmpty();

        load(HEADINGS + poplar);
        assertThat(at("21 Poplar St")).containsExactly("cad:P101 ADDRESS");
        assertThat(phoneRisk(Story.NUMBER, NOON).grounds())
                .extracting(Ground::about)
                .containsExactly("cad:P101");
        store.batches().undo(first.id());
        load(HEADINGS + birch.replace("St", "Street") + "P101,2025-01-27,DOMESTIC,3 Yew Ct,,,,\n");
        assertThat(at("11 Birch St")).isEmpty();
        assertThat(at("3 Yew Ct")).containsExactly("cad:P101 ADDRESS");
    }

    @Test
    void r4_anErasedRecordIsListedWithItsEraser() {
        load(HEADINGS + AT_ELK);
        store.sealStore().seal(act("cad:P1")).join();
        SqlSeals.Seal erasure = new SqlSeals.Seal(new IncidentId("cad:P1"), NOON.plusSeconds(60), "Kim", "Expunged");
        store.sealStore().erase(erasure, 1).join();
        assertThat(store.sealStore().seals(ALL).join().items()).containsExactly(erasure);
    }

    @Test
    void r4_aPastAddressFromASealedRecordIsCheckedAndMarked() {
        load(HEADINGS + AT_ELK + "P2,2025-06-01,THEFT,14 Elk St,719-555-0150,,,\n");
        store.journal().append(domestic("own", "952", NOON.minusSeconds(60), "7195550150", "3 Yew Ct"));
        store.journal().append(domestic("open", "952", NOON.minusSeconds(90), "7195550150", "5 Oak St"));
        store.sealStore().seal(act("cad:P2")).join();
        store.sealStore().seal(act("own")).join();
        HistoryQuery number = HistoryQuery.NOTHING.and(new PhoneNumber("7195550150"), null);
        assertThat(matches(number)).containsExactly("cad:P1 ADDRESS");
        assertThat(found(number).pastAddresses())
                .map(past -> past.address() + " " + past.sealed())
                .containsExactlyInAnyOrder("14 Elk St true", "3 Yew Ct true", "5 Oak St false");
    }

    @Test
    void r4_sealsOfTheLastReleaseAreKnownBeforeAnyReadIsAnswered() throws IOException {
        store.journal().append(domestic("own", "DOM", NOON, "", Story.ADDRESS));
        store.sealStore().seal(act("own")).join();
        store.close();
        Files.delete(folder.resolve("seals.json"));
        store = Storage.open(folder, database(), health);
        store.archive().incidents(null, ALL).join();
        assertThat(store.seals().covers(new IncidentId("own"))).isTrue();
    }

    private Found found(HistoryQuery query) {
        return store.history().find(query, REACH).join();
    }

    private static SqlSeals.Seal act(String id) {
        return new SqlSeals.Seal(new IncidentId(id), NOON, "Lee", "Court order");
    }

    @Test
    void historyCandidatesAreDomesticRecentAndShareTheNumberOrTheHouseNumber() {
        store.journal().append(domestic("by number", "DOM", NOON, Story.NUMBER, null));
        store.journal().append(domestic("by house", "VOP", NOON, null, "14 Elk Street"));
        store.journal().append(domestic("too old", "DOM", NOON.minusSeconds(61), Story.NUMBER, Story.ADDRESS));
        store.journal().append(domestic("not domestic", "459", NOON, Story.NUMBER, Story.ADDRESS));
        store.journal().append(domestic("next door", "DOM", NOON, null, "16 Elk Street"));
        store.journal().append(call("earlier", NOON, Story.NUMBER));
        store.journal().append(call("this", NOON.plusSeconds(5), Story.NUMBER));
        HistoryQuery query = HistoryQuery.NOTHING.and(new PhoneNumber(Story.NUMBER), Story.ADDRESS);
        HistoryEvent.Checked answer = store.archive()
                .checkHistory(new Effect.CheckHistory(
                        new CallId("this"),
                        1,
                        query,
                        new HistoryScope(List.of("DOM", "VOP"), NOON.minusSeconds(60), NOON, 50),
                        new PhoneRisk.Query(query.numbers(), NOON)))
                .join();
        assertThat(answer.found().candidates())
                .extracting(prior -> prior.id().value())
                .containsExactlyInAnyOrder("by number", "by house");
        assertThat(answer.found().earlierCalls()).isEqualTo(1);
    }
}
