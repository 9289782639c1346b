package org.ringback.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;

/** Reads text as people's editors save it. */
public final class TextFile {
    private TextFile() {}

    /**
     * UTF-8, or UTF-16 with or without its byte-order mark.
     *
     * @param otherwise what to take bytes for that are neither, or null to refuse them
     */
    public static String read(Path file, @Nullable Charset otherwise) {
        byte[] bytes = bytes(file);
        ByteBuffer in = ByteBuffer.wrap(bytes);
        Charset charset = charsetOf(bytes);
        try {
            return charset.newDecoder().decode(in).toString().replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException undecodable) {
            if (otherwise != null) {
                return new String(bytes, otherwise);
            }
            long line = new String(bytes, 0, in.position(), charset)
                            .chars()
                            .filter(it -> it == '\n')
                            .count()
                    + 1;
            throw new Failure(file + ": line " + line + " is not " + charset + " text. Save the file as UTF-8.");
        }
    }

    /** For formats that name their own encoding: the bytes as they are, unless an editor has saved them as Unicode. */
    public static byte[] markedBytes(Path file) {
        byte[] bytes = bytes(file);
        boolean resaved = !charsetOf(bytes).equals(UTF_8) || (bytes.length > 0 && bytes[0] == (byte) 0xEF);
        return resaved
                ? read(file, null)
                        .replaceFirst("^(<\\?xml[^>]*encoding=.)[\\w-]+", "$1UTF-8")
                        .getBytes(UTF_8)
                : bytes;
    }

    public static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException fault) {
            throw new Failure("Cannot read " + file, fault);
        }
    }

    public static String builtIn(String resource) {
        try (InputStream file = requireNonNull(TextFile.class.getResourceAsStream(resource), resource)) {
            return new String(file.readAllBytes(), UTF_8);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0)
                ? StandardCharsets.UTF_16BE
                : UTF_8;
    }
}
