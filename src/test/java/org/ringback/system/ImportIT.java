package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Folders;
import org.ringback.lab.Subscriber;
import org.ringback.lab.process.Programs;

/** The import commands, through the launcher. */
class ImportIT extends OnLab {
    private static final LocalDate LATELY = LocalDate.now(ZoneOffset.UTC).minusDays(30);

    @TempDir
    Path folder;

    private static String succeeds(Object... arguments) {
        Programs.Finished finished = CommandsIT.ringback(arguments);
        assertThat(finished.status()).as(finished.output()).isZero();
        return finished.output();
    }

    @Test
    void aCallFromAnImportedAddressSpelledAnotherWayHasItsCallbackHeld() {
        Path export = Folders.write(
                folder.resolve("cad.csv"),
                "Incident No,Date,Type,Address,City\nP1," + LATELY
                        + ",DOMESTIC DISTURBANCE,77 N. Aster Lane #2,Pine Hollow\n");
        succeeds("import", "history", export, "--config", lab.server().config());
        Subscriber who = parties.enrol(
                home().withHouse("77").withStreet("NORTH ASTER LN").withLocation("APT 2"));
        parties.abandon(who.key());
        parties.judged(who.key(), Outcome.HANG_UP);
        assertThat(parties.callback(who.key(), Callback.State.HELD).path("hold").asText())
                .isEqualTo("AT_RISK");
        assertThat(parties.dialled(who.number())).isEmpty();
        JsonNode match = api.get("/calls/" + id(parties.call(who.key(), "the call", call -> true)) + "/history")
                .at("/matches/0");
        assertThat(match.path("id").asText() + " " + match.path("kind").asText())
                .isEqualTo("cad:P1 ADDRESS");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void r4_theCommandSaysWhatItReplacesAndAsksNothing(boolean serverRuns) {
        Path config = serverRuns
                ? lab.server().config()
                : Folders.write(folder.resolve("ringback.yaml"), "asterisk: {secret: unused}\n");
        String export = "Incident No,Date,Type,Address\nQ7," + LATELY + ",DOMESTIC,31 Sedge Rd\n";
        succeeds("import", "history", Folders.write(folder.resolve("monday.csv"), export), "--config", config);
        Path later = Folders.write(folder.resolve("tuesday.csv"), export.replace("DOMESTIC", "NOISE"));
        assertThat(succeeds("import", "history", later, "--config", config, "--dry-run"))
                .contains("line 2: cad:Q7 recoded", "1 domestic record", "source");
        assertThat(succeeds("import", "history", later, "--config", config, "--json"))
                .contains("\"replaced\":1", "\"cad:Q7\"", "\"batch\":");
    }

    @Test
    void aSavedMappingIsCorrectedAndUsedAndBadRowsGoToAFile() {
        Path export = Folders.write(
                folder.resolve("cad.csv"),
                "Date,Type,Address\n" + LATELY + ",FAMILY FIGHT,5 Oak St\n=NOW(),ALARM,6 Oak St\n" + LATELY
                        + ",ALARM,7 Oak St\n");
        Path mapping = folder.resolve("mapping.yaml");
        Path config = Folders.write(folder.resolve("ringback.yaml"), "asterisk: {secret: unused}\n");
        assertThat(succeeds("import", "history", export, "--dry-run", "--save-mapping", mapping))
                .contains("0 domestic", "FAMILY FIGHT");
        Folders.write(mapping, Folders.read(mapping).replace(": undecided", ": dom"));
        assertThat(succeeds("import", "history", export, "--mapping", mapping, "--config", config))
                .contains("1 domestic", "batch 1");
        assertThat(Folders.read(folder.resolve("cad.csv.rejects.csv"))).contains("\n3,", ",'=NOW(),");
        assertThat(succeeds("import", "undo", 1, "--config", config)).contains("UNDONE");
    }
}
