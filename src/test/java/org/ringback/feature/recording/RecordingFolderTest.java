package org.ringback.feature.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.only;
import static org.mockito.Mockito.verify;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javax.sound.sampled.AudioSystem;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.common.TemporarilyUnavailable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.engine.Health;
import org.ringback.http.access.Audit;

class RecordingFolderTest {
    private static final Instant NOW = Instant.parse("2026-06-01T12:00:00Z");
    private static final Clock CLOCK = Clock.fixed(NOW, ZoneOffset.UTC);
    private static final CallId CALL_ID = new CallId("psap-1-1770000000.7");
    private static final RecordingId CALL = new RecordingId(CALL_ID.value());
    private static final RecordingId CALLBACK =
            new RecordingId(CallbackId.of(CALL_ID, 2).value());
    private static final RecordingId OTHER = new RecordingId("psap-1-1770000000.71");

    private final Audit audit = mock(Audit.class, call -> CompletableFuture.completedFuture(null));
    private final Path folder;
    private final RecordingFolder recordings;

    RecordingFolderTest(@TempDir Path folder) {
        this.folder = folder;
        this.recordings = new RecordingFolder(settings(folder, 0), CLOCK);
    }

    @AfterEach
    void close() {
        recordings.close();
    }

    private static RecordingSettings settings(@Nullable Path folder, int leastFreeMegabytes) {
        return new RecordingSettings(folder, Period.ofDays(90), leastFreeMegabytes);
    }

    /** Each second is filled with its own number. */
    private static byte[] seconds(int from, int to) {
        byte[] audio = new byte[16_000 * (to - from)];
        for (int at = 0; at < audio.length; at++) {
            audio[at] = (byte) (from + at / 16_000);
        }
        return audio;
    }

    private Path write(RecordingId id, byte[] header, byte[] audio, int daysOld) throws IOException {
        Path file = Files.write(folder.resolve(id + ".wav"), header);
        Files.write(file, audio, StandardOpenOption.APPEND);
        return Files.setLastModifiedTime(file, FileTime.from(NOW.minus(Duration.ofDays(daysOld))));
    }

    private Path finished(RecordingId id, int daysOld) throws IOException {
        return write(id, Track.header(48_000), seconds(0, 3), daysOld);
    }

    private static byte[] openHeader() {
        return ByteBuffer.wrap(Track.header(0)).putInt(4, 0).array();
    }

    /** As the JDK reads the clip, taken in pieces that split its header. */
    private static byte[] audioOf(Optional<Recordings.Clip> found) throws Exception {
        Recordings.Clip clip = found.orElseThrow();
        ByteArrayOutputStream wav = new ByteArrayOutputStream();
        wav.write(clip.read(0, 13).join());
        wav.write(clip.read(13, 100).join());
        wav.write(clip.read(113, (int) clip.size() - 113).join());
        return AudioSystem.getAudioInputStream(new ByteArrayInputStream(wav.toByteArray()))
                .readAllBytes();
    }

    private void sweep() {
        try (RecordingRetention keeper =
                new RecordingRetention(folder, settings(folder, 0), new LegalHolds(), audit, CLOCK)) {
            keeper.sweep();
            assertThat(keeper.fault()).isEmpty();
        }
    }

    @Test
    void aFinishedRecordingIsGivenWholeOrItsEnd() throws Exception {
        finished(CALL, 10);
        assertThat(audioOf(recordings.clip(CALL, null).join())).isEqualTo(seconds(0, 3));
        assertThat(audioOf(recordings.clip(CALL, Duration.ofSeconds(2)).join())).isEqualTo(seconds(1, 3));
        assertThat(audioOf(recordings.clip(CALL, Duration.ofHours(1)).join())).isEqualTo(seconds(0, 3));
        assertThat(recordings.find(CALL).join())
                .contains(new Recordings.Summary(Duration.ofSeconds(3), true, NOW.plus(Duration.ofDays(80)), null));
        assertThat(recordings.clip(OTHER, null).join()).isEmpty();
    }

    @Test
    void whatAsteriskLeftInACrashIsStillPlayed() throws Exception {
        write(CALL, openHeader(), Arrays.copyOf(seconds(0, 2), 32_001), 0);
        assertThat(audioOf(recordings.clip(CALL, Duration.ofSeconds(1)).join())).isEqualTo(seconds(1, 2));
    }

