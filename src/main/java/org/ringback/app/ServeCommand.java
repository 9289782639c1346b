package org.ringback.app;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;

@CommandLine.Command(name = "serve", description = "Runs the server, beside a centre's own Asterisk.")
final class ServeCommand implements Callable<Integer> {
    @CommandLine.ParentCommand
    private Main main;

    @CommandLine.Option(
            names = "--config",
            required = true,
            paramLabel = "FILE",
            description = "See `ringback defaults config`.")
    private Path config;

    @Override
    public Integer call() throws InterruptedException {
        main.running.add(new Server(Settings.load(config)));
        Main.runUntilSignalled();
        return 0;
    }
}
