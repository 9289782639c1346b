package org.ringback.storage.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.tx.TransactionStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.edge.Findings;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.port.Archive;
import org.ringback.lab.Folders;
import org.ringback.storage.StoreCheck;
import org.ringback.storage.Stored;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.spool.Spool;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.H2File;
import org.ringback.storage.sql.H2Folder;

class ConversionTest {
    private static final DatabaseSettings EMBEDDED = DatabaseSettings.EMBEDDED;

    @TempDir
    Path root;

    private DataFolder folder;
    private final AtomicLong clock = new AtomicLong();
    private final AtomicLong free = new AtomicLong(Long.MAX_VALUE);

    @BeforeEach
    void name() {
        folder = new DataFolder(root.resolve("data"));
    }

    private List<String> fill(int format) throws Exception {
        try (H2Folder old = new H2Folder(folder.path(), format)) {
            Stored.addARowToEveryTable(old.connection);
            old.addAuditEntries(1_200);
            return Stored.rows(old.connection);
        }
    }

    private List<String> databaseFiles() throws IOException {
        try (Stream<Path> files = Files.list(folder.path())) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.startsWith("ringback"))
                    .toList();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 12})
    void everyRowComesOverOnceAndTheOldFileIsUntouched(int format) throws Exception {
        List<String> rows = fill(format);
        byte[] old = Files.readAllBytes(folder.h2Database());

        Conversion.finish(folder);

        assertThat(Stored.rows(folder.path(), EMBEDDED)).isEqualTo(rows);
        assertThat(folder.h2Database()).hasBinaryContent(old);
        assertThat(databaseFiles()).containsExactlyInAnyOrder("ringback.db", "ringback.mv.db");
        Stored.execute(folder.path(), EMBEDDED, "DELETE FROM calls");
        Conversion.finish(folder);
        assertThat(Stored.rows(folder.path(), EMBEDDED)).hasSize(rows.size() - 1);
    }

    @Test
    void anOlderVersionRefusesTheFolderFromThenOn() throws Exception {
        fill(12);

        Conversion.finish(folder);

        assertThat(Integer.parseInt(
                        Files.readString(folder.path().resolve("format")).strip()))
                .isGreaterThan(12);
    }

    @Test
    void backupAndDoctorReadAnOldFolderAndChangeNothing() throws Exception {
        List<String> rows = fill(7);
        Findings findings = new Findings();

        new StoreCheck(folder.path(), EMBEDDED, findings).database();
        BackupContents saved = Backups.save(Backups.direct(folder.path(), EMBEDDED), root.resolve("backup"));

        assertThat(findings.toString()).startsWith("ok database: H2").contains("converts it");
        assertThat(saved.rows()).isEqualTo(rows.size());
        assertThat(saved.format()).isEqualTo(7);
        assertThat(databaseFiles()).containsExactly("ringback.mv.db");
        assertThat(folder.path().resolve("format")).hasContent("7");
    }

    @Test
    void aLongOneSaysHowFarItIsAndCanBeStopped() throws Exception {
        fill(12);
        List<String> said = new ArrayList<>();
        Conversion[] conversion = new Conversion[1];
        conversion[0] = new Conversion(
                folder,
                status -> {
                    said.add(status);
                    assertThat(folder.embeddedDatabase()).doesNotExist();
                    conversion[0].cancel();
                },
                () -> clock.addAndGet(Duration.ofMillis(50).toNanos()),
                free::get);

        assertThatThrownBy(conversion[0]::runIfDue).hasMessageContaining("stopping");

        assertThat(said).singleElement().asString().contains("100 rows copied");
        assertThat(databaseFiles()).containsExactly("ringback.mv.db");
    }

    @Test
    void itLeavesRoomForTheSpoolAndTriesAgainAfterAMinute() throws Exception {
        List<String> rows = fill(12);
        Conversion conversion = new Conversion(folder, status -> {}, clock::get, free::get);
        free.set(99L << 20);

        assertThatThrownBy(conversion::runIfDue).hasMessageContaining("too little room");
        assertThat(databaseFiles()).containsExactly("ringback.mv.db");
        free.set(Long.MAX_VALUE);
        assertThatThrownBy(conversion::runIfDue).hasMessageContaining("too little room");
        clock.addAndGet(Duration.ofMinutes(1).toNanos());
        conversion.runIfDue();

        assertThat(Stored.rows(folder.path(), EMBEDDED)).isEqualTo(rows);
    }

    @Test
    void r5_whileTheOldFileCannotBeReadCallsAreSavedAndHistoryIsNotEmptyButUnavailable() throws Exception {
        Folders.write(folder.h2Database(), "nonsense".repeat(2_000));
        Health health = new Health();

        try (Storage store = Storage.open(folder.path(), EMBEDDED, health)) {
            store.journal().append(Story.fullCase());
            store.journal().saved().join();
            await().until(() -> health.reports().toString().contains("could not be converted"));

            assertThatThrownBy(() -> store.history().named(List.of("REYES")).join())
                    .hasCauseInstanceOf(Archive.Unavailable.class);
            assertThatThrownBy(() -> store.batches().progress()).isInstanceOf(Failure.class);
        }

        assertThat(databaseFiles()).containsExactly("ringback.mv.db");
        assertThat(Spool.recover(folder.path().resolve(DataFolder.SPOOL))).isEqualTo(Story.fullCase());
    }

    /** H2's first step in a commit is to mark the undo log. A copy of the file is what a crash would leave. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void afterACrashATransactionCountsOnlyIfItsCommitHadBegun(boolean begun) throws Exception {
        Path running = root.resolve("running");
        try (H2Folder old = new H2Folder(running, 12)) {
            old.execute("INSERT INTO history_seals VALUES ('changed', 0, 'old'), ('deleted', 0, 'old')");
            old.connection.setAutoCommit(false);
            old.execute("INSERT INTO history_seals VALUES ('added', 0, 'new')");
            old.execute("UPDATE history_seals SET document = 'new' WHERE record_id = 'changed'");
            old.execute("DELETE FROM history_seals WHERE record_id = 'deleted'");
            SessionLocal session =
                    (SessionLocal) old.connection.unwrap(JdbcConnection.class).getSession();
            TransactionStore transactions = session.getDatabase().getStore().getTransactionStore();
            Method mark = TransactionStore.class.getDeclaredMethod("markUndoLogAsCommitted", int.class, long.class);
            Method unmark = TransactionStore.class.getDeclaredMethod("removeUndoLogRecord", int.class);
            Method.setAccessible(new Method[] {mark, unmark}, true);
            if (begun) {
                mark.invoke(transactions, session.getTransaction().getId(), 1L);
            }
            session.getDatabase().getStore().getMvStore().commit();
            folder.create();
            Files.copy(running.resolve(H2File.NAME), folder.h2Database());
            if (begun) {
                unmark.invoke(transactions, session.getTransaction().getId());
            }
        }

        Conversion.finish(folder);

        assertThat(Stored.rows(folder.path(), EMBEDDED))
                .isEqualTo(
                        begun
                                ? List.of("history_seals|=added|=0|=new", "history_seals|=changed|=0|=new")
                                : List.of("history_seals|=changed|=0|=old", "history_seals|=deleted|=0|=old"));
    }
}
