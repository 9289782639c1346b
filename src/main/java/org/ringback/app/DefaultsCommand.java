package org.ringback.app;

import picocli.CommandLine;

@CommandLine.Command(name = "defaults", description = "Prints a commented settings file, to start your own from.")
final class DefaultsCommand implements Runnable {
    enum Kind {
        CONFIG,
        POLICY
    }

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(paramLabel = "config|policy")
    private Kind kind;

    @Override
    public void run() {
        spec.commandLine()
                .getOut()
                .append(TextFile.builtIn(kind == Kind.CONFIG ? Settings.DEFAULT_CONFIG : Settings.DEFAULT_POLICY))
                .flush();
    }
}
