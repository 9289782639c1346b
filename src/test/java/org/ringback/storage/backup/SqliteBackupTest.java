package org.ringback.storage.backup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.core.centre.Centre;
import org.ringback.core.model.Records;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.recovery.MemoryEvent;
import org.ringback.core.turn.Event;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.lab.Folders;
import org.ringback.storage.OnStore;
import org.ringback.storage.Stored;
import org.ringback.storage.format.BackupEntry;
import org.ringback.storage.format.CheckedLine;
import org.ringback.storage.spool.Spool;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.Schema;

class SqliteBackupTest extends BackupContract {
    @Override
    DatabaseSettings newDatabase() {
        return DatabaseSettings.EMBEDDED;
    }

    private List<String> lines() throws IOException {
        backUp();
        return new ArrayList<>(Files.readAllLines(backup));
    }

    private static int indexOf(List<String> lines, String text) {
        return IntStream.range(0, lines.size())
                .filter(at -> lines.get(at).contains(text))
                .findFirst()
                .orElseThrow();
    }

    private void assertRestoreRefused(String words) {
        assertThatThrownBy(() -> Restore.run(backup, fresh, settings, Storage.TABLES))
                .isInstanceOf(Failure.class)
                .hasMessageContaining(words);
    }

    @Test
    void damageIsPlacedAndCountedAndAllElseIsRestored() throws Exception {
        List<String> lines = lines();
        int row = indexOf(lines, "\"table\":\"incidents\",\"values\":{\"id\":\"i10\"");
        lines.set(row, lines.get(row).replace("Elk", "Elm"));
        lines.set(row + 1, "\0".repeat(100));
        lines.set(1, "");
        lines.remove(indexOf(lines, "\"file\":\"accounts.json\""));
        byte[] damaged = Files.readAllBytes(Files.write(backup, lines));

        BackupContents restored = Restore.run(backup, fresh, settings, Storage.TABLES);
        assertThat(restored.damage())
                .containsExactly(
                        "Line 2 is damaged.",
                        "Lines " + row + " to " + (row + 1) + " are damaged.",
                        "Lost: the file accounts.json.",
                        "Lost: 2 of 21 rows of incidents.");
        List<String> before = Stored.rows(data, settings);
        assertThat(Stored.rows(fresh, settings)).hasSize(before.size() - 2).isSubsetOf(before);
        assertThat(backup).hasBinaryContent(damaged);
    }

    @Test
    void aWrongByteOrACutAnywhereIsNoticedAndAWrongByteCostsOneLineAtMost() throws Exception {
        BackupContents whole = backUp();
        byte[] bytes = Files.readAllBytes(backup);
        Path copy = root.resolve("copy");
        Random random = new Random(9);
        for (int trial = 0; trial < 150; trial++) {
            int at = 200 + random.nextInt(bytes.length - 202);
            byte[] damaged = bytes.clone();
            damaged[at] ^= (byte) (1 + random.nextInt(255));
            // A carriage return ends a line as well as a line feed does, and is no damage.
            damaged[at] = bytes[at] == '\n' ? (byte) 'x' : damaged[at];
            BackupContents read = Backups.check(Files.write(copy, damaged));
            assertThat(read.damage()).as("byte %d", at).isNotEmpty();
            assertThat(read.rows()).isGreaterThanOrEqualTo(whole.rows() - 1);
            assertThat(Backups.check(Files.write(copy, Arrays.copyOf(bytes, at)))
                            .damage())
                    .anyMatch(it -> it.contains("no closing line"));
        }
        Files.writeString(copy, new String(bytes, ISO_8859_1).replaceFirst(" \\{", "x{"), ISO_8859_1);
        assertThat(Backups.check(copy).damage())
                .as("with the space after a check changed")
                .contains("Line 2 is damaged.");
        Files.writeString(copy, new String(bytes, ISO_8859_1).replace('\n', '\0'), ISO_8859_1);
        assertThat(Backups.check(copy).rows()).as("with every line break lost").isEqualTo(whole.rows());
    }

