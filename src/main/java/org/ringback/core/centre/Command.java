package org.ringback.core.centre;

import org.jspecify.annotations.Nullable;
import org.ringback.core.call.Mark;
import org.ringback.core.call.Outcome;
import org.ringback.core.call.RecordReport;
import org.ringback.core.callback.AnsweredBy;
import org.ringback.core.callback.Hold;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.Overrides;

/** What a person asks for. The rules carry it out whole, or throw a {@link Refusal}. */
public sealed interface Command extends Event {
    /** The person, as the record will name them. */
    String by();

    /** A command on a call. */
    sealed interface OnCall extends Command {
        CallId call();
    }

    /** A command on an incident. */
    sealed interface OnIncident extends Command {
        IncidentId incident();
    }

    /** A command on a callback. */
    sealed interface OnCallback extends Command {
        CallbackId callback();
    }

    record SetOutcome(String by, CallId call, Outcome outcome) implements OnCall {}

    record MarkCall(String by, CallId call, Mark mark) implements OnCall {}

    record Rebid(String by, CallId call) implements OnCall {}

    record ReportRecord(
            String by,
            CallId call,
            RecordReport.Problem problem,
            @Nullable String correction) implements OnCall {}

    record SendTtyQuery(String by, CallId call) implements OnCall {}

    record Type(String by, CallId call, String text) implements OnCall {}

    record DeclineTtyQuery(String by, CallId call, String reason) implements OnCall {}

    record ExplainRelease(String by, CallId call, String reason) implements OnCall {}

    record OpenIncident(
            String by,
            IncidentId incident,
            String text,
            Overrides given,
            @Nullable CallId call) implements Command {}

    record AddSupplement(String by, IncidentId incident, String text) implements OnIncident {}

    record Amend(String by, IncidentId incident, Overrides given) implements OnIncident {}

    record MarkOnScene(String by, IncidentId incident) implements OnIncident {}

    record Close(String by, IncidentId incident, String reason) implements OnIncident {}

    /** @param seen the hold that the person was shown, if the screen says */
    record Approve(String by, CallbackId callback, @Nullable Hold seen) implements OnCallback {}

    record Decline(String by, CallbackId callback, String reason) implements OnCallback {}

    record SayWhoAnswered(String by, CallbackId callback, AnsweredBy who) implements OnCallback {}
}
