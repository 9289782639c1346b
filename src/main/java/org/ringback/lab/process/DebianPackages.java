package org.ringback.lab.process;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ringback.common.FileTree;
import org.ringback.engine.Failure;

/** Unpacks Debian packages into the user's cache. It needs no root, and leaves the host's own packages alone. */
public final class DebianPackages {
    private final Path work;
    private final List<String> options = new ArrayList<>();

    private DebianPackages(Path work) {
        this.work = work;
    }

    /**
     * The folder that holds the packages and all that they depend on, C library included.
     *
     * @param name names the folder, so another set of packages needs another name
     * @param packages where the host's release lacks the first, they come from Debian unstable
     * @param otherwise what to tell someone whose machine has no apt
     */
    public static UnpackedPackages unpack(
            String name, List<String> packages, String otherwise, Consumer<String> progress) {
        return unpack(name, packages, false, otherwise, progress);
    }

    /** The same from Debian unstable, whatever the host's release has. */
    public static UnpackedPackages unpackUnstable(
            String name, List<String> packages, String otherwise, Consumer<String> progress) {
        return unpack(name, packages, true, otherwise, progress);
    }

    private static UnpackedPackages unpack(
            String name, List<String> packages, boolean unstable, String otherwise, Consumer<String> progress) {
        Path root = cache().resolve(name);
        if (Files.isDirectory(root)) {
            return new UnpackedPackages(root);
        }
        if (Programs.find("apt-get").isEmpty() || Programs.find("dpkg").isEmpty()) {
            throw new Failure(otherwise);
        }
        progress.accept("Fetching " + packages.get(0) + " into " + root + ". This happens once.");
        try {
            Path work = Files.createTempDirectory(Files.createDirectories(cache()), "." + name + "-");
            try {
                publish(new DebianPackages(work).fetch(packages, unstable, otherwise), root);
            } finally {
                FileTree.delete(work);
            }
        } catch (IOException fault) {
            throw new Failure("Cannot unpack " + packages.get(0) + " into " + cache(), fault);
        }
        return new UnpackedPackages(root);
    }

    /** Where fetched programs are kept. */
    public static Path cache() {
        String chosen = requireNonNullElse(System.getenv("XDG_CACHE_HOME"), "");
        String home = requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
        return (chosen.isEmpty() ? Path.of(home, ".cache") : Path.of(chosen))
                .resolve("ringback")
                .toAbsolutePath();
    }

    /** A rename, so that a broken download is never taken for a whole one. Another process may get there first. */
    public static void publish(Path unpacked, Path root) throws IOException {
        try {
            Files.move(unpacked, root, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException fault) {
            if (!Files.isDirectory(root)) {
                throw fault;
            }
        }
    }

    private Path fetch(List<String> packages, boolean unstable, String otherwise) throws IOException {
        Path archives = work.resolve("cache/archives");
        Files.createDirectories(archives.resolve("partial"));
        Files.createDirectories(work.resolve("lists/partial"));
        set("Dir::State::Lists", work.resolve("lists"));
        set("Dir::Cache", work.resolve("cache"));
        // With nothing "installed", apt fetches every dependency.
        set("Dir::State::status", Files.createFile(work.resolve("status")));
        options.addAll(
                List.of("-o", "Debug::NoLocking=1", "-o", "Acquire::Retries=3", "-o", "Acquire::Languages=none"));
        // One unreachable source fails the update, and what is wanted may still be had from another.
        Programs.attempt(apt("apt-get", "update"));
        if (unstable
                || !Programs.run(apt("apt-cache", "policy", packages.get(0))).matches("(?s).*Candidate: \\d.*")) {
            useUnstable(otherwise);
        }
        List<String> download = apt("apt-get", "install", "--yes", "--download-only", "--no-install-recommends");
        download.addAll(packages);
        Programs.run(download);
        Path root = Files.createDirectory(work.resolve("root"));
        try (Stream<Path> files = Files.list(archives)) {
            for (Path file : files.filter(each -> each.toString().endsWith(".deb"))
                    .sorted()
                    .toList()) {
                Programs.run(List.of("dpkg", "--extract", file.toString(), root.toString()));
            }
        }
        return root;
    }

    private void useUnstable(String otherwise) throws IOException {
        String mirror = Programs.run(apt("apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian"))
                .lines()
                .findFirst()
                .orElseThrow(
                        () -> new Failure("apt offers no such package, or its mirror cannot be reached. " + otherwise));
        String source = "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] " + mirror + " sid main\n";
        set("Dir::Etc::SourceList", Files.writeString(work.resolve("sources.list"), source));
        set("Dir::Etc::SourceParts", Files.createDirectory(work.resolve("none")));
        options.addAll(List.of("-o", "APT::Default-Release="));
        Programs.run(apt("apt-get", "update"));
    }

    private void set(String option, Path value) {
        options.addAll(List.of("-o", option + "=" + value));
    }

    private List<String> apt(String program, String... arguments) {
        List<String> command = new ArrayList<>(List.of(program));
        command.addAll(options);
        command.addAll(List.of(arguments));
        return command;
    }
}
