package org.ringback.core.location;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.RecordReport;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Words;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/** What a call taker asks about a caller's location. */
public sealed interface LocationCommand extends Command.OnCall {

    record Rebid(String by, CallId call) implements LocationCommand {

        @Override
        public void carryOut(Turn turn, Call call) {
            LocationRules.whyNoRebid(turn, call).ifPresent(why -> {
                throw Refusal.conflict(why);
            });
            LocationRules.rebid(turn, call);
            turn.note(call.id(), Code.REBID_ASKED.of(), by);
        }
    }

    /** Tells the provider that a record is wrong or missing. */
    record ReportRecord(
            String by,
            CallId call,
            RecordReport.Problem problem,
            @Nullable String correction) implements LocationCommand {

        @Override
        public void carryOut(Turn turn, Call call) {
            RecordReport report = new RecordReport(turn.now, by, problem, correction, call.caller());
            turn.put(call.withLocation(it -> it.withReport(report)));
            turn.note(
                    call.id(),
                    Code.RECORD_REPORTED.of(
                            problem.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                            correction == null ? "" : " " + Words.sentence(correction)),
                    by);
        }
    }
}
