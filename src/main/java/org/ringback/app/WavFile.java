package org.ringback.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.ringback.engine.Failure;
import org.ringback.signal.Pcm;

/** Reads the WAV files that recorders and editors write, as one channel at 8 kHz. */
final class WavFile {
    private static final int HIGHEST_RATE = 48_000;
    private static final int MOST_CHANNELS = 8;
    private static final int BLOCK_FRAMES = 4096;

    private WavFile() {}

    /** Hands over the audio a block at a time, so that a recording of any length fits in memory. */
    static void read(Path file, Consumer<short[]> out) {
        try {
            String head = head(file);
            try (AudioInputStream audio = AudioSystem.getAudioInputStream(file.toFile())) {
                convert(file, audio, out);
            } catch (UnsupportedAudioFileException | IllegalArgumentException unsupported) {
                throw new Failure(file + ": " + whyUnreadable(head));
            }
        } catch (IOException fault) {
            throw new Failure("Cannot read " + file, fault);
        }
    }

    private static String head(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(4096), ISO_8859_1);
            if (head.isEmpty()) {
                throw new Failure(file + ": it is empty");
            }
            if (!head.startsWith("RIFF") || !head.startsWith("WAVE", 8)) {
                throw new Failure(file + ": it is not a WAV file, which starts with RIFF and WAVE");
            }
            return head;
        }
    }

    private static void convert(Path file, AudioInputStream audio, Consumer<short[]> out) throws IOException {
        int rate = Math.round(audio.getFormat().getSampleRate());
        int channels = audio.getFormat().getChannels();
        if (rate < Pcm.RATE || rate > HIGHEST_RATE) {
            throw new Failure(file + ": its sample rate is " + rate + " Hz, outside 8000 to 48000");
        }
        if (channels > MOST_CHANNELS) {
            throw new Failure(file + ": it has " + channels + " channels, and the most is " + MOST_CHANNELS);
        }
        Downsampler downsampler = new Downsampler(rate);
        try (InputStream pcm =
                AudioSystem.getAudioInputStream(new AudioFormat(rate, 16, channels, true, false), audio)) {
            byte[] block = new byte[2 * channels * BLOCK_FRAMES];
            int length = pcm.read(block);
            if (length <= 0) {
                throw new Failure(file + ": it has a WAV header but no audio");
            }
            for (; length > 0; length = pcm.read(block)) {
                out.accept(downsampler.convert(mixed(block, length, channels)));
            }
        }
    }

    private static short[] mixed(byte[] block, int length, int channels) {
        short[] samples = new short[length / (2 * channels)];
        for (int frame = 0; frame < samples.length; frame++) {
            int sum = 0;
            for (int channel = 0; channel < channels; channel++) {
                int at = 2 * (frame * channels + channel);
                sum += (block[at + 1] << 8) | (block[at] & 0xFF);
            }
            samples[frame] = (short) (sum / channels);
        }
        return samples;
    }

    private static String whyUnreadable(String head) {
        int at = head.indexOf("fmt ") + 8;
        int tag = at >= 8 && at + 1 < head.length() ? head.charAt(at) | (head.charAt(at + 1) << 8) : 0;
        String encoding = switch (tag) {
            // None, or one of those that would have been read had the rest been right.
            case 0, 1, 3, 6, 7 -> "";
            case 2, 0x11 -> "ADPCM";
            case 0x31 -> "GSM";
            case 0x55 -> "MP3";
            default -> "in format 0x" + Integer.toHexString(tag);
        };
        return encoding.isEmpty()
                ? "its WAV header is damaged or cut short"
                : "its audio is " + encoding + ". Save it as PCM, µ-law or A-law.";
    }
}
