package org.ringback.storage.spool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.app.ApiClient;
import org.ringback.core.Story;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.tty.TtyEvent;
import org.ringback.engine.Failure;
import org.ringback.lab.Folders;
import org.ringback.storage.OnStore;
import org.ringback.storage.format.CheckedLine;
import org.ringback.storage.format.Documents;

class SpoolTest {
    private static final Records FIRST = OnStore.call("first", OnStore.NOON, Story.NUMBER);
    private static final Records SECOND = OnStore.call("second", OnStore.NOON, Story.NUMBER);

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void write() throws IOException {
        file = folder.resolve("spool");
        try (Spool spool = new Spool(file, FIRST)) {
            spool.append(SECOND, new RecordSet());
        }
    }

    @Test
    void aTornTailLosesOnlyItself() throws IOException {
        Files.writeString(file, Files.readString(file).substring(0, (int) Files.size(file) - 10));
        assertThat(Spool.recover(file)).isEqualTo(FIRST);
    }

    @Test
    void aDamagedLineIsPassedOverAndTheFileIsKept() throws IOException {
        String damaged = Files.readString(file).replace("first", "f1rst");
        Files.writeString(file, damaged);
        assertThat(Spool.recover(file)).isEqualTo(SECOND);
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.filter(each -> each.toString().contains("damaged-"))
                            .map(Folders::read))
                    .containsExactly(damaged);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void oneDamagedLineLeavesALongIncidentItsCallsAndItsEarlierSupplements(int version) throws IOException {
        Story story = new Story().bothBusy();
        for (int each = 0; each < 20; each++) {
            story.abandoned();
        }
        Incident before = story.incident();
        RecordSet written = new RecordSet();
        written.put(story.stored.records());
        try (Spool spool = new Spool(file, written.records())) {
            for (int priority : new int[] {1, 2, 1}) {
                story.command(new IncidentCommand.Amend("Lee", before.id(), Overrides.NONE.withPriority(priority)));
                write(spool, story, written);
            }
        }
        String text = Files.readString(file);
        String damaged = text.lines()
                .filter(line -> line.contains("\"incident\":{"))
                .toList()
                .get(version);
        Files.writeString(file, text.replace(damaged, damaged.replace("incident", "incid3nt")));

        story.stored.put(Spool.recover(file));
        Incident after = story.restarts().abandoned().incident();
        assertThat(after.callIds()).containsAll(before.callIds()).hasSize(21);
        assertThat(after.supplements()).containsAll(before.supplements());
    }

    @Test
    void aDamagedLineBreakLosesNeitherLine() throws IOException {
        Files.writeString(file, Files.readString(file).replace('\n', '\0'));
        assertThat(Spool.recover(file).calls())
                .containsExactly(FIRST.calls().get(0), SECOND.calls().get(0));
    }

    @Test
    void aNewerFormatIsRefused() throws IOException {
        Files.writeString(file, CheckedLine.of(Map.of("drones", List.of())), StandardOpenOption.APPEND);
        assertThatThrownBy(() -> Spool.recover(file)).hasMessageContainingAll("newer version", "line 4");
        Files.writeString(file, "ringback-spool 3\n");
        assertThatThrownBy(() -> Spool.recover(file)).hasMessageContaining("newer version");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "null",
                "\0\0\0{dh\"\0",
                "{\"calls\":[{}]}",
                "{\"id\":\"second\",\"batch\":2,\"call\":{}}",
                "KEPT -1",
                "KEPT null"
            })
    void aWholeLineThatMakesNoSenseIsRefusedByItsNumber(String line) throws IOException {
        String json = line.startsWith("KEPT")
                ? Files.readAllLines(file)
                        .get(2)
                        .substring(CheckedLine.JSON_STARTS)
                        .replaceFirst("\"call\":", "\"kept\":{\"timeline\":" + line.substring(5) + "},$0")
                : line;
        String check = HexFormat.of().toHexDigits(CheckedLine.checksum(json));
        Files.writeString(file, check + " " + json + "\n", StandardOpenOption.APPEND);

        assertThatThrownBy(() -> Spool.recover(file))
                .isInstanceOf(Failure.class)
                .hasMessageContaining("line 4");
    }

    /** Renaming a record's component changes the stored format. This file holds it still. */
    @Test
    void aSpoolOfFormatOneOpensWhole() throws IOException {
        Path kept = Path.of("src/test/resources/spool-1");
        JsonNode stored = ApiClient.parse(Files.readAllLines(kept).get(1).substring(9));
        Records read = Spool.recover(kept);
        assertThat(read.callbacks()).extracting(Callback::answeredBy).containsExactly(AnsweredBy.CHILD);
        JsonNode written = ApiClient.parse(Documents.write(read));
        // An incident's place is worked out on reading, from the address that was stored.
        written.findParents("place").forEach(incident -> ((ObjectNode) incident).remove("place"));
        assertThat(written.findValuesAsText("text")).isEqualTo(stored.findValuesAsText("text"));
    }

    @Test
    void aLastWriteThatLacksOneOfItsLinesCountsForNothing() throws IOException {
        try (Spool spool = new Spool(file, FIRST)) {
            spool.append(Story.fullCase(), new RecordSet());
        }
        List<String> lines = Files.readAllLines(file);
        Files.write(file, lines.subList(0, lines.size() - 1));
        assertThat(Spool.recover(file)).isEqualTo(FIRST);

        try (Spool spool = new Spool(file, SpoolContents.read(file))) {
            spool.append(SECOND, new RecordSet());
        }
        assertThat(Spool.recover(file).calls())
                .containsExactly(FIRST.calls().get(0), SECOND.calls().get(0));
        assertThat(Spool.recover(file).incidents()).isEmpty();
    }

    @Test
    void aTtyCharacterCostsAtMostTwiceAsMuchAfterManyRebidsAndAllIsReadBack() throws IOException {
        Story story = new Story()
                .file(Story.NUMBER, Story.mobile("WPH2", Story.NUMBER, 10))
                .answered()
                .after(9);
        RecordSet written = new RecordSet();
        try (Spool spool = new Spool(file, Records.NONE)) {
            write(spool, story, written);
            long first = write(spool, story.happens(new TtyEvent.Typed(story.id, "H")), written);
            for (int each = 0; each < 40; each++) {
                write(spool, story.movesAndIsRebid(10), written);
            }
            assertThat(write(spool, story.happens(new TtyEvent.Typed(story.id, "I")), written))
                    .isBetween(1L, 2 * first);
        }
        assertThat(story.call().location().bids().trail()).hasSizeGreaterThan(239);
        assertThat(Spool.recover(file)).isEqualTo(story.stored.records());
    }

    private static long write(Spool spool, Story story, RecordSet written) throws IOException {
        long before = spool.size();
        Records changed = written.others(story.stored.records());
        spool.append(changed, written);
        written.put(changed);
        return spool.size() - before;
    }

    @Test
    void onlyWhatWasWrittenBeforeTheNoteCountsAsInSql() throws IOException {
        try (Spool spool = new Spool(file, FIRST)) {
            spool.append(SECOND, new RecordSet());
            long reached = spool.batch();
            spool.append(FIRST, new RecordSet());
            spool.noteInSql(reached);
        }
        assertThat(SpoolContents.read(file).inSql()).containsExactly("second");
    }
}
