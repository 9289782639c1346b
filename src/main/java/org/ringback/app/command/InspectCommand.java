package org.ringback.app.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringback.app.Settings;
import org.ringback.config.TextFile;
import org.ringback.core.address.Address;
import org.ringback.core.address.Likeness;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.SourceRules;
import org.ringback.core.policy.Policy;
import org.ringback.edge.ali.AliLayout;
import org.ringback.edge.ali.AliScreen;
import org.ringback.edge.audio.wav.WavFile;
import org.ringback.edge.sip.Evidence;
import org.ringback.edge.sip.InviteReader;
import org.ringback.edge.sip.Unreadable;
import org.ringback.engine.Failure;
import org.ringback.feature.calls.CallerView;
import org.ringback.http.Json;
import org.ringback.signal.TtyReceiver;
import picocli.CommandLine;

@CommandLine.Command(
        name = "inspect",
        subcommands = InspectPlaceCommand.class,
        description =
                "Prints the caller that each file describes, a TTY recording's text, how addresses compare, or where places are. Nothing is fetched.")
public final class InspectCommand {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Option(
            names = "--policy",
            paramLabel = "FILE",
            scope = CommandLine.ScopeType.INHERIT,
            description = "The centre's policy, for its number lists.")
    private @Nullable Path policyFile;

    @CommandLine.Command(description = "Reads ALI screens.")
    int ali(
            @CommandLine.Option(
                            names = "--layout",
                            required = true,
                            paramLabel = "ID",
                            description = "A built-in layout, or the path of a layout file.")
                    String name,
            @CommandLine.Parameters(arity = "1..*", paramLabel = "FILE") List<Path> files) {
        AliLayout layout = Settings.layout(name);
        return each(files, file -> {
            // A capture of the link still has its frame around it.
            String text = TextFile.read(file, ISO_8859_1).replaceFirst("(?s)^\\x06?\\x02.\\d\\d(.*?)\\x03.*", "$1");
            AliScreen screen = AliScreen.read(text, layout);
            if (screen.numbers().isEmpty() && !screen.saysNoRecord()) {
                throw new Failure(file + ": no phone number stands where layout " + name + " has its first one");
            }
            return screen.record();
        });
    }

    @CommandLine.Command(description = "Reads SIP INVITEs.")
    int sip(@CommandLine.Parameters(arity = "1..*", paramLabel = "FILE") List<Path> files) {
        return each(files, file -> {
            byte[] message = TextFile.markedBytes(file);
            if (!new String(message, ISO_8859_1).matches("(?s)\\s*[A-Z]+ \\S+ SIP/2\\.0\\s.*")) {
                throw new Failure(
                        file + ": it does not start with a SIP request line, such as INVITE urn:service:sos SIP/2.0");
            }
            return InviteReader.read(message).record();
        });
    }

    @CommandLine.Command(description = "Reads PIDF-LO documents and HELD responses.")
    int pidf(@CommandLine.Parameters(arity = "1..*", paramLabel = "FILE") List<Path> files) {
        return each(files, file -> {
            try {
                return Evidence.ofLocation(TextFile.markedBytes(file));
            } catch (Unreadable fault) {
                throw new Failure(file + ": " + fault.getMessage());
            }
        });
    }

    @CommandLine.Command(description = "Prints the TTY (Baudot) text in a WAV file.")
    int tty(@CommandLine.Parameters(paramLabel = "FILE.wav") Path file) {
        TtyReceiver receiver = new TtyReceiver();
        PrintWriter out = spec.commandLine().getOut();
        WavFile.read(file, samples -> out.print(receiver.receive(samples)));
        out.println(receiver.flush());
        return 0;
    }

    @CommandLine.Command(description = "Compares the two addresses, with a tab between them, on each line of a file.")
    int address(@CommandLine.Parameters(paramLabel = "FILE") Path file) {
        List<String> lines =
                TextFile.read(file, Charset.forName("windows-1252")).lines().toList();
        int status = 0;
        for (int at = 0; at < lines.size(); at++) {
            List<String> pair = List.of(lines.get(at).split("\t", -1));
            if (lines.get(at).isBlank()) {
                continue;
            }
            if (pair.size() < 2) {
                spec.commandLine()
                        .getErr()
                        .println("ringback: " + file + ": line " + (at + 1) + " has no tab between two addresses");
                status = 1;
            }
            spec.commandLine().getOut().println(pair.size() < 2 ? "" : verdict(pair.get(0), pair.get(1)));
        }
        return status;
    }

    private static String verdict(String one, String other) {
        Likeness likeness = Address.within(one).stream()
                .flatMap(place -> Address.within(other).stream().map(place::likenessTo))
                .max(Comparator.naturalOrder())
                .orElse(Likeness.DIFFERENT);
        return (likeness == Likeness.BLOCK ? Likeness.POSSIBLE : likeness)
                .name()
                .toLowerCase(Locale.ROOT)
                .replace('_', '-');
    }

    /** A file that cannot be read still gets its line, so that lines and files stay in step. */
    private int each(List<Path> files, Function<Path, LocationRecord> reader) {
        Policy.Numbers policy = Settings.policy(policyFile).numbers();
        int status = 0;
        for (Path file : files) {
            LocationRecord record;
            try {
                record = reader.apply(file);
            } catch (Failure unread) {
                spec.commandLine().getErr().println("ringback: " + unread.getMessage());
                record = LocationRecord.NONE.withProblems(List.of(String.valueOf(unread.getMessage())));
                status = 1;
            }
            spec.commandLine()
                    .getOut()
                    .println(Json.write(CallerView.of(SourceRules.identify(null, LineInfo.NOTHING, record, policy))));
        }
        return status;
    }
}
