package org.ringback.core.turn;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.RecordReport;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.cards.Reply;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.RecodeReason;
import org.ringback.core.model.position.Duty;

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

    /** A command that a closed incident takes too. */
    sealed interface OnCase extends OnIncident {}

    /** A command on a callback. */
    sealed interface OnCallback extends Command {
        CallbackId callback();
    }

    /** A command on a call's TTY conversation. */
    sealed interface OnTty extends OnCall {}

    /** A command on a third party to a call. */
    sealed interface OnReferral extends OnCall {}

    /** A command that is refused if someone else has acted on its callback or incident since this revision. */
    record AsSeen(int revision, Command command) implements Command {
        @Override
        public String by() {
            return command.by();
        }
    }

    /** @param seated the person sits there, and is not a supervisor setting it for another */
    record SetDuty(
            String by,
            PositionId position,
            Duty duty,
            @Nullable String reason,
            boolean seated) implements Command {}

    record TestTty(String by, CallId call, PositionId position, boolean silent) implements Command {}

    record Dispose(String by, CallId call, Disposition disposition) implements OnCall {}

    record OpenUnknownTrouble(
            String by, CallId call, @Nullable String text) implements OnCall {}

    record RequestAmbulance(String by, CallId call) implements OnCall {}

    /** @param number null for the caller's own */
    record RingBack(
            String by,
            CallId call,
            PositionId position,
            @Nullable PhoneNumber number) implements OnCall {}

    record AcknowledgeAlerts(String by, CallId call) implements OnCall {}

    /** @param name an entry in the directory */
    record Refer(String by, CallId call, String name, boolean transfer) implements OnReferral {}

    record DropReferral(String by, CallId call) implements OnReferral {}

    record ConfirmRelay(String by, CallId call, String how) implements OnReferral {}

    record SetOutcome(String by, CallId call, Outcome outcome) implements OnCall {}

    record MarkCall(String by, CallId call, Mark mark) implements OnCall {}

    record Rebid(String by, CallId call) implements OnCall {}

    record ReportRecord(
            String by,
            CallId call,
            RecordReport.Problem problem,
            @Nullable String correction) implements OnCall {}

    record SendTtyQuery(String by, CallId call) implements OnTty {}

    record Type(String by, CallId call, String text) implements OnTty {}

    record DeclineTtyQuery(String by, CallId call, String reason) implements OnTty {}

    record ExplainRelease(String by, CallId call, String reason) implements OnCall {}

    record OpenIncident(
            String by,
            IncidentId incident,
            String text,
            Overrides given,
            @Nullable CallId call) implements Command {}

    /** An answer to a question on a card, as a person gives it. */
    record CardAnswer(
            String question,
            Reply.@Nullable Choice choice,
            @Nullable String text) {}

    record AnswerCard(String by, CallId call, CardAnswer given) implements OnCall {}

    record OpenCard(String by, CallId call, String card) implements OnCall {}

    record AnswerDispatchCard(String by, IncidentId incident, CardAnswer given) implements OnCase {}

    record Recode(
            String by,
            IncidentId incident,
            String typeCode,
            @Nullable RecodeReason reason,
            @Nullable String note) implements OnCase {}

    /** @param at null for now */
    record RecordArrest(
            String by,
            IncidentId incident,
            String name,
            @Nullable Instant at) implements OnCase {}

    record ConfirmPretrial(String by, IncidentId incident, int arrest, String how) implements OnCase {}

    record AddSupplement(String by, IncidentId incident, String text) implements OnIncident {}

    record Amend(String by, IncidentId incident, Overrides given) implements OnIncident {}

    record MarkOnScene(String by, IncidentId incident) implements OnIncident {}

    record MarkDispatched(
            String by, IncidentId incident, @Nullable String units) implements OnIncident {}

    record FinishErrand(String by, IncidentId incident, DispatchRequest.Kind kind) implements OnIncident {}

    record Close(String by, IncidentId incident, String reason, boolean inCad) implements OnIncident {
        public Close(String by, IncidentId incident, String reason) {
            this(by, incident, reason, false);
        }
    }

    /** @param seen the hold that the person was shown, if the screen says */
    record Approve(String by, CallbackId callback, @Nullable HoldReason seen) implements OnCallback {}

    record Decline(String by, CallbackId callback, String reason) implements OnCallback {}

    record SayWhoAnswered(String by, CallbackId callback, AnsweredBy who) implements OnCallback {}
}
