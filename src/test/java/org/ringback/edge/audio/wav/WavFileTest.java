package org.ringback.edge.audio.wav;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.app.command.InspectCommand;
import org.ringback.engine.Failure;
import org.ringback.signal.Pcm;
import org.ringback.signal.TtyReceiver;
import org.ringback.signal.TtySender;
import picocli.CommandLine;

class WavFileTest {
    private static final String TEXT = "FIRE AT 12 OAK ST GA";

    @TempDir
    Path folder;

    /** The tones are in the last channel alone. */
    private Path recording(int rate, int channels, String encoding, int bits) throws IOException {
        short[] tones = TtySender.tones(TEXT);
        int frames = (int) ((long) tones.length * rate / Pcm.RATE);
        ByteBuffer bytes = ByteBuffer.allocate(2 * channels * frames);
        for (int frame = 0; frame < frames; frame++) {
            bytes.putShort(2 * (channels * (frame + 1) - 1), tones[(int) ((long) frame * Pcm.RATE / rate)]);
        }
        AudioInputStream plain = new AudioInputStream(
                new ByteArrayInputStream(bytes.array()), new AudioFormat(rate, 16, channels, true, true), frames);
        AudioFormat format = new AudioFormat(
                new AudioFormat.Encoding(encoding), rate, bits, channels, channels * bits / 8, rate, false);
        Path file = folder.resolve("call.wav");
        AudioSystem.write(AudioSystem.getAudioInputStream(format, plain), AudioFileFormat.Type.WAVE, file.toFile());
        return file;
    }

    private static void assertRefused(Path file, String reason) {
        assertThatThrownBy(() -> WavFile.read(file, samples -> {}))
                .isInstanceOf(Failure.class)
                .hasMessageContainingAll(file.toString(), reason)
                .hasMessageNotContaining("\n");
    }

    @ParameterizedTest
    @CsvSource({
        "8000, 1, PCM_SIGNED, 16",
        "8000, 1, ULAW, 8",
        "8000, 2, ALAW, 8",
        "11025, 1, PCM_UNSIGNED, 8",
        "16000, 2, ULAW, 8",
        "44100, 2, PCM_SIGNED, 16",
        "48000, 1, PCM_SIGNED, 24",
        "48000, 2, PCM_FLOAT, 32"
    })
    void inspectPrintsTheText(int rate, int channels, String encoding, int bits) throws IOException {
        StringWriter out = new StringWriter();
        int status = new CommandLine(new InspectCommand())
                .setOut(new PrintWriter(out))
                .execute("tty", recording(rate, channels, encoding, bits).toString());
        assertThat(status).isZero();
        assertThat(out.toString()).isEqualTo(TEXT + System.lineSeparator());
    }

    private String textOf(byte[] bytes) throws IOException {
        TtyReceiver receiver = new TtyReceiver();
        StringBuilder text = new StringBuilder();
        WavFile.read(Files.write(folder.resolve("odd.wav"), bytes), block -> text.append(receiver.receive(block)));
        return text + receiver.flush();
    }

    /** Asterisk leaves the length at 0 until it closes a recording, and a program that writes to a pipe gives -1. */
    @ParameterizedTest
    @ValueSource(ints = {0, -1})
    void aLengthThatWasNeverFilledInMeansTheRestOfTheFile(int length) throws IOException {
        byte[] bytes = Files.readAllBytes(recording(8000, 1, "PCM_SIGNED", 16));
        ByteBuffer.wrap(bytes).putInt(4, length).putInt(40, length);

        assertThat(textOf(bytes)).isEqualTo(TEXT);
    }

    @Test
    void aLongChunkOfNotesIsPassedOver() throws IOException {
        byte[] plain = Files.readAllBytes(recording(8000, 1, "PCM_SIGNED", 16));
        ByteBuffer noted = ByteBuffer.allocate(plain.length + 8 + 5002).order(ByteOrder.LITTLE_ENDIAN);
        noted.put(plain, 0, 12).put("bext".getBytes(US_ASCII)).putInt(5001).put(new byte[5002]);

        assertThat(textOf(noted.put(plain, 12, plain.length - 12).array())).isEqualTo(TEXT);
    }

    @Test
    void theExtensibleFormatIsRead() throws IOException {
        byte[] plain = Files.readAllBytes(recording(16_000, 2, "PCM_SIGNED", 24));
        ByteBuffer extended = ByteBuffer.allocate(plain.length + 24).order(ByteOrder.LITTLE_ENDIAN);
        extended.put(plain, 0, 36).put(new byte[24]).put(plain, 36, plain.length - 36);
        extended.putInt(16, 40).putShort(20, (short) 0xFFFE).putShort(44, (short) 1);

        assertThat(textOf(extended.array())).isEqualTo(TEXT);
    }

    @Test
    void aDamagedHeaderIsReadOrRefusedAndNeverCrashes() throws IOException {
        byte[] whole = Arrays.copyOf(Files.readAllBytes(recording(8000, 1, "PCM_SIGNED", 16)), 400);
        int refused = 0;
        for (int at = 0; at < 44; at++) {
            for (int value : new int[] {0, 1, 3, 5, 6, 7, 8, 0x7F, 0xFF}) {
                byte[] damaged = whole.clone();
                damaged[at] = (byte) value;
                try {
                    WavFile.read(Files.write(folder.resolve("odd.wav"), damaged), samples -> {});
                } catch (Failure refusal) {
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(150);
    }

    @Test
    void whatIsWrongWithAFileIsNamed() throws IOException {
        Path file = folder.resolve("other.wav");
        assertRefused(file, "no such file");
        assertRefused(Files.writeString(file, ""), "empty");
        assertRefused(Files.writeString(file, "Notes on the call"), "not a WAV file");
        assertRefused(recording(6000, 1, "PCM_SIGNED", 16), "6000 Hz");
        assertRefused(recording(96_000, 1, "PCM_SIGNED", 16), "96000 Hz");

        byte[] bytes = Files.readAllBytes(recording(8000, 1, "PCM_SIGNED", 16));
        assertRefused(Files.write(file, Arrays.copyOf(bytes, 30)), "cut short");
        assertRefused(Files.write(file, Arrays.copyOf(bytes, 44)), "no audio");
        bytes[20] = 0x31;
        assertRefused(Files.write(file, bytes), "GSM");
    }
}
