package org.ringback.feature.history;

import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Conversation;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.call.Risk;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Matching;
import org.ringback.core.model.history.Party;
import org.ringback.core.model.history.PastAddress;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Incident;
import org.ringback.feature.history.records.Change;
import org.ringback.feature.imports.Batch;
import org.ringback.feature.imports.BatchWatch;
import org.ringback.feature.imports.ImportFile;
import org.ringback.feature.imports.Mapping;
import org.ringback.feature.imports.Overlap;
import org.ringback.feature.imports.Survey;
import org.ringback.feature.reviews.CaseFile;
import org.ringback.feature.reviews.Review;
import org.ringback.feature.reviews.Reviews;
import org.ringback.lab.Folders;
import org.ringback.storage.Store;
import org.ringback.storage.StoreContract;

/** What imported history must do, on any database. */
public abstract class HistoryContract extends StoreContract {
    private static final String HEADINGS = "Incident No,Date,Type,Address,Phone,Caller Name,Latitude,Longitude\n";
    private static final String ORDERS = "Order No,Issued,Expires,Petitioner,Respondent,Address\n";
    private static final String AT_ELK =
            "P1,2025-01-25,DOMESTIC,\"14 Elk Street, Pine Hollow\",,Ana Reyes,38.90000,-104.70000\n";
    private static final HistoryScope REACH = HistoryScope.of(Story.DEFAULTS, NOON);

    private Batch load(String text, IntConsumer progress) {
        ImportFile export = new ImportFile(Folders.write(folder.resolve("export.csv"), text), Story.DEFAULTS, NOON);
        return export.survey(export.suggest(null), reject -> {}, rows -> {})
                .load(store.batches(), "export.csv", "Lee", progress);
    }

    private Batch load(String text) {
        return load(text, rows -> {});
    }

    private List<String> matches(HistoryQuery query) {
        return Matching.of(query, store.history().find(query, REACH).join(), REACH).stream()
                .map(match -> match.incidentId() + " " + match.kind())
                .toList();
    }

    private List<String> at(String address) {
        return matches(HistoryQuery.NOTHING.and(null, address));
    }

    private List<String> named(String name) {
        return store.history().named(Party.words(name)).join().stream()
                .map(prior -> prior.id().value())
                .toList();
    }

    @Test
    void r5_aFixIsToldWhenSomeDomesticRecordHasNoPosition() {
        HistoryQuery fix = HistoryQuery.NOTHING.at(List.of(new Point(37, -104)));
        BooleanSupplier told = () -> store.history().find(fix, REACH).join().unplacedRecords();
        load(HEADINGS + AT_ELK + "P2,2025-01-26,THEFT,3 Yew Ct,,,,\n");
        store.append(domestic("burglary", "459", NOON, null, "9 Fir Ave"));
        assertThat(told.getAsBoolean()).isFalse();
        Batch unplaced = load(HEADINGS + "P3,2025-01-27,DOMESTIC,3 Yew Ct,,,,\n");
        assertThat(told.getAsBoolean()).isTrue();
        store.batches().undo(unplaced.id());
        assertThat(told.getAsBoolean()).isFalse();
        store.append(domestic("own", "DOM", NOON, null, "9 Fir Ave"));
        assertThat(told.getAsBoolean()).isTrue();
    }

