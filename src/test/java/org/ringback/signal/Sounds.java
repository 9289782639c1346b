package org.ringback.signal;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.ringback.lab.process.DebianPackages;
import org.ringback.lab.process.Programs;

/** Test audio, and minimodem as an outside judge of TTY tones. */
public final class Sounds {
    private Sounds() {}

    public static short[] of(double seconds, DoubleUnaryOperator wave) {
        short[] samples = new short[(int) (seconds * Pcm.RATE)];
        for (int at = 0; at < samples.length; at++) {
            samples[at] = (short) wave.applyAsDouble((double) at / Pcm.RATE);
        }
        return samples;
    }

    public static double sine(double hertz, double time) {
        return Math.sin(2 * Math.PI * hertz * time);
    }

    /** Recorded prompts, from Debian's Asterisk sound package. */
    public static Path prompts() {
        return DebianPackages.unpack(
                        "speech", List.of("asterisk-core-sounds-en-wav"), "Tests need apt.", System.err::println)
                .root()
                .resolve("usr/share/asterisk/sounds/en_US_f_Allison");
    }

    static Path music() {
        return DebianPackages.unpack(
                        "music", List.of("asterisk-moh-opsound-wav"), "Tests need apt.", System.err::println)
                .root()
                .resolve("usr/share/asterisk/moh");
    }

    public static short[] read(Path wav) {
        try {
            return read(Files.readAllBytes(wav));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    public static short[] read(byte[] wav) {
        try (InputStream in = AudioSystem.getAudioInputStream(new ByteArrayInputStream(wav))) {
            byte[] bytes = in.readAllBytes();
            short[] samples = new short[bytes.length / 2];
            ByteBuffer.wrap(bytes)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer()
                    .get(samples);
            return samples;
        } catch (IOException | UnsupportedAudioFileException fault) {
            throw new IllegalStateException(fault);
        }
    }

    public static String minimodemReads(short[] samples, Path folder) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asShortBuffer().put(samples);
        AudioFormat format = new AudioFormat(Pcm.RATE, 16, 1, true, false);
        File wav = folder.resolve("heard.wav").toFile();
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(bytes.array()), format, samples.length),
                AudioFileFormat.Type.WAVE,
                wav);
        return Programs.run(List.of("minimodem", "--rx", "--quiet", "--file", wav.toString(), "tdd"));
    }

    public static short[] minimodemSends(String text, Path folder) {
        Path wav = folder.resolve("sent.wav");
        Programs.run(List.of(
                "sh",
                "-c",
                "printf %s \"$0\" | minimodem --tx --samplerate 8000 --volume 0.25 --file \"$1\" tdd",
                text,
                wav.toString()));
        return read(wav);
    }

    /** The amplitude at one frequency in the last frame, or 0 if there is none. */
    public static double latestPeakAt(double hertz, short[] samples) {
        double[] frame = IntStream.range(Math.max(0, samples.length - Pcm.FRAME), samples.length)
                .mapToDouble(at -> samples[at])
                .toArray();
        return frame.length == 0 ? 0 : Math.sqrt(2 * Pcm.powerOf(frame, 0, frame.length, hertz));
    }

    /** Mark and space together, since a message is always in one or the other. */
    public static double latestTtyPeak(short[] samples) {
        return latestPeakAt(1400, samples) + latestPeakAt(1800, samples);
    }

    public static boolean isLoud(short[] samples) {
        return IntStream.range(0, samples.length).anyMatch(at -> Math.abs(samples[at]) > 2000);
    }
}
