package org.ringback.storage.spool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringback.core.Story;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.core.tty.TtyEvent;
import org.ringback.engine.Failure;
import org.ringback.fuzz.Fuzzer;
import org.ringback.fuzz.Fuzzing;
import org.ringback.storage.OnStore;
import org.ringback.storage.format.CheckedLine;

/** A spool of either format: read, gone on with, and read again. */
public final class SpoolFuzzer implements Fuzzer {
    private static final Records LATER = OnStore.call("written-later", OnStore.NOON, Story.NUMBER);
    private static final Pattern CHECKED = Pattern.compile("(?s)[0-9a-f]{8} (.+)");

    @Override
    public List<byte[]> seeds() throws IOException {
        Path file = Fuzzing.file(new byte[0]);
        try (Spool spool = new Spool(file, LATER)) {
            spool.append(Story.fullCase(), new RecordSet());
            spool.noteInSql(1);
        }
        byte[] fullCase = Files.readAllBytes(file);
        Story story = new Story()
                .file(Story.NUMBER, Story.mobile("WPH2", Story.NUMBER, 10))
                .answered();
        RecordSet written = new RecordSet();
        written.put(story.movesAndIsRebid(10).stored.records());
        try (Spool spool = new Spool(file, written.records())) {
            spool.append(story.happens(new TtyEvent.Typed(story.id, "H")).stored.records(), written);
        }
        return List.of(fullCase, Files.readAllBytes(file), Files.readAllBytes(Path.of("src/test/resources/spool-1")));
    }

    /** A changed line fails its check, so the input is also read with its checks put right. */
    @Override
    public void read(byte[] input) throws IOException {
        goOnWith(input);
        try {
            Spool.recover(Fuzzing.file(rechecked(input)));
        } catch (Failure refused) {
            // As it should be, for a whole line that makes no sense.
        }
    }

    private static void goOnWith(byte[] damaged) throws IOException {
        Path file = Fuzzing.file(damaged);
        SpoolContents found;
        try {
            found = SpoolContents.read(file);
        } catch (Failure refused) {
            return;
        }
        try (Spool spool = new Spool(file, found)) {
            spool.append(LATER, new RecordSet());
        }
        RecordSet expected = new RecordSet();
        expected.put(found.records());
        expected.put(LATER);
        if (!Spool.recover(file).equals(expected.records())) {
            throw new AssertionError("A second start reads other records than the first, and what was written since");
        }
    }

    private static byte[] rechecked(byte[] input) {
        return new String(input, UTF_8)
                .lines()
                .map(line -> {
                    Matcher parts = CHECKED.matcher(line);
                    return parts.matches()
                            ? HexFormat.of().toHexDigits(CheckedLine.checksum(parts.group(1))) + " " + parts.group(1)
                            : line;
                })
                .collect(joining("\n", "", "\n"))
                .getBytes(UTF_8);
    }
}
