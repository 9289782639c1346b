package org.ringback.system.faults;

import static org.ringback.system.faults.Rig.patiently;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.common.Teardown;
import org.ringback.lab.Folders;
import org.ringback.lab.Subscriber;
import org.ringback.lab.database.MariaDb;
import org.ringback.lab.process.Programs;
import org.ringback.storage.sql.DatabaseSettings;

/** The import command writes straight to MariaDB, and tells the server nothing. */
class SharedImportIT {
    @Test
    void r3_anImportByAnotherProcessReachesACallInHand(@TempDir Path folder) throws IOException {
        try (Teardown teardown = new Teardown()) {
            MariaDb database = teardown.add(new MariaDb(folder));
            database.start();
            DatabaseSettings settings = database.newDatabase();
            Rig rig = teardown.add(new Rig(
                    Path.of("target/shared-import-lab"),
                    "database: {url: \"%s\", user: ringback, password: \"%s\"}\n"
                            .formatted(
                                    settings.url(),
                                    Objects.requireNonNull(settings.password()).value())));
            Subscriber who = rig.parties.enrol(Subscriber.line("3035550177", "RESD", "DOE, R", "500", "VETCH ST"));
            rig.parties.connect(who.key());
            String history = "/calls/%s/history"
                    .formatted(rig.parties
                            .call(who.key(), "the call", call -> true)
                            .path("id")
                            .asText());
            patiently().until(() -> rig.api.get(history).path("status").asText().equals("NONE"));
            rig.parties.call(who.key(), "its address", call -> call.toString().contains("VETCH"));

            Path export = Folders.write(
                    folder.resolve("cad.csv"),
                    "Incident No,Date,Type,Address\nP1,%s,DOMESTIC,behind the barn at 500 Vetch St\n"
                            .formatted(LocalDate.now(ZoneOffset.UTC).minusDays(30)));
            Programs.run(List.of(
                    "./ringback",
                    "import",
                    "history",
                    export.toString(),
                    "--config",
                    rig.lab.server().config().toString()));

            patiently().until(() -> rig.api.get(history).path("status").asText().equals("FOUND"));
        }
    }
}
