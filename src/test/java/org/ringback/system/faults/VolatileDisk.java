package org.ringback.system.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ringback.common.FileTree;
import org.ringback.lab.Folders;
import org.ringback.lab.process.Programs;

/** A folder that can be put back to what has been synced in it, as a power cut would leave it. See {@code synced.c}. */
final class VolatileDisk {
    private final Path folder;
    private final Path record;
    private final Path library;

    /** Which of the files' names outlast the cut. Their bytes do only if they were synced. */
    enum Names {
        /** Those that were synced with their folder, which is all that POSIX promises. */
        SYNCED,
        /** Every one, as when a file system's journal has got ahead of the data. */
        ALL
    }

    /** @param work on the same file system as the folder, and not below it */
    VolatileDisk(Path folder, Path work) {
        this.folder = Folders.create(folder).toAbsolutePath();
        record = Folders.create(work).toAbsolutePath().resolve("record");
        library = record.resolveSibling("synced.so");
        Programs.run(List.of(
                "gcc",
                "-shared",
                "-fPIC",
                "-Wall",
                "-o",
                library.toString(),
                "src/test/resources/power-cut/synced.c",
                "-ldl"));
    }

    /** Takes all that is there now as synced, and gives the launcher for the next process. */
    String[] powerOn() throws IOException {
        FileTree.delete(record);
        Folders.create(record);
        List<String> launcher = List.of(
                "env", "LD_PRELOAD=" + library, "SYNCED_WATCH=" + folder.toRealPath(), "SYNCED_RECORD=" + record);
        List<String> sync = new ArrayList<>(launcher);
        sync.add("sync");
        try (Stream<Path> files = Files.walk(folder)) {
            files.filter(VolatileDisk::isStored).forEach(file -> sync.add(file.toString()));
        }
        Programs.run(sync);
        return launcher.toArray(String[]::new);
    }

    /** Once that process has been killed. */
    void loseWhatIsNotSynced(Names names) throws IOException {
        Path left = record.resolveSibling("left");
        FileTree.delete(left);
        if (names == Names.SYNCED) {
            rebuild(inode(folder), left);
        } else {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.filter(VolatileDisk::isStored).toList()) {
                    Path to = left.resolve(folder.relativize(file));
                    if (Files.isDirectory(file)) {
                        Files.createDirectories(to);
                    } else {
                        restore(inode(file), to);
                    }
                }
            }
        }
        FileTree.delete(folder);
        Files.move(left, folder);
    }

    private void rebuild(String inode, Path to) throws IOException {
        Files.createDirectories(to);
        Path names = record.resolve(inode + ".names");
        for (String line : Files.exists(names) ? Files.readAllLines(names) : List.<String>of()) {
            String[] entry = line.split(" ", 3);
            if (entry[0].equals("d")) {
                rebuild(entry[1], to.resolve(entry[2]));
            } else {
                restore(entry[1], to.resolve(entry[2]));
            }
        }
    }

    private void restore(String inode, Path to) throws IOException {
        Path data = record.resolve(inode + ".data");
        Files.write(to, Files.exists(data) ? Files.readAllBytes(data) : new byte[0]);
    }

    private static boolean isStored(Path file) {
        return Files.isDirectory(file) || Files.isRegularFile(file);
    }

    private static String inode(Path file) throws IOException {
        return Files.getAttribute(file, "unix:ino").toString();
    }
}
