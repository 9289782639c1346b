package org.ringback.app.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;

/** The files and folders to make. It makes all of them or none, and changes nothing that is there. */
final class Plan {
    private static final int MOST_NAMED = 5;

    private record NewFile(ByteBuffer content, Access access) {}

    /** Sorted, so each comes after its parent. */
    private final Map<Path, Access> folders = new TreeMap<>();

    private final Map<Path, NewFile> files = new TreeMap<>();

    /** One that exists is used as it is. */
    void folder(Path folder, Access access) {
        folders.put(folder, access);
        parents(folder);
    }

    void file(Path file, String text, Access access) {
        file(file, text.getBytes(UTF_8), access);
    }

    void file(Path file, byte[] content, Access access) {
        files.put(file, new NewFile(ByteBuffer.wrap(content), access));
        parents(file);
    }

    private void parents(Path path) {
        for (Path parent = path.getParent(); parent != null; parent = parent.getParent()) {
            folders.putIfAbsent(parent, Access.OPEN);
        }
    }

    int fileCount() {
        return files.size();
    }

    /** @param remedy what to do about files that are in the way */
    void check(String remedy) {
        List<Path> taken = files.keySet().stream().filter(Plan::exists).toList();
        if (!taken.isEmpty()) {
            throw new Failure("Nothing was written, since setup overwrites nothing, and these exist: "
                    + taken.stream().limit(MOST_NAMED).map(Path::toString).collect(joining(", "))
                    + (taken.size() > MOST_NAMED ? " and " + (taken.size() - MOST_NAMED) + " more" : "") + ". "
                    + remedy);
        }
        for (Path folder : folders.keySet()) {
            if (files.containsKey(folder) || (exists(folder) && !Files.isDirectory(folder))) {
                throw new Failure("Nothing was written: " + folder + " must be a folder, and a file is in the way.");
            }
        }
        Stream.concat(folders.keySet().stream(), files.keySet().stream())
                .filter(path -> !exists(path))
                .map(path -> requireNonNull(path.getParent()))
                .filter(parent -> exists(parent) && !Files.isWritable(parent))
                .findFirst()
                .ifPresent(parent -> {
                    throw new Failure("Nothing was written: this user cannot write to " + parent
                            + ". Run setup as root, or name other places under `folders`.");
                });
    }

    /** @param owners null to leave all with this user */
    void write(@Nullable Owners owners) {
        Deque<Path> made = new ArrayDeque<>();
        Path next = Path.of("");
        try {
            for (Map.Entry<Path, Access> folder : folders.entrySet()) {
                next = folder.getKey();
                if (!exists(next)) {
                    made.push(Files.createDirectory(next));
                    settle(next, folder.getValue(), folder.getValue().folderMode, owners);
                }
            }
            for (Map.Entry<Path, NewFile> file : files.entrySet()) {
                next = file.getKey();
                // Private from its first moment, since it may hold a secret.
                made.push(Files.createFile(
                        next, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))));
                Files.write(
                        next, file.getValue().content().array(), StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
                settle(next, file.getValue().access(), file.getValue().access().fileMode, owners);
            }
        } catch (IOException fault) {
            List<Path> left =
                    made.stream().filter(path -> !path.toFile().delete()).toList();
            throw new Failure(
                    (left.isEmpty() ? "Nothing was kept" : "Remove " + left) + ", since " + next + " could not be made",
                    fault);
        }
    }

    /** The mode comes last, since a change of owner can clear its set-group-ID bit. */
    private static void settle(Path path, Access access, int mode, @Nullable Owners owners) throws IOException {
        if (owners != null) {
            owners.give(path, access);
        }
        Files.setAttribute(path, "unix:mode", mode);
    }

    /** A link to nowhere is in the way too. */
    private static boolean exists(Path path) {
        return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }
}
