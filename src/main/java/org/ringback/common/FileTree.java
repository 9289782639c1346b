package org.ringback.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.ringback.engine.Failure;

/** A file, or a folder with all that is in it. */
public final class FileTree {
    private FileTree() {}

    public static void delete(Path fileOrFolder) {
        if (!Files.exists(fileOrFolder)) {
            return;
        }
        try (Stream<Path> files = Files.walk(fileOrFolder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException fault) {
            throw new Failure("Cannot delete " + fileOrFolder, fault);
        }
    }
}
