package org.ringback.common;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.ringback.engine.Failure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Replaces a file so that a crash leaves either the old one or the new one, and a later power cut the new one. */
public final class WholeFile {

    private static final Logger LOG = LoggerFactory.getLogger(WholeFile.class);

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
        syncName(file);
    }

    /**
     * A power cut can undo the making, renaming or deleting of a file until its folder is synced. The change has been
     * made by now, so a file system that refuses this is only logged.
     */
    public static void syncName(Path file) {
        Path folder = file.toAbsolutePath().resolveSibling("");
        try (FileChannel names = FileChannel.open(folder)) {
            names.force(true);
        } catch (IOException fault) {
            LOG.warn("{} could not be synced: {}", folder, Failure.reason(fault));
        }
    }

    /** A command run as root must not leave a file that the server's own user cannot open. */
    public static void handToFoldersOwner(Path file) throws IOException {
        if (System.getProperty("user.name").equals("root")) {
            Files.setOwner(file, Files.getOwner(file.toAbsolutePath().resolveSibling("")));
        }
    }
}
