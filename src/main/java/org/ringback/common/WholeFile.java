package org.ringback.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Replaces a file so that a crash leaves either the old one or the new one. */
public final class WholeFile {
    private WholeFile() {}

    /** An old file's permissions are kept. A new one is for its owner alone. */
    public static void replace(Path path, byte[] content) throws IOException {
        boolean exists = Files.exists(path);
        Path file = exists ? path.toRealPath() : path.toAbsolutePath();
        Path fresh = Files.createTempFile(file.resolveSibling(""), file.getFileName() + ".", ".new");
        try {
            Files.write(fresh, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            if (exists) {
                Files.setPosixFilePermissions(fresh, Files.getPosixFilePermissions(file));
            }
            handToFoldersOwner(fresh);
            Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(fresh);
        }
    }

    /** A command run as root must not leave a file that the server's own user cannot open. */
    public static void handToFoldersOwner(Path file) throws IOException {
        if (System.getProperty("user.name").equals("root")) {
            Files.setOwner(file, Files.getOwner(file.toAbsolutePath().resolveSibling("")));
        }
    }
}
