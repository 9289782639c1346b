package org.ringback.feature.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.Test;
import org.ringback.app.ApiClient;
import org.ringback.app.Storage;
import org.ringback.common.Secrets;
import org.ringback.common.signing.SigningKey;
import org.ringback.common.signing.Verifier;
import org.ringback.engine.Health;
import org.ringback.lab.Folders;
import org.ringback.storage.OnStore;
import org.ringback.storage.Stored;
import org.ringback.storage.sql.Database;

/** What {@code verify} finds in an audit log that has been meddled with, on any database. */
public abstract class AuditChainContract extends OnStore {
    private static final SigningKey KEY = SigningKey.generate();

    private static String record(Storage server, String... subjects) {
        server.audit().signWith(() -> KEY);
        Stream.of(subjects).forEach(subject -> server.audit().record("Ana", "history.search", subject));
        return server.audit().checkpoint().join().orElseThrow();
    }

    private void sql(String... statements) throws SQLException {
        for (String statement : statements) {
            Stored.execute(folder, database(), statement);
        }
    }

    private Path copy() throws IOException {
        Path file = folder.resolve("copy");
        try (Database database = new Database(folder, database());
                Handle handle = database.jdbi().open();
                OutputStream out = Files.newOutputStream(file)) {
            AuditFile.write(handle, KEY, out);
        }
        return file;
    }

    private Verifier.Findings verify(String... kept) throws IOException {
        return new AuditVerifier()
                .verify(
                        copy(),
                        Stream.of(kept)
                                .map(line -> Folders.write(
                                        folder.resolve("kept"), "INFO starting\n2027-01-02 INFO " + line + "\r\n"))
                                .toList());
    }

    /** As someone would who has read the docs. */
    private void hashAgain() throws IOException, SQLException {
        String before = "0".repeat(64);
        for (String text : Files.readAllLines(copy())) {
            if (text.startsWith("{")) {
                JsonNode line = ApiClient.parse(text);
                StringBuilder hashed = new StringBuilder("64:" + before + ",");
                for (String field : List.of(
                        "link/number",
                        "link/earlier",
                        "link/about",
                        "entry/id",
                        "entry/at",
                        "entry/by",
                        "entry/action",
                        "entry/subject")) {
                    String value = line.at("/" + field).asText();
                    value = field.equals("entry/at")
                            ? String.valueOf(Instant.parse(value).toEpochMilli())
                            : value;
                    hashed.append(value.getBytes(UTF_8).length + ":" + value + ",");
                }
                before = Secrets.digest(hashed.toString());
                sql("UPDATE audit_chain SET hash = '" + before + "' WHERE number = " + line.at("/link/number"));
            }
        }
    }

    @Test
    void anUntouchedLogIsGoodWhateverItsTextAndThroughARestart() throws Exception {
        String first = record(store, Stored.AWKWARD, "half of \uD83D a pair", "a\u0000b ", "", "x".repeat(70_000));
        store.close();
        open();
        record(store, "after");
        hashAgain();

        Verifier.Findings found = verify(first);

        assertThat(found.faults()).isEmpty();
        assertThat(found.signers()).containsExactly(KEY.verifying());
        assertThat(found.summary())
                .contains("6 entries", "checkpoint is of entry 6")
                .doesNotContain("before the chain");
    }

    @Test
    void eachChangedMissingOrAddedRowIsNamed() throws Exception {
        record(store, "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11");
        sql(
                "UPDATE audit_log SET actor = 'Bo' WHERE subject = '2'",
                "UPDATE audit_log SET created_ms = created_ms - 1 WHERE subject = '3'",
                "UPDATE audit_log SET action = 'calls.read' WHERE subject = '4'",
                "UPDATE audit_log SET subject = 'five' WHERE subject = '5'",
                "UPDATE audit_chain SET about = 'other' WHERE number = 6",
                "DELETE FROM audit_log WHERE subject IN ('7', '9', '11')",
                "DELETE FROM audit_chain WHERE number IN (9, 11)",
                "INSERT INTO audit_log VALUES ('slipped', 5000, 'Cy', 'recording.play', '')");
        store.close();

        assertThat(verify().faults())
                .satisfiesExactly(
                        fault -> assertThat(fault).startsWith("Entry 2 (").contains("Bo", "has been changed"),
                        fault -> assertThat(fault).startsWith("Entry 3 (").contains("has been changed"),
                        fault -> assertThat(fault).startsWith("Entry 4 (").contains("has been changed"),
                        fault -> assertThat(fault).startsWith("Entry 5 (").contains("has been changed"),
                        fault -> assertThat(fault).startsWith("Entry 6 (").contains("has been changed"),
                        fault -> assertThat(fault).isEqualTo("Entry 7 is missing."),
                        fault -> assertThat(fault).isEqualTo("Entry 9 is missing."),
                        fault -> assertThat(fault).contains("Entry 11", "changed under it", "link 11", "is gone"),
                        fault -> assertThat(fault).contains("entries 1 to 11"),
                        fault -> assertThat(fault).contains("Cy, recording.play", "not in the chain"));
    }

