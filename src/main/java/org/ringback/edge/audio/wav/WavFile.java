package org.ringback.edge.audio.wav;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.ringback.engine.Failure;
import org.ringback.signal.Pcm;

/** Reads the WAV files that recorders and editors write, as one channel at 8 kHz. */
public final class WavFile {
    private static final int HIGHEST_RATE = 48_000;
    private static final int MOST_CHANNELS = 8;
    private static final int BLOCK_FRAMES = 4096;

    private WavFile() {}

    /** Hands over the audio a block at a time, so that a recording of any length fits in memory. */
    public static void read(Path file, Consumer<short[]> out) {
        try (FileChannel channel = FileChannel.open(file)) {
            WavHeader header = WavHeader.read(channel);
            long frames = header.bytes() / header.format().getFrameSize();
            convert(file, new AudioInputStream(Channels.newInputStream(channel), header.format(), frames), out);
        } catch (WavHeader.Unreadable why) {
            throw new Failure(file + ": " + why.getMessage());
        } catch (IOException fault) {
            throw new Failure("Cannot read " + file, fault);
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
        AudioFormat plain = new AudioFormat(rate, 16, channels, true, false);
        if (!List.of(8, 16, 24, 32, 64).contains(audio.getFormat().getSampleSizeInBits())
                || !AudioSystem.isConversionSupported(plain, audio.getFormat())) {
            throw WavHeader.damaged();
        }
        Downsampler downsampler = new Downsampler(rate);
        try (InputStream pcm = AudioSystem.getAudioInputStream(plain, audio)) {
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
}
