package org.ringback.app.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringback.app.Settings;
import org.ringback.config.TextFile;
import org.ringback.config.YamlFile;
import org.ringback.core.id.CallId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.policy.Policy;
import org.ringback.edge.asterisk.AmiLog;
import org.ringback.edge.asterisk.AsteriskSettings;
import org.ringback.engine.Failure;
import org.ringback.feature.policy.PolicyKeys;
import org.ringback.feature.replay.PolicyComparison;
import org.ringback.feature.replay.RecordedAli;
import org.ringback.feature.replay.Replay;
import org.ringback.feature.replay.ReplayReport;
import org.ringback.http.Json;
import picocli.CommandLine;

@CommandLine.Command(
        name = "replay",
        description =
                "Prints what a policy decides for each call in a recorded AMI log, or where two policies differ. Nothing is dialled or stored.")
public final class ReplayCommand implements Runnable {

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
            names = "--compare",
            paramLabel = "FILE",
            description = "A second policy. Lists only the calls that it would have handled differently.")
    private @Nullable Path otherPolicyFile;

    @CommandLine.Option(
            names = "--ali",
            paramLabel = "PATH",
            description =
                    "The calls' ALI answers: a folder of NUMBER.txt screens, a pcap of the link, or its raw bytes.")
    private @Nullable Path aliSource;

    @CommandLine.Option(
            names = "--layout",
            paramLabel = "ID",
            defaultValue = "30w",
            description =
                    "The screens' layout: a built-in one, or the path of a layout file. Default: ${DEFAULT-VALUE}.")
    private String layout;

    @CommandLine.Option(names = "--json", description = "With --compare, prints the differences as JSON.")
    private boolean json;

    @CommandLine.Option(
            names = "--context",
            paramLabel = "NAME",
            description = "A context that 9-1-1 calls arrive in, if not the default. May be repeated.")
    private @Nullable List<String> contexts;

    @Override
    public void run() {
        if (json && otherPolicyFile == null) {
            throw new Failure("--json goes with --compare");
        }
        Policy policy = Settings.policy(policyFile);
        AsteriskSettings.Dialplan usual = Settings.defaultDialplan();
        AsteriskSettings.Dialplan dialplan = new AsteriskSettings.Dialplan(
                requireNonNullElse(contexts, usual.emergencyContexts()), usual.queue(), usual.callbackContext());
        List<AmiLog.Entry> entries = entries(dialplan);
        RecordedAli ali = answersFor(arrivals(entries, dialplan));
        ReplayReport report = new ReplayReport(spec.commandLine().getOut(), policy.timeZone());
        if (otherPolicyFile == null) {
            Replay.run(entries, ali, policy).forEach(report::timeline);
            return;
        }
        PolicyComparison comparison = PolicyComparison.of(
                overDefaults(policyFile), overDefaults(otherPolicyFile), tried -> Replay.run(entries, ali, tried));
        if (json) {
            spec.commandLine().getOut().println(Json.write(comparison));
        } else {
            report.differences(comparison);
        }
    }

    private static YamlFile overDefaults(@Nullable Path file) {
        YamlFile defaults = PolicyKeys.defaults();
        return file == null ? defaults : YamlFile.read(file).over(defaults);
    }

    private List<CallEvent.Arrived> arrivals(List<AmiLog.Entry> entries, AsteriskSettings.Dialplan dialplan) {
        // A call that is up when the link is made again arrives a second time.
        Map<CallId, CallEvent.Arrived> calls = new LinkedHashMap<>();
        for (AmiLog.Entry entry : entries) {
            if (entry.event() instanceof CallEvent.Arrived arrived) {
                calls.putIfAbsent(arrived.call(), arrived);
            }
        }
        if (calls.isEmpty()) {
            throw new Failure(log + ": no call arrives in " + String.join(" or ", dialplan.emergencyContexts())
                    + "; name the 9-1-1 context with --context");
        }
        return List.copyOf(calls.values());
    }

    private RecordedAli answersFor(List<CallEvent.Arrived> calls) {
        PrintWriter err = spec.commandLine().getErr();
        if (aliSource == null) {
            err.println(
                    "An AMI log has no audio, ALI or history, so each call is judged on the switch's events alone. --ali gives it the ALI answers.");
            return RecordedAli.NONE;
        }
        RecordedAli ali = RecordedAli.read(aliSource, Settings.layout(layout), calls);
        ali.remarks().forEach(err::println);
        err.println("An AMI log has no audio or history, so no open line is found and no caller has a past.");
        return ali;
    }

    private List<AmiLog.Entry> entries(AsteriskSettings.Dialplan dialplan) {
        String text = TextFile.read(log, ISO_8859_1);
        try {
            return AmiLog.read(text, dialplan);
        } catch (Failure unfit) {
            throw new Failure(log + ": " + unfit.getMessage());
        }
    }
}