    @Test
    void aChainThatWasHashedAgainIsFoundByItsCheckpointsOrByOneThatWasKept() throws Exception {
        record(store, "1", "2");
        record(store, "3", "4");
        String kept = record(store, "5");
        store.close();
        sql("UPDATE audit_log SET actor = 'Bo' WHERE subject = '4'");
        hashAgain();
        assertThat(verify().faults()).singleElement().asString().contains("entries 3 to 4");

        sql("DELETE FROM audit_checkpoints WHERE number > 2");
        assertThat(verify().summary()).contains("No checkpoint vouches for entry 3 onwards");
        assertThat(verify(kept).faults()).singleElement().asString().contains("entries 3 to 5");

        sql("DELETE FROM audit_log WHERE subject > '3'", "DELETE FROM audit_chain WHERE number > 3");
        assertThat(verify(kept).faults()).singleElement().asString().startsWith("Entries 4 to 5 are missing");

        sql("UPDATE audit_checkpoints SET line = REPLACE(line, 'checkpoint 2 ', 'checkpoint 3 ')");
        assertThat(verify().faults()).singleElement().asString().contains("entry 3", "no good signature");
    }

    @Test
    void entriesFromBeforeTheChainAreMarkedAndCoveredAndNoneCanBeAddedLater() throws Exception {
        sql("INSERT INTO audit_log VALUES "
                + IntStream.range(0, 1001)
                        .mapToObj(at -> "('old" + at + "', " + at / 400 + ", 'Ana', 'calls.read', 'old')")
                        .collect(joining(", ")));
        record(store, "new");
        assertThat(verify().faults()).isEmpty();
        assertThat(verify().summary()).contains("1002 entries", "Up to entry 1001 they are from before the chain");

        store.close();
        sql(
                "UPDATE audit_log SET actor = 'Bo' WHERE id = 'old0'",
                "INSERT INTO audit_log VALUES ('old', 3, 'Cy', 'calls.read', '')");
        open();
        record(store, "newer");

        assertThat(verify().faults())
                .satisfiesExactly(
                        fault -> assertThat(fault).startsWith("Entry 1 (").contains("has been changed"),
                        fault -> assertThat(fault).contains("Cy", "not in the chain"));
    }

    /** The old active server is still writing as the new one starts, and later gives its whole spool again. */
    @Test
    void twoServersCarryOneChainOnThroughATakeover() throws Exception {
        String kept = record(store, "first");
        Database shared = store.journal().database();
        Supplier<CompletableFuture<Void>> ready = () -> CompletableFuture.completedFuture(null);
        try (SqlAudit other = new SqlAudit(folder.resolve("other-spool"), shared, ready, new Health())) {
            other.signWith(() -> KEY);
            for (int round = 0; round < 20; round++) {
                Stream.of(store.audit(), other)
                        .map(server ->
                                server.record("Ana", "calls.read", "both").thenCompose(logged -> server.checkpoint()))
                        .toList()
                        .forEach(CompletableFuture::join);
            }
        }
        try (SqlAudit cutOff = new SqlAudit(
                folder.resolve("other-spool"),
                shared,
                () -> CompletableFuture.failedFuture(new IOException()),
                new Health())) {
            cutOff.record("Ana", "calls.read", "late").join();
        }
        record(store, "meanwhile");
        try (SqlAudit back = new SqlAudit(folder.resolve("other-spool"), shared, ready, new Health())) {
            back.signWith(() -> KEY);
        }

        assertThat(verify(kept).faults()).isEmpty();
        assertThat(verify().summary()).contains("43 entries", "checkpoint is of entry 43");
    }
}
