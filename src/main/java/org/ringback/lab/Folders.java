package org.ringback.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.ringback.engine.Failure;

/** The lab's file handling, with faults as one-line failures. */
public final class Folders {
    private Folders() {}

    public static Path create(Path folder) {
        try {
            return Files.createDirectories(folder);
        } catch (IOException fault) {
            throw new Failure("Cannot create " + folder, fault);
        }
    }

    /** Whole or not at all, and for its owner alone, since some hold secrets. */
    public static Path write(Path file, String text) {
        try {
            Path draft = Files.createTempFile(create(file.toAbsolutePath().resolveSibling("")), ".", ".tmp");
            return Files.move(Files.writeString(draft, text), file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException fault) {
            throw new Failure("Cannot write " + file, fault);
        }
    }

    /** Empty, if there is no such file. */
    public static String read(Path file) {
        try {
            return Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
        } catch (IOException fault) {
            throw new Failure("Cannot read " + file, fault);
        }
    }

    static InputStream open(String resource) {
        return requireNonNull(Folders.class.getResourceAsStream(resource), resource);
    }

    /** A file from the lab's jar or the server's. */
    public static String resource(String name) {
        try (InputStream file = open(name)) {
            return new String(file.readAllBytes(), UTF_8);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
