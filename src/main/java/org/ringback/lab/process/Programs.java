package org.ringback.lab.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ringback.engine.Failure;

/** Finds other programs, and runs them to their end. */
public final class Programs {
    private Programs() {}

    /** @param output standard output and standard error together */
    public record Finished(int status, String output) {}

    /** On the PATH, or in the folder for servers that a user's PATH often lacks. */
    public static Optional<Path> find(String name) {
        return Stream.of((requireNonNullElse(System.getenv("PATH"), "") + ":/usr/sbin").split(":", -1))
                .map(folder -> Path.of(folder, name))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    /** Gives its output, or fails with the end of it. */
    public static String run(List<String> command) {
        return run(command.get(0), command);
    }

    public static String run(String name, List<String> command) {
        Finished finished = attempt(command);
        if (finished.status() != 0) {
            throw new Failure(name + " failed: " + ending(finished.output()));
        }
        return finished.output();
    }

    public static Finished attempt(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("LC_ALL", "C.UTF-8");
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new Finished(process.onExit().join().exitValue(), output);
        } catch (IOException fault) {
            throw new Failure("Cannot run " + command.get(0), fault);
        }
    }

    /** The last three lines as one. The very last often says only that the program gave up, and not why. */
    static String ending(String output) {
        List<String> lines = output.lines().filter(line -> !line.isBlank()).toList();
        return lines.isEmpty()
                ? "it printed nothing"
                : String.join(" | ", lines.subList(Math.max(0, lines.size() - 3), lines.size()));
    }
}
