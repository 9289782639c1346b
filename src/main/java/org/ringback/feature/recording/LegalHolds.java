package org.ringback.feature.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * Legal holds, each a file beside its call's recording. There they survive a lost or restored database, and travel
 * with a copy of the folder. The file's being there is the hold: what it says is only for people.
 */
final class LegalHolds {
    private static final String SUFFIX = ".hold";

    synchronized Optional<LegalHold> place(Path folder, LegalHold hold) throws IOException {
        Properties fields = new Properties();
        fields.setProperty("at", hold.at().toString());
        fields.setProperty("by", hold.by());
        fields.setProperty("reason", hold.reason());
        StringWriter text = new StringWriter();
        fields.store(text, "A legal hold. While this file is here, the call's recordings are kept.");
        try {
            Files.write(
                    marker(folder, hold.call()),
                    text.toString().getBytes(UTF_8),
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.SYNC);
        } catch (FileAlreadyExistsException held) {
            return Optional.empty();
        }
        try (FileChannel entries = FileChannel.open(folder)) {
            entries.force(true);
        }
        return Optional.of(hold);
    }

    boolean lift(Path folder, RecordingId call) throws IOException {
        return Files.deleteIfExists(marker(folder, call));
    }

    /** Deletes a recording only if it is certain that no hold covers it. Says whether it did. */
    synchronized boolean deleteUnlessHeld(Path folder, RecordingId id) throws IOException {
        // notExists is false when the answer cannot be had.
        return Files.notExists(marker(folder, id.call()), NOFOLLOW_LINKS)
                && Files.deleteIfExists(folder.resolve(id + Track.SUFFIX));
    }

    Optional<LegalHold> on(Path folder, RecordingId call) throws IOException {
        Path marker = marker(folder, call);
        if (Files.notExists(marker, NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        Properties fields = new Properties();
        try (Reader text = Files.newBufferedReader(marker)) {
            fields.load(text);
            Instant at = Instant.parse(fields.getProperty("at", ""));
            return Optional.of(new LegalHold(call, at, fields.getProperty("by"), fields.getProperty("reason")));
        } catch (IOException | IllegalArgumentException | DateTimeException unreadable) {
            Instant at = Files.getLastModifiedTime(marker, NOFOLLOW_LINKS).toInstant();
            return Optional.of(new LegalHold(call, at.truncatedTo(ChronoUnit.MILLIS), null, null));
        }
    }

    List<LegalHold> all(Path folder) throws IOException {
        List<LegalHold> holds = new ArrayList<>();
        try (Stream<RecordingId> calls = RecordingFiles.in(folder, SUFFIX)) {
            for (RecordingId call : calls.toList()) {
                on(folder, call).ifPresent(holds::add);
            }
        }
        holds.sort(Comparator.comparing(LegalHold::at)
                .thenComparing(hold -> hold.call().value())
                .reversed());
        return holds;
    }

    private static Path marker(Path folder, RecordingId call) {
        return folder.resolve(call + SUFFIX);
    }
}
