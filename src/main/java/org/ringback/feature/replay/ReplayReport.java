package org.ringback.feature.replay;

import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.call.Call;
import org.ringback.core.policy.Decision;
import org.ringback.core.policy.Words;

/** Prints a replay for people to read. */
public record ReplayReport(PrintWriter out, ZoneId zone) {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss z", Locale.US);

    public void timeline(Handling handling) {
        Call call = handling.call();
        out.println(heading(call.id().value(), call.arrivedAt(), call.ani()) + ": " + handling.outcome());
        for (Decision decision : handling.timeline()) {
            double seconds = Duration.between(call.arrivedAt(), decision.at()).toMillis() / 1000.0;
            out.printf(Locale.ROOT, "  %6.1f s  %s  %s%n", seconds, decision.rule(), decision.text());
        }
        out.println();
    }

    public void differences(PolicyComparison comparison) {
        for (PolicyComparison.Entry call : comparison.calls()) {
            out.println(heading(
                    call.callId(),
                    call.arrivedAt(),
                    PhoneNumber.parse(call.ani()).orElse(null)));
            call.differences().forEach(this::difference);
            out.println();
        }
        out.println(comparison.calls().size() + " of " + Words.count(comparison.callsInLog(), "call")
                + " would have been handled differently.");
        if (!comparison.idleSettings().isEmpty()) {
            out.println("These changes alone make no difference in this log, which may not put them to the test:");
            comparison.idleSettings().forEach(setting -> out.println("  " + setting));
        }
    }

    private void difference(PolicyComparison.Difference difference) {
        out.printf(
                "  %s: %s -> %s%n",
                difference.aspect().name().toLowerCase(Locale.ROOT),
                difference.before().value(),
                difference.after().value());
        String before = grounds(difference.before());
        String after = grounds(difference.after());
        if (before.equals(after)) {
            out.println("      rule     " + before);
        } else {
            out.println("      before   " + before);
            out.println("      after    " + after);
        }
        out.println("      setting  "
                + (difference.settings().isEmpty() ? "several together" : String.join("; ", difference.settings())));
    }

    private static String grounds(Handling.Ruling ruling) {
        return ruling.rule() + (ruling.reason() == null ? "" : "  " + ruling.reason());
    }

    private String heading(String id, Instant arrivedAt, @Nullable PhoneNumber ani) {
        return DATE.format(arrivedAt.atZone(zone)) + "  call " + id + " from "
                + (ani == null ? "no number" : ani.display());
    }
}
