package org.ringback.edge.store;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.call.Call;
import org.ringback.core.call.Ground;
import org.ringback.core.call.PhoneRisk;
import org.ringback.core.call.Risk;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.centre.Records;
import org.ringback.core.history.HistoryQuery;
import org.ringback.core.history.Matching;
import org.ringback.core.history.Party;
import org.ringback.core.history.PastAddress;
import org.ringback.core.history.Point;
import org.ringback.core.history.Reach;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.Incident;
import org.ringback.core.review.CaseFile;
import org.ringback.core.review.Review;
import org.ringback.edge.export.Export;
import org.ringback.engine.history.Batch;
import org.ringback.engine.history.HistoryFiles;
import org.ringback.engine.history.Reviews;
import org.ringback.lab.Folders;

/** What imported history must do, on any database. */
abstract class HistoryContract extends StoreContract {
    private static final String HEADINGS = "Incident No,Date,Type,Address,Phone,Caller Name,Latitude,Longitude\n";
    private static final String ORDERS = "Order No,Issued,Expires,Petitioner,Respondent,Address\n";
    private static final String AT_ELK =
            "P1,2025-01-25,DOMESTIC,\"14 Elk Street, Pine Hollow\",,Ana Reyes,38.90000,-104.70000\n";
    private static final Reach REACH = Reach.of(Story.DEFAULTS, NOON);

    private Batch load(String text, IntConsumer progress) {
        Export export = new Export(Folders.write(folder.resolve("export.csv"), text), Story.DEFAULTS, NOON);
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
                List.of(call.withRisk(new Risk(List.of(ground), true, PhoneRisk.NONE))), List.of(), List.of()));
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
                    .withIncidentId(incident.id())
                    .withTaker(at < 9 ? "Ana" : "Bo");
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
    void aSealHidesARecordFromEverySearchAndOutlastsAnotherImport() {
        IncidentId id = new IncidentId("cad:P1");
        store.batches().undo(load(HEADINGS + AT_ELK).id());
        assertThat(store.history()
                        .seal(new HistoryFiles.Seal(id, NOON, "Lee", "Court order"))
                        .join())
                .isFalse();
        Batch batch = load(HEADINGS + AT_ELK);
        assertThat(store.history()
                        .seal(new HistoryFiles.Seal(id, NOON, "Lee", "Court order"))
                        .join())
                .isTrue();
        store.batches().undo(batch.id());
        load(HEADINGS + AT_ELK);
        assertThat(at(Story.ADDRESS)).isEmpty();
        assertThat(named("Ana Reyes")).isEmpty();
        assertThat(store.history().seals(ALL).join().items())
                .map(HistoryFiles.Seal::id)
                .containsExactly(id);
        assertThat(store.history().unseal(id).join()).isTrue();
        assertThat(at(Story.ADDRESS)).containsExactly("cad:P1 ADDRESS");
    }
}
