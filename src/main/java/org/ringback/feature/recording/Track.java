package org.ringback.feature.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import org.ringback.signal.Pcm;

/**
 * One of Asterisk's WAV files as it stood at a moment. Asterisk fills in the header's lengths only on closing the file,
 * so the audio is measured by the file's size.
 *
 * @param audioBytes of 16-bit samples at 8 kHz
 */
record Track(Path file, long audioBytes, boolean finished, Instant written) {
    static final String SUFFIX = ".wav";
    static final int HEADER = 44;
    private static final int BYTES_A_SECOND = 2 * Pcm.RATE;

    static Optional<Track> of(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer head = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
            channel.read(head, 0);
            long size = channel.size();
            boolean finished = Integer.toUnsignedLong(head.getInt(4)) + 8 == size;
            if (!head.hasRemaining() && !isAsterisks(head.array())) {
                throw new IOException("it is not 16-bit audio at 8 kHz, as Asterisk writes it");
            }
            return Optional.of(new Track(
                    file,
                    Math.max(0, size - HEADER) / 2 * 2,
                    finished,
                    Files.getLastModifiedTime(file).toInstant()));
        } catch (NoSuchFileException absent) {
            return Optional.empty();
        }
    }

    static byte[] header(long audioBytes) {
        return ByteBuffer.allocate(HEADER)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("RIFF".getBytes(US_ASCII))
                .putInt((int) (audioBytes + HEADER - 8))
                .put("WAVEfmt ".getBytes(US_ASCII))
                .putInt(16) // the length of the format that follows
                .putShort((short) 1) // PCM
                .putShort((short) 1) // channels
                .putInt(Pcm.RATE)
                .putInt(BYTES_A_SECOND)
                .putShort((short) 2) // bytes a sample
                .putShort((short) 16) // bits a sample
                .put("data".getBytes(US_ASCII))
                .putInt((int) audioBytes)
                .array();
    }

    static Duration lengthOf(long audioBytes) {
        return Duration.ofMillis(audioBytes * 1000 / BYTES_A_SECOND);
    }

    static long bytesIn(Duration length) {
        return length.toMillis() * BYTES_A_SECOND / 1000;
    }

    /** All between the two lengths is always the same. */
    private static boolean isAsterisks(byte[] head) {
        return Arrays.equals(head, 8, HEADER - 4, header(0), 8, HEADER - 4);
    }
}
