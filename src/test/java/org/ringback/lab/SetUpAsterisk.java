package org.ringback.lab;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ringback.lab.process.ChildProcess;
import org.ringback.lab.process.Programs;

/** Asterisk on the files that {@code setup} wrote. Only the folders that a package would fix are the test's. */
public final class SetUpAsterisk implements AutoCloseable {
    private final List<String> command = new ArrayList<>();
    private final ChildProcess process;

    public SetUpAsterisk(Path etc, Path scratch) {
        AsteriskInstall install = AsteriskInstall.obtain(System.err::println);
        Path main = Folders.write(
                scratch.resolve("asterisk.conf"),
                """
                #include "%s"
                [directories](+)
                astmoddir = %s
                astdatadir = %s
                """.formatted(etc.resolve("asterisk.conf"), install.modules(), install.data())
                        + Stream.of("astvarlibdir", "astdbdir", "astkeydir", "astagidir", "astrundir", "astcachedir")
                                .map(key -> key + " = " + scratch + "\n")
                                .collect(joining()));
        command.addAll(install.command());
        command.addAll(List.of("-C", main.toString()));
        Path log = scratch.resolve("asterisk.log");
        process = new ChildProcess("Asterisk", with("-f", "-n"), log);
        try {
            process.awaitReady(() -> Folders.read(log).contains("Asterisk Ready"));
        } catch (RuntimeException fault) {
            process.close();
            throw fault;
        }
    }

    public String console(String line) {
        return Programs.run(with("-rx", line));
    }

    private List<String> with(String... arguments) {
        return Stream.concat(command.stream(), Stream.of(arguments)).toList();
    }

    @Override
    public void close() {
        process.close();
    }
}
