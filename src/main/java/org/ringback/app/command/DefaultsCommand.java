package org.ringback.app.command;

import org.ringback.app.Settings;
import org.ringback.app.setup.SetupFile;
import org.ringback.config.TextFile;
import picocli.CommandLine;

@CommandLine.Command(name = "defaults", description = "Prints a commented settings file, to start your own from.")
public final class DefaultsCommand implements Runnable {
    enum Kind {
        CONFIG(Settings.DEFAULT_CONFIG),
        POLICY(Settings.DEFAULT_POLICY),
        CARDS(Settings.DEFAULT_CARDS),
        SETUP(SetupFile.DEFAULTS);

        private final String resource;

        Kind(String resource) {
            this.resource = resource;
        }
    }

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(paramLabel = "config|policy|cards|setup")
    private Kind kind;

    @Override
    public void run() {
        spec.commandLine().getOut().append(TextFile.builtIn(kind.resource)).flush();
    }
}
