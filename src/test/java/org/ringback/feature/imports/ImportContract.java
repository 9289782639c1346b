package org.ringback.feature.imports;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.feature.history.OnHistory;
import org.ringback.feature.history.records.Change;
import org.ringback.feature.imports.reader.Mapping;
import org.ringback.feature.seals.SqlSeals;
import org.ringback.lab.Folders;

/** What importing must do, on any database. */
abstract class ImportContract extends OnHistory {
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
    void r4_aFileIsRefusedUnderAnotherSourceWhileThatWouldLiftASeal() {
        Batch first = load(HEADINGS + AT_ELK);
        IncidentId id = new IncidentId("cad:P1");
        store.sealStore().seal(new SqlSeals.Seal(id, NOON, "Lee", "By order")).join();
        UnaryOperator<Mapping> sheriff = mapping -> mapping.withSource("sheriff");
        assertThatThrownBy(() -> loadAgain(sheriff)).hasMessageContainingAll("sealed", "line 2", "batch 1");
        assertThat(at(Story.ADDRESS)).containsExactly("cad:P1 ADDRESS");
        assertThat(dryRun(HEADINGS + AT_ELK, sheriff).notes()).anyMatch(note -> note.contains("sealed"));
        store.batches().undo(first.id());
        assertThatThrownBy(() -> loadAgain(sheriff)).hasMessageContaining("sealed");
        loadAgain(mapping -> mapping.withTypes(Map.of("DOMESTIC", Mapping.Code.VOP)));
        store.sealStore().unseal(id).join();
        loadAgain(sheriff);
        assertThat(at(Story.ADDRESS)).containsExactly("sheriff:P1 ADDRESS");
    }

    private void loadAgain(UnaryOperator<Mapping> correction) {
        ImportFile export = new ImportFile(folder.resolve("export.csv"), Story.DEFAULTS, NOON);
        export.survey(correction.apply(export.suggest(null)), reject -> {}, rows -> {})
                .load(store.batches(), "export.csv", "Lee", rows -> {});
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
    void retentionTakesOldRecordsOutOfEverySearch() {
        load(HEADINGS + AT_ELK + "P2,2026-01-25,DOMESTIC,14 Elk St,,Ana Reyes,,\n");
        store.journal().append(domestic("own", "DOM", NOON.minus(Duration.ofDays(400)), Story.NUMBER, Story.ADDRESS));
        assertThat(at(Story.ADDRESS)).hasSize(3);
        store.batches().purge(NOON.minus(Duration.ofDays(365)));
        assertThat(matches(HistoryQuery.NOTHING.and(new PhoneNumber(Story.NUMBER), Story.ADDRESS)))
                .containsExactly("cad:P2 ADDRESS");
        assertThat(named("Ana Reyes")).containsExactly("cad:P2");
    }
}
