package org.ringback.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.call.Outcome;
import org.ringback.core.callback.Callback;
import org.ringback.lab.Folders;
import org.ringback.lab.OnLab;
import org.ringback.lab.Programs;
import org.ringback.lab.Subscriber;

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
        Subscriber who =
                cast.enrol(home().withHouse("77").withStreet("NORTH ASTER LN").withLocation("APT 2"));
        cast.abandon(who.key());
        cast.judged(who.key(), Outcome.HANG_UP);
        assertThat(cast.callback(who.key(), Callback.State.HELD).path("hold").asText())
                .isEqualTo("AT_RISK");
        assertThat(cast.dialled(who.number())).isEmpty();
        JsonNode match = api.get("/calls/" + id(cast.call(who.key(), "the call", call -> true)) + "/history")
                .at("/matches/0");
        assertThat(match.path("id").asText() + " " + match.path("kind").asText())
                .isEqualTo("cad:P1 ADDRESS");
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
