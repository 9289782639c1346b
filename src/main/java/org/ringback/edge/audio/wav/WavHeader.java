package org.ringback.edge.audio.wav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import javax.sound.sampled.AudioFormat;

/**
 * What a WAV file says of its audio. The JDK's own reader fails on a long chunk of notes, as broadcast recorders write,
 * and finds nothing in a file whose recorder has not yet filled in the length.
 *
 * @param bytes of audio
 */
record WavHeader(AudioFormat format, long bytes) {
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int A_LAW = 6;
    private static final int MU_LAW = 7;
    /** The real tag comes later in the chunk. */
    private static final int EXTENSIBLE = 0xFFFE;

    private static final int PLAIN_FORMAT = 16;
    private static final int EXTENDED_FORMAT = 26;

    /** Its message says what is wrong with the file. */
    static final class Unreadable extends IOException {
        Unreadable(String why) {
            super(why);
        }
    }

    /** Leaves the file at its first sample. */
    static WavHeader read(FileChannel file) throws IOException {
        checkKind(file);
        AudioFormat format = null;
        while (true) {
            String name = text(next(file, 4));
            long length = Integer.toUnsignedLong(next(file, 4).getInt());
            long left = file.size() - file.position();
            if (name.equals("data")) {
                if (format == null) {
                    throw damaged();
                }
                return new WavHeader(format, length == 0 ? left : Math.min(length, left));
            }
            long end = file.position() + length + length % 2;
            if (name.equals("fmt ") && length >= PLAIN_FORMAT) {
                format = format(next(file, (int) Math.min(length, EXTENDED_FORMAT)));
            }
            file.position(end);
        }
    }

    private static void checkKind(FileChannel file) throws IOException {
        if (file.size() == 0) {
            throw new Unreadable("it is empty");
        }
        String start = text(next(file, (int) Math.min(12, file.size())));
        if (start.startsWith("RIFX")) {
            throw new Unreadable("it is a big-endian WAV file. Save it as an ordinary one.");
        }
        // RF64 differs only in giving the greatest length for its audio, and the true one elsewhere.
        if (!start.matches("(?s)(RIFF|RF64).{4}WAVE")) {
            throw new Unreadable("it is not a WAV file, which starts with RIFF and WAVE");
        }
    }

    private static AudioFormat format(ByteBuffer chunk) throws Unreadable {
        int tag = Short.toUnsignedInt(chunk.getShort(0));
        int channels = chunk.getShort(2);
        int rate = chunk.getInt(4);
        int frameBytes = chunk.getShort(12);
        if (tag == EXTENSIBLE && chunk.limit() == EXTENDED_FORMAT) {
            tag = Short.toUnsignedInt(chunk.getShort(24));
        }
        if (channels <= 0 || frameBytes <= 0) {
            throw damaged();
        }
        int bits = 8 * frameBytes / channels;
        return new AudioFormat(encoding(tag, bits), rate, bits, channels, frameBytes, rate, false);
    }

    private static AudioFormat.Encoding encoding(int tag, int bits) throws Unreadable {
        return switch (tag) {
            case PCM -> bits == 8 ? AudioFormat.Encoding.PCM_UNSIGNED : AudioFormat.Encoding.PCM_SIGNED;
            case FLOAT -> AudioFormat.Encoding.PCM_FLOAT;
            case A_LAW -> AudioFormat.Encoding.ALAW;
            case MU_LAW -> AudioFormat.Encoding.ULAW;
            case 2, 0x11 -> throw compressed("ADPCM");
            case 0x31 -> throw compressed("GSM");
            case 0x55 -> throw compressed("MP3");
            default -> throw compressed("in format 0x" + Integer.toHexString(tag));
        };
    }

    private static ByteBuffer next(FileChannel file, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
        while (bytes.hasRemaining()) {
            if (file.read(bytes) < 0) {
                throw damaged();
            }
        }
        return bytes.flip();
    }

    private static String text(ByteBuffer bytes) {
        return ISO_8859_1.decode(bytes).toString();
    }

    static Unreadable damaged() {
        return new Unreadable("its WAV header is damaged or cut short");
    }

    private static Unreadable compressed(String how) {
        return new Unreadable("its audio is " + how + ". Save it as PCM, µ-law or A-law.");
    }
}
