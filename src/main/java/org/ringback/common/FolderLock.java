package org.ringback.common;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.ringback.engine.Failure;

/** Keeps a folder to one process. The system lets go of it when that process dies. */
public final class FolderLock implements AutoCloseable {
    private final FileChannel file;

    private FolderLock(FileChannel file) {
        this.file = file;
    }

    /** @throws Failure if it is held, or cannot be made */
    public static FolderLock take(Path folder, String what) {
        try {
            FileChannel file =
                    FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock(file)) {
                file.close();
                throw new Failure(what + " " + folder + " is in use by another Ringback");
            }
            return new FolderLock(file);
        } catch (IOException fault) {
            throw new Failure(what + " " + folder + " cannot be used", fault);
        }
    }

    /** Whether another process has the folder. */
    public static boolean isHeld(Path folder) {
        try (FileChannel file = FileChannel.open(folder.resolve("lock"), StandardOpenOption.WRITE)) {
            return !tryLock(file);
        } catch (IOException noLockFile) {
            return false;
        }
    }

    private static boolean tryLock(FileChannel file) throws IOException {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
