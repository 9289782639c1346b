package org.ringback.lab.process;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ringback.engine.Failure;

/** Packages unpacked into a folder. Their programs run on their own C library, whatever the host's is. */
public record UnpackedPackages(Path root) {

    /**
     * The command that runs a program, given by its path below the root.
     *
     * @param privateFolders beside the libraries, for those that name such a folder by its absolute path
     */
    public List<String> command(String program, String... privateFolders) {
        Path loader = find(file -> file.getFileName().toString().matches("ld-linux.*\\.so\\.\\d")
                && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS));
        String triplet = loader.getName(loader.getNameCount() - 2).toString();
        String libraries = Stream.concat(
                        Stream.of("usr/lib/" + triplet, "lib/" + triplet, "usr/lib"),
                        Stream.of(privateFolders).map(name -> "usr/lib/" + triplet + "/" + name))
                .map(folder -> root.resolve(folder).toString())
                .collect(joining(":"));
        return List.of(
                loader.toString(),
                "--library-path",
                libraries,
                root.resolve(program).toString());
    }

    public Path find(Predicate<Path> wanted) {
        try (Stream<Path> files = Files.find(root, 6, (file, attributes) -> wanted.test(file))) {
            return files.findFirst().orElseThrow(() -> new Failure(root + " is incomplete. Delete it, and try again."));
        } catch (IOException fault) {
            throw new Failure("Cannot read " + root, fault);
        }
    }
}
