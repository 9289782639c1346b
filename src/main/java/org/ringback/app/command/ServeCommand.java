package org.ringback.app.command;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ringback.app.Main;
import org.ringback.app.PairedServer;
import org.ringback.app.Server;
import org.ringback.app.Settings;
import picocli.CommandLine;

@CommandLine.Command(name = "serve", description = "Runs the server, beside a centre's own Asterisk.")
public final class ServeCommand implements Callable<Integer> {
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
        Settings settings = Settings.load(config);
        if (settings.config().pair().name() == null) {
            main.running.add(Server.alone(settings));
        } else {
            main.running.add(new PairedServer(settings)).run();
        }
        Main.runUntilSignalled();
        return 0;
    }
}
