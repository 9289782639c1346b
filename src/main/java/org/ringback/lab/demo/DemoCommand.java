package org.ringback.lab.demo;

import java.io.PrintWriter;
import org.ringback.app.Main;
import picocli.CommandLine;

@CommandLine.Command(
        name = "demo",
        description = "Places real SIP calls through a lab, and narrates what Ringback decides.")
public final class DemoCommand implements Main.AddOn {
    @CommandLine.ParentCommand
    private Main main;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Option(
            names = "--once",
            description = "Play each scenario once, and exit 0 only if each ended as it should.")
    private boolean once;

    @Override
    public Integer call() throws InterruptedException {
        PrintWriter out = spec.commandLine().getOut();
        Demo demo = main.running.add(new Demo(out, spec.commandLine().getErr()::println));
        boolean right = demo.play(once);
        if (!once) {
            out.println("The lab is still up: place calls from the panel under the console. Ctrl-C stops it.");
            Main.runUntilSignalled();
        }
        return right ? 0 : 1;
    }
}