    @Test
    void r2_aLaterImportTakesNoGroundFromAPhoneButAnUndoDoes() {
        Batch first = load(HEADINGS + AT_ELK);
        Call call = Story.waitingCase().calls().get(0);
        Ground ground = new Ground(Ground.Kind.DOMESTIC_HISTORY, "cad:P1", NOON, true);
        store.append(new Records(
                List.of(call.withRisk(new Risk(List.of(ground), true))), List.of(), List.of()));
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
    void h6_aLaterExportRecodesAndItsUndoBringsBackWhatWasThere() {
        Batch first = load(HEADINGS + AT_ELK);
        Batch second = load(HEADINGS + AT_ELK.replace("DOMESTIC", "NOISE"));
        assertThat(at(Story.ADDRESS)).isEmpty();
        store.batches().undo(second.id());
        assertThat(at(Story.ADDRESS)).containsExactly("cad:P1 ADDRESS");
        assertThat(store.batches().undo(first.id()).state()).isEqualTo(Batch.State.UNDONE);
        assertThat(at(Story.ADDRESS)).isEmpty();
    }

    private Survey dryRun(String text, UnaryOperator<Mapping> correction) {
        ImportFile export = new ImportFile(Folders.write(folder.resolve("export.csv"), text), Story.DEFAULTS, NOON);
        return export.survey(correction.apply(export.suggest(null)), reject -> {}, rows -> {})
                .against(store.batches(), rows -> {});
    }

    private List<String> announced(String text) {
        return requireNonNull(dryRun(text, mapping -> mapping).overlap()).records().stream()
                .map(entry -> entry.id() + " " + entry.change())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "P1,2025-01-25,THEFT,9 Fir Ct,,,,",
                "P1,2025-01-25,DOMESTIC,9 Fir Ct,,Ana Reyes,,",
                "P1,2025-01-25,THEFT,\"14 Elk St, Avon\",,,,",
                "P1,2025-01-28,THEFT,14 Elk St,,,,",
                "P1,2025-01-25,THEFT,,,,39.50000,-104.70000",
                "P1,2025-01-25,THEFT,,,Bo Lund,,"
            })
    void r2_anotherIncidentUnderTheSameNumberLeavesADomesticRecordAsItWas(String row) {
        load(HEADINGS + AT_ELK);
        String second = HEADINGS + row + "\nP2,2025-01-25,ALARM,3 Oak St,,Cy Moss,38.10000,-104.10000\n";
        assertThat(announced(second)).containsExactly("cad:P1 KEPT");
        load(second);
        assertThat(at(Story.ADDRESS)).containsExactly("cad:P1 ADDRESS");
        assertThat(at("9 Fir Ct")).hasSize(row.contains("DOMESTIC") ? 1 : 0);
    }

    @Test
    void r4_aDryRunNamesWhatALaterExportRecodesOrMovesAndNothingElse() {
        String unchanged = "P3,2025-01-25,DOMESTIC,3 Oak St,,,,\n";
        String apart = IntStream.range(10, 600)
                .mapToObj("P%d,2025-01-25,ALARM,%1$d Ash St,,,,\n"::formatted)
                .collect(joining());
        String caller = "P3,2025-01-27,DOMESTIC,4 Oak St,719-555-0150,,,\n";
        load(HEADINGS + AT_ELK + "P2,2025-01-25,DOMESTIC,2 Oak St #1,,,,\n" + unchanged + caller
                + "P4,2025-01-25,THEFT,5 Oak St,,,,\n");
        String later = HEADINGS + AT_ELK.replace("DOMESTIC", "NOISE") + "P2,2025-01-25,DOMESTIC,2 Oak St #7,,,,\n"
                + unchanged.replace("St", "Street") + apart + caller + "P4,2025-01-25,NOISE,5 Oak St,,,,\n";
        assertThat(announced(later)).containsExactly("cad:P1 RECODED", "cad:P2 MOVED");
        assertThat(dryRun(later, mapping -> mapping).notes().get(0)).contains("2 domestic records", "source");
        assertThat(dryRun(later, mapping -> mapping.withSource("county")).overlap())
                .isEqualTo(Overlap.NONE);
        assertThat(at(Story.ADDRESS)).containsExactly("cad:P1 ADDRESS");
        load(later);
        assertThat(announced(later + "P5,2025-01-26,ALARM,6 Oak St,,,,\n")).isEmpty();
        assertThat(at("4 Oak St")).containsExactly("cad:P3 ADDRESS");
    }

    @Test
    void r4_theSameFileUnderAnotherMappingSaysWhatItTakesAway() {
        load(HEADINGS + AT_ELK);
        UnaryOperator<Mapping> harmless = mapping -> mapping.withTypes(Map.of("DOMESTIC", Mapping.Code.OTHER));
        assertThat(dryRun(HEADINGS + AT_ELK, harmless).overlap())
                .isEqualTo(new Overlap(1, 0, List.of(new Overlap.Entry("2", "cad:P1", Change.RECODED))));
        assertThat(dryRun(HEADINGS + AT_ELK, mapping -> harmless.apply(mapping).withSource("county"))
                        .notes())
                .anyMatch(note -> note.contains("batch 1") && note.contains("1 domestic record"));
    }

