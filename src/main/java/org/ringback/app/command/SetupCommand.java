package org.ringback.app.command;

import java.nio.file.Path;
import org.ringback.app.setup.Setup;
import picocli.CommandLine;

@CommandLine.Command(
        name = "setup",
        description = "Writes Asterisk's files, the folders, the secrets and the config, from one short file.",
        footer = "%nIt overwrites nothing, and writes nothing unless it can write everything."
                + " `ringback defaults setup` explains the file's keys.")
public final class SetupCommand implements Runnable {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(paramLabel = "FILE", description = "The trunks and positions, as in setup.example.yaml.")
    private Path file;

    @Override
    public void run() {
        Setup.run(file, spec.commandLine().getOut());
    }
}
