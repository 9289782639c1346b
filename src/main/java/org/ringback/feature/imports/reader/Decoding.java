package org.ringback.feature.imports.reader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Text in whichever encoding it was saved: UTF-16, or UTF-8 in which any other byte is taken for Windows-1252. */
final class Decoding extends Reader {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int LOOK_AT = 1024;

    private final InputStream in;
    private final CharsetDecoder decoder = UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
    private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
    private boolean ended;

    private Decoding(InputStream in) {
        this.in = in;
    }

    static BufferedReader open(Path file) throws IOException {
        Optional<Charset> wide = wide(start(file));
        InputStream in = Files.newInputStream(file);
        BufferedReader text =
                new BufferedReader(wide.isPresent() ? new InputStreamReader(in, wide.get()) : new Decoding(in));
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }

    static byte[] start(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(LOOK_AT);
        }
    }

    /** By its mark, or else by where the zero bytes stand. */
    private static Optional<Charset> wide(byte[] start) {
        String text = new String(start, ISO_8859_1);
        if (text.startsWith("\u00FF\u00FE\0\0") || text.startsWith("\0\0\u00FE\u00FF")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        int[] zeros = new int[2];
        for (int at = 0; at < start.length; at++) {
            zeros[at % 2] += start[at] == 0 ? 1 : 0;
        }
        if (text.startsWith("\u00FF\u00FE") || zeros[1] > start.length / 4) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        return text.startsWith("\u00FE\u00FF") || zeros[0] > start.length / 4
                ? Optional.of(StandardCharsets.UTF_16BE)
                : Optional.empty();
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            fill();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        return count;
    }

    private void fill() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
        chars.clear();
        // No byte gives more than one char, so there is always room.
        while (decoder.decode(bytes, chars, ended).isError()) {
            chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
        }
        chars.flip();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