    @Test
    void r4_anOrderIsEndedOrMovedAloudAndNeverByAnotherCourtsNumber() {
        String order = "7,2012-01-15,2030-01-01,Ana Reyes,Tom Reyes,14 Elk St\n";
        load(ORDERS + order);
        assertThat(announced(ORDERS + order.replace("2030", "2015"))).containsExactly("order:7 ENDED");
        assertThat(announced(ORDERS + order.replace("2030", "2029"))).containsExactly("order:7 ENDED");
        assertThat(announced(ORDERS + order.replace("14 Elk", "9 Fir"))).containsExactly("order:7 MOVED");
        assertThat(announced(ORDERS + order.replace("2030", "2031"))).isEmpty();
        String otherCourt = ORDERS + "7,2013-03-15,2015-01-01,Bo Lund,Cy Lund,9 Fir Ct\n";
        assertThat(announced(otherCourt)).containsExactly("order:7 KEPT");
        load(otherCourt);
        assertThat(at(Story.ADDRESS)).containsExactly("order:7 ADDRESS");
        assertThat(store.batches().purge(REACH.since())).isEqualTo(1);
        assertThat(at(Story.ADDRESS)).containsExactly("order:7 ADDRESS");
    }

    @Test
    void r3_aBatchIsReportedOnceWhenItStallsFinishesOrIsUndone() {
        AtomicInteger reports = new AtomicInteger();
        BatchWatch watch = new BatchWatch(store.batches()::progress, reports::incrementAndGet);
        IntSupplier afterAWhile = () -> {
            IntStream.range(0, 10).forEach(any -> watch.poll());
            return reports.get();
        };
        String text = HEADINGS
                + IntStream.rangeClosed(1, 3100)
                        .mapToObj("P%d,2025-01-25,ALARM,%1$d Elk St,,,,\n"::formatted)
                        .collect(joining());
        assertThat(afterAWhile.getAsInt()).isZero();
        assertThatThrownBy(() -> load(text, rows -> {
                    throw new IllegalStateException("cut off");
                }))
                .hasMessage("cut off");
        assertThat(afterAWhile.getAsInt()).isEqualTo(1);
        Batch batch = load(text, rows -> watch.poll());
        assertThat(reports).hasValue(1);
        watch.poll();
        assertThat(reports).hasValue(2);
        store.batches().withdraw(batch.id());
        watch.poll();
        store.batches().undo(batch.id());
        assertThat(afterAWhile.getAsInt()).isEqualTo(3);
    }

    @Test
    void r5_theIndexFindsAnAddressAmongOtherWordsOnEitherSide() {
        load(HEADINGS + AT_ELK + "P2,2025-01-25,DOMESTIC,behind the barn at 500 Vetch St or 9 Fir Ct,,,,\n");
        store.append(domestic("own", "DOM", NOON, null, "sister's house at 3 Oak St"));
        assertThat(at("sister's house at 14 Elk St")).containsExactly("cad:P1 ADDRESS");
        assertThat(at("500 VETCH ST, AVON")).containsExactly("cad:P2 ADDRESS");
        assertThat(at("9 FIR CT, AVON")).containsExactly("cad:P2 ADDRESS");
        assertThat(at("3 OAK ST, AVON")).containsExactly("own ADDRESS");
    }

