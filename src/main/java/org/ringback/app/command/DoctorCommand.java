package org.ringback.app.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.ringback.app.Config;
import org.ringback.app.Doctor;
import org.ringback.app.Settings;
import org.ringback.common.Checkup;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import picocli.CommandLine;

@CommandLine.Command(
        name = "doctor",
        description = "Checks Asterisk's settings, the ALI links and the database, and says how to mend each fault.",
        footer = "%nIt changes nothing and places no call, so the server may be running. Exits 1 if it finds a fault.")
public final class DoctorCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Option(names = "--config", required = true, paramLabel = "FILE", description = "The server's config.")
    private Path configFile;

    @CommandLine.Option(
            names = "--asterisk-config",
            paramLabel = "DIR",
            description = "Asterisk's settings folder, or a copy of it, for what AMI does not show."
                    + " Give it once for each switch, in the order of the config.")
    private List<Path> asteriskFolders = new ArrayList<>();

    @Override
    public Integer call() {
        Printer printer = new Printer(spec.commandLine().getOut());
        Config config = Settings.load(configFile).config();
        if (asteriskFolders.size() > config.asterisk().each().size()) {
            throw new Failure("--asterisk-config is given more often than " + configFile + " has switches.");
        }
        new Doctor(config, printer).examine(configFile, asteriskFolders);
        printer.out.println(
                printer.faults == 0 ? "No fault was found." : Words.count(printer.faults, "fault") + " to mend.");
        return printer.faults == 0 ? 0 : 1;
    }

    private static final class Printer implements Checkup {
        private final PrintWriter out;
        private int faults;

        Printer(PrintWriter out) {
            this.out = out;
        }

        @Override
        public void ok(String part, String found) {
            out.println("ok     " + part + ": " + found);
        }

        @Override
        public void fault(String part, String found, String mend) {
            faults++;
            out.println("FAULT  " + part + ": " + found);
            out.println("       " + mend);
        }

        @Override
        public void note(String part, String remark) {
            out.println("note   " + part + ": " + remark);
        }
    }
}