    @Test
    void aFileThatIsNotAsterisksIsRefusedAndOneWithNoHeaderYetIsEmpty() throws IOException {
        write(CALL, new byte[0], seconds(0, 1), 0);
        assertThatThrownBy(recordings.clip(CALL, null)::join).hasMessageContaining("not 16-bit audio at 8 kHz");
        write(OTHER, new byte[0], new byte[0], 0);
        assertThat(recordings.find(OTHER).join().orElseThrow().length()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "..", "../secret", "a/b", ".hidden", "a\\b", "a\"b", "a\nb"})
    void anIdCannotLeaveTheFolder(String id) {
        assertThat(RecordingId.parse(id)).isEmpty();
    }

    @Test
    void theSweepDeletesOnlyRecordingsWhoseTimeIsUpAndLogsEach() throws IOException {
        Path due = finished(CALL, 91);
        List<Path> kept = List.of(finished(OTHER, 89), finished(new RecordingId("greeting"), 999));
        sweep();
        assertThat(due).doesNotExist();
        assertThat(kept).allMatch(Files::exists);
        verify(audit, only()).record(any(), eq("recording.delete"), eq(CALL.toString()));
    }

    @Test
    void aHoldKeepsTheCallAndItsCallbacksUntilItIsLifted() throws IOException {
        List<Path> held = List.of(finished(CALL, 91), finished(CALLBACK, 91));
        Path other = finished(OTHER, 91);
        LegalHold hold = new LegalHold(CALL, NOW, "Zoë", "Case 26=117\nper #4 \\ subpoena");
        assertThat(recordings
                        .hold(CALL, "Zoë", "Case 26=117\nper #4 \\ subpoena")
                        .join())
                .contains(hold);
        assertThat(recordings.hold(CALL, "Sam", "Another").join()).isEmpty();
        sweep();
        assertThat(held).allMatch(Files::exists);
        assertThat(other).doesNotExist();
        assertThat(recordings.holds().join()).containsExactly(hold);
        assertThat(recordings.find(CALLBACK).join().orElseThrow().hold()).isEqualTo(hold);

        recordings.lift(CALL).join();
        sweep();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aHoldThatCannotBeReadStillHolds() throws IOException {
        List<Path> held = List.of(finished(CALL, 91), finished(OTHER, 91));
        Files.write(folder.resolve(CALL + ".hold"), new byte[] {(byte) 0xFF, 0});
        Files.createSymbolicLink(folder.resolve(OTHER + ".hold"), folder.resolve("gone"));
        sweep();
        assertThat(held).allMatch(Files::exists);
        assertThat(recordings.holds().join()).extracting(LegalHold::call).containsExactlyInAnyOrder(CALL, OTHER);
    }

    @Test
    void aCallOfWhichOnlyACallbackIsLeftCanBeHeldAndACallbacksIdIsNoCall() throws IOException {
        finished(CALLBACK, 1);
        assertThat(recordings.hasAnyOf(CALL).join()).isTrue();
        assertThat(recordings.hasAnyOf(CALLBACK).join()).isFalse();
        assertThat(recordings.hasAnyOf(OTHER).join()).isFalse();
    }

    @Test
    void aFolderThatIsUnsetMissingOrFullSaysSo() {
        Path missing = folder.resolve("unmounted");
        try (RecordingFolder unset = new RecordingFolder(settings(null, 0), CLOCK);
                RecordingFolder away = new RecordingFolder(settings(missing, 0), CLOCK);
                RecordingFolder full = new RecordingFolder(settings(folder, Integer.MAX_VALUE), CLOCK)) {
            assertThatThrownBy(unset.find(CALL)::join).hasMessageContaining("recording.folder is not set");
            assertThatThrownBy(away.holds()::join).hasCauseInstanceOf(TemporarilyUnavailable.class);
            assertThat(healthOf(away)).contains("there is no folder " + missing);
            assertThat(healthOf(full)).contains("MB is free");
        }
    }

    private String healthOf(RecordingFolder unwell) {
        Health health = new Health();
        unwell.startRetention(audit, health);
        Health.Report report =
                await().until(() -> health.reports().get(0), it -> !it.detail().equals("starting"));
        assertThat(report.up()).isFalse();
        return report.detail();
    }
}
