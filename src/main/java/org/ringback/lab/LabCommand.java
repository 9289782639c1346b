package org.ringback.lab;

import java.nio.file.Path;
import org.ringback.app.Main;
import picocli.CommandLine;

@CommandLine.Command(
        name = "lab",
        description = "Runs a real Asterisk, an ALI simulator and the server on loopback, until stopped.")
public final class LabCommand implements Main.AddOn {
    @CommandLine.ParentCommand
    private Main main;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Option(
            names = "--dir",
            required = true,
            paramLabel = "DIR",
            description = "Holds all its state, and lab.json once it is ready.")
    private Path folder;

    @CommandLine.Option(
            names = "--switches",
            paramLabel = "N",
            description = "How many Asterisks, each with the same trunk and positions. The default is 1.")
    private int switches = 1;

    @CommandLine.Option(
            names = "--pair",
            description = "Runs two servers, active and standby, on three MariaDB Galera nodes behind HAProxy.")
    private boolean pair;

    @CommandLine.Option(
            names = "--dialplan",
            paramLabel = "NAME",
            description = "ringback (the default), or an imitation of a centre's own: freepbx or ring-group.")
    private String dialplan = "ringback";

    @Override
    public Integer call() throws InterruptedException {
        Lab lab = main.running.add(
                new Lab(folder, spec.commandLine().getErr()::println, new Lab.Options(switches, pair, LabDialplan.named(dialplan))));
        lab.start();
        spec.commandLine().getOut().println("The lab is ready: " + folder.resolve(Lab.MANIFEST));
        Main.runUntilSignalled();
        return 0;
    }
}
