package org.ringback.app.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ringback.app.Config;
import org.ringback.app.ControlSocket;
import org.ringback.app.Doctor;
import org.ringback.app.Settings;
import org.ringback.common.Checkup;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import picocli.CommandLine;

@CommandLine.Command(
        name = "doctor",
        description = "Checks Asterisk's settings, the ALI links and the database, and says how to mend each fault.",
        footer = "%nWithout --test-call it changes nothing and places no call, so the server may be running."
                + " Exits 1 if it finds a fault.")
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

    @CommandLine.Option(
            names = "--test-call",
            paramLabel = "NUMBER",
            description = "If nothing is at fault, has the running server make a 9-1-1 call that shows this number,"
                    + " hang up, and ring it back. It is marked as a test, and opens no incident.")
    private @Nullable String testCall;

    @Override
    public Integer call() {
        Optional<PhoneNumber> number = Optional.ofNullable(testCall)
                .map(text -> PhoneNumber.parse(text)
                        .filter(it -> it.isWhole() && !text.matches(".*\\p{L}.*"))
                        .orElseThrow(() -> new Failure(
                                "--test-call: expected a whole phone number with no extension, such as 719-555-0142")));
        Printer printer = new Printer(spec.commandLine().getOut());
        Config config = Settings.load(configFile).config();
        if (asteriskFolders.size() > config.asterisk().each().size()) {
            throw new Failure("--asterisk-config is given more often than " + configFile + " has switches.");
        }
        new Doctor(config, printer).examine(configFile, asteriskFolders);
        if (number.isPresent() && printer.faults > 0) {
            printer.note("test call", "It is not placed until the faults above are mended.");
        } else {
            number.ifPresent(it -> ControlSocket.testCall(config.data(), it, printer));
        }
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
