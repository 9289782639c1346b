package org.ringback.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.model.Records;

class RehearsalTest {

    @Test
    void itsCallsMakeRecordsOfEachKind() {
        Records records = Rehearsal.abandonedCalls(Settings.policy(null));

        assertThat(records.calls()).isNotEmpty();
        assertThat(records.incidents()).isNotEmpty();
        assertThat(records.callbacks()).isNotEmpty();
    }

    @Test
    void itLeavesNothingInTheDataFolder(@TempDir Path folder) throws IOException {
        Path config = Files.writeString(
                folder.resolve("ringback.yaml"), "data: data\nasterisk: {secret: a-long-enough-secret}\n");

        Rehearsal.run(Settings.load(config));

        assertThat(folder.resolve("data/pair")).isEmptyDirectory();
        assertThat(folder.resolve("data").toFile().list()).containsExactly("pair");
    }
}
