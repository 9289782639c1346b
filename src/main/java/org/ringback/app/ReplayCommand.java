package org.ringback.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ringback.core.call.Call;
import org.ringback.core.policy.Decision;
import org.ringback.core.policy.Policy;
import org.ringback.edge.asterisk.AmiLog;
import org.ringback.edge.asterisk.AsteriskSettings;
import org.ringback.engine.Failure;
import picocli.CommandLine;

@CommandLine.Command(
        name = "replay",
        description =
                "Prints what the policy decides for each call in a recorded AMI log. Nothing is dialled or stored.")
final class ReplayCommand implements Runnable {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss z", Locale.US);

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(paramLabel = "FILE", description = "AMI events as Asterisk sent them, with timestamps.")
    private Path log;

    @CommandLine.Option(
            names = "--policy",
            paramLabel = "FILE",
            description = "A policy to try in place of the default.")
    private @Nullable Path policyFile;

    @CommandLine.Option(
            names = "--context",
            paramLabel = "NAME",
            description = "A context that 9-1-1 calls arrive in, if not the default. May be repeated.")
    private @Nullable List<String> contexts;

    @Override
    public void run() {
        Policy policy = Settings.policy(policyFile);
        AsteriskSettings.Dialplan usual = Settings.defaultDialplan();
        AsteriskSettings.Dialplan dialplan = new AsteriskSettings.Dialplan(
                requireNonNullElse(contexts, usual.emergencyContexts()), usual.queue(), usual.callbackContext());
        List<Call> calls = new Replay(policy).run(entries(dialplan));
        if (calls.isEmpty()) {
            throw new Failure(log + ": no call arrives in " + String.join(" or ", dialplan.emergencyContexts())
                    + "; name the 9-1-1 context with --context");
        }
        spec.commandLine()
                .getErr()
                .println(
                        "An AMI log has no audio, ALI or history, so each call is judged on the switch's events alone.");
        calls.forEach(call -> print(call, policy.timeZone(), spec.commandLine().getOut()));
    }

    private List<AmiLog.Entry> entries(AsteriskSettings.Dialplan dialplan) {
        String text = TextFile.read(log, ISO_8859_1);
        try {
            return AmiLog.read(text, dialplan);
        } catch (Failure unfit) {
            throw new Failure(log + ": " + unfit.getMessage());
        }
    }

    private static void print(Call call, ZoneId zone, PrintWriter out) {
        String outcome = call.verdict() == null
                ? "still up when the log ends"
                : call.verdict().outcome().name();
        out.printf(
                "%s  call %s from %s: %s%n",
                DATE.format(call.arrivedAt().atZone(zone)),
                call.id(),
                call.ani() == null ? "no number" : call.ani().display(),
                outcome);
        for (Decision decision : call.timeline()) {
            double seconds = Duration.between(call.arrivedAt(), decision.at()).toMillis() / 1000.0;
            out.printf(Locale.ROOT, "  %6.1f s  %s  %s%n", seconds, decision.rule(), decision.text());
        }
        out.println();
    }
}
