package org.ringback.edge.audio.wav;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.ringback.engine.Failure;
import org.ringback.fuzz.Fuzzer;
import org.ringback.fuzz.Fuzzing;

/** A recording, through its header, decoding and resampling. */
public final class WavFuzzer implements Fuzzer {
    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (AudioFormat format : List.of(
                new AudioFormat(8000, 16, 1, true, false),
                new AudioFormat(44_100, 24, 2, true, false),
                new AudioFormat(11_025, 8, 1, false, false),
                new AudioFormat(AudioFormat.Encoding.ULAW, 8000, 8, 1, 1, 8000, false),
                new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, 48_000, 32, 1, 4, 48_000, false))) {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            AudioSystem.write(
                    new AudioInputStream(new ByteArrayInputStream(new byte[48]), format, 48 / format.getFrameSize()),
                    AudioFileFormat.Type.WAVE,
                    file);
            seeds.add(file.toByteArray());
        }
        return seeds;
    }

    @Override
    public void read(byte[] input) {
        try {
            WavFile.read(Fuzzing.file(input), samples -> {});
        } catch (Failure refused) {
            // As it should be, for a damaged file.
        }
    }
}