    @Test
    void nothingIsWrittenOver() throws Exception {
        backUp();
        assertThatThrownBy(this::backUp).hasMessageContaining("already exists");
        Folders.write(fresh.resolve("spool"), "precious");
        assertRestoreRefused("already has spool");
        assertThat(fresh.resolve("spool")).hasContent("precious");
        assertThat(fresh.resolve("ringback.db")).doesNotExist();
    }

    @Test
    void whatIsNoBackupOfThisVersionIsRefusedBeforeAnythingIsMade() throws Exception {
        List<String> lines = lines();
        Map<String, String> files = Map.of(
                "",
                "not a Ringback backup",
                "\u001f\u008b\b",
                "compressed",
                Files.readString(data.resolve("spool")),
                "not a backup that this version",
                "ringback-backup 2\n",
                "newer version",
                CheckedLine.of(new BackupEntry.Start(Instant.EPOCH, Schema.LATEST + 1)),
                "newer version",
                CheckedLine.of(new BackupEntry.Piece("a/../../b", "")),
                "outside the data folder",
                Files.readString(backup).repeat(2),
                "starts at about line " + (lines.size() + 2));
        files.forEach((text, words) -> {
            Folders.write(backup, text);
            assertRestoreRefused(words);
        });
        Files.delete(backup);
        assertRestoreRefused("no such file");
        assertThat(fresh).doesNotExist();
    }

    @Test
    void noServerStartsOnARestoreThatDidNotFinish() throws Exception {
        List<String> lines = lines();
        int row = indexOf(lines, "\"table\":\"incidents\"");
        lines.add(row, lines.get(row));
        Files.write(backup, lines);
        assertRestoreRefused("Cannot restore");
        assertThatThrownBy(() -> Storage.open(fresh, settings, new Health())).hasMessageContaining("did not finish");
    }

    @Test
    void aBackupThatIsCutShortLeavesNoFile() throws Exception {
        String start = String.join("\n", lines().subList(0, 9));
        Path folder = Folders.create(root.resolve("backups"));
        assertThatThrownBy(() -> Backups.save(out -> out.write(start.getBytes(ISO_8859_1)), folder.resolve("one")))
                .hasMessageContaining("incomplete");
        assertThatThrownBy(() -> Backups.save(Backups.direct(folder, settings), folder.resolve("two")))
                .hasMessageContaining("no database");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void c5_aCallbackThatWasWaitingAtTheBackupIsHeldAfterTheRestore() throws Exception {
        Records waiting = Story.waitingCase();
        try (Storage store = Storage.open(data, settings, new Health())) {
            store.journal().append(waiting);
        }
        backUp();
        Restore.run(backup, fresh, settings, Storage.TABLES);
        Function<Records, Callback> afterAStart = records -> {
            Centre centre = new Centre(Story.DEFAULTS);
            Instant now = OnStore.NOON.plusSeconds(30);
            centre.handle(new MemoryEvent.Restored(records), now);
            for (Optional<Event> due = centre.due(now); due.isPresent(); due = centre.due(now)) {
                centre.handle(due.get(), now);
            }
            return centre.records().callbacks().get(0);
        };
        assertThat(afterAStart.apply(waiting).state()).isEqualTo(Callback.State.WAITING);
        assertThat(afterAStart.apply(Spool.recover(fresh.resolve("spool"))).hold())
                .isEqualTo(HoldReason.MAY_HAVE_GONE_OUT);
    }

    @Test
    void aFolderFromANewerVersionIsRefusedAndLeftAsItIs() throws Exception {
        assertThat(data.resolve("format")).hasContent(String.valueOf(Schema.LATEST));
        Folders.write(data.resolve("format"), String.valueOf(Schema.LATEST + 1));
        byte[] spool = Files.readAllBytes(data.resolve("spool"));
        assertThatThrownBy(() -> Storage.open(data, settings, new Health()))
                .hasMessageContainingAll(data.toString(), "newer version");
        assertThatThrownBy(this::backUp).hasMessageContaining("newer version");
        assertThat(data.resolve("spool")).hasBinaryContent(spool);
        assertThat(data.resolve("format")).hasContent(String.valueOf(Schema.LATEST + 1));
    }
}