    @Test
    void anImportThatIsCutOffGoesOnAndOneRunAgainDoublesNothing() {
        String text = HEADINGS
                + IntStream.rangeClosed(1, 1200)
                        .mapToObj(row -> "P%d,2025-01-25,DOMESTIC,%1$d Elk St,,,,\n".formatted(row))
                        .collect(joining());
        assertThatThrownBy(() -> load(text, rows -> {
                    throw new IllegalStateException("cut off");
                }))
                .hasMessage("cut off");
        assertThat(at("1200 Elk St")).isEmpty();
        assertThat(load(text).id()).isEqualTo(load(text).id());
        assertThat(store.batches().all())
                .singleElement()
                .returns(Batch.State.DONE, Batch::state)
                .returns(1200, Batch::done);
        assertThat(at("1 Elk St")).containsExactly("cad:P1 ADDRESS");
        assertThat(at("1200 Elk St")).containsExactly("cad:P1200 ADDRESS");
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
    void retentionTakesOldRecordsOutOfEverySearch() {
        load(HEADINGS + AT_ELK + "P2,2026-01-25,DOMESTIC,14 Elk St,,Ana Reyes,,\n");
        store.append(domestic("own", "DOM", NOON.minus(Duration.ofDays(400)), Story.NUMBER, Story.ADDRESS));
        assertThat(at(Story.ADDRESS)).hasSize(3);
        store.batches().purge(NOON.minus(Duration.ofDays(365)));
        assertThat(matches(HistoryQuery.NOTHING.and(new PhoneNumber(Story.NUMBER), Story.ADDRESS)))
                .containsExactly("cad:P2 ADDRESS");
        assertThat(named("Ana Reyes")).containsExactly("cad:P2");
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
                    .withConversation(Conversation.RINGING.takenBy(new Answer(NOON, null, true), at < 9 ? "Ana" : "Bo").withState(Conversation.State.CONNECTED));
            store.append(new Records(List.of(call), List.of(incident), List.of()));
        }
        Supplier<List<Reviews.Drawn>> sample = () -> store.reviews()
                .sample(NOON, NOON.plusSeconds(1), List.of("DOM"), 2)
                .join();
        List<Reviews.Drawn> first = sample.get();
        assertThat(first).map(Reviews.Drawn::taker).containsExactly("Ana", "Ana", "Bo");
        Call call = store.archive().caseOf(first.get(0).callId()).join().calls().get(0);
        Review review = Review.of(new CaseFile(call, null, List.of(), Story.DEFAULTS, NOON), null);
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
        assertThat(store.history().seal(act("cad:P1")).join()).isFalse();
        Batch batch = load(HEADINGS + AT_ELK);
        assertThat(store.history().seal(act("cad:P1")).join()).isTrue();
        store.batches().undo(batch.id());
        load(HEADINGS + AT_ELK);
        assertThat(at(Story.ADDRESS)).containsExactly("cad:P1 ADDRESS");
        assertThat(found(HistoryQuery.NOTHING.and(null, Story.ADDRESS)).candidates())
                .singleElement()
                .matches(PriorIncident::isSealed);
        assertThat(store.history().seals(ALL).join().items())
                .map(HistoryStore.Seal::id)
                .containsExactly(id);
        assertThat(store.history().unseal(id).join()).isTrue();
        assertThat(found(HistoryQuery.NOTHING.and(null, Story.ADDRESS)).candidates())
                .singleElement()
                .matches(prior -> !prior.isSealed());
        assertThat(store.seals().covers(id)).isFalse();
    }

    @Test
    void r4_anErasureOutlastsAnUndoAnImportAndAnUnseal() {
        Batch batch = load(HEADINGS + AT_ELK);
        store.append(domestic("own", "DOM", NOON.minusSeconds(60), "7195550150", Story.ADDRESS));
        assertThat(at(Story.ADDRESS)).hasSize(2);
        assertThat(store.history().erase(act("cad:P1")).join()).isTrue();
        assertThat(store.history().erase(act("own")).join()).isTrue();
        store.batches().undo(batch.id());
        load(HEADINGS + AT_ELK);
        assertThat(store.history().unseal(new IncidentId("cad:P1")).join()).isFalse();
        assertThat(at(Story.ADDRESS)).isEmpty();
        assertThat(named("Ana Reyes")).isEmpty();
        assertThat(found(HistoryQuery.NOTHING.and(new PhoneNumber("7195550150"), null)))
                .isEqualTo(Found.NOTHING);
        assertThat(store.seals().isErased(new IncidentId("own"))).isTrue();
    }

    @Test
    void r4_aPastAddressFromASealedRecordIsCheckedAndMarked() {
        load(HEADINGS + AT_ELK + "P2,2025-06-01,THEFT,14 Elk St,719-555-0150,,,\n");
        store.append(domestic("own", "952", NOON.minusSeconds(60), "7195550150", "3 Yew Ct"));
        store.append(domestic("open", "952", NOON.minusSeconds(90), "7195550150", "5 Oak St"));
        store.history().seal(act("cad:P2")).join();
        store.history().seal(act("own")).join();
        HistoryQuery number = HistoryQuery.NOTHING.and(new PhoneNumber("7195550150"), null);
        assertThat(matches(number)).containsExactly("cad:P1 ADDRESS");
        assertThat(found(number).pastAddresses())
                .map(past -> past.address() + " " + past.sealed())
                .containsExactlyInAnyOrder("14 Elk St true", "3 Yew Ct true", "5 Oak St false");
    }

    @Test
    void r4_sealsOfTheLastReleaseAreKnownBeforeAnyReadIsAnswered() throws IOException {
        store.append(domestic("own", "DOM", NOON, "", Story.ADDRESS));
        store.history().seal(act("own")).join();
        store.close();
        Files.delete(folder.resolve("seals.json"));
        store = Store.open(folder, database(), health);
        store.archive().incidents(null, ALL).join();
        assertThat(store.seals().covers(new IncidentId("own"))).isTrue();
    }

    private Found found(HistoryQuery query) {
        return store.history().find(query, REACH).join();
    }

    private static HistoryStore.Seal act(String id) {
        return new HistoryStore.Seal(new IncidentId(id), NOON, "Lee", "Court order");
    }
}
