package org.ringback.core.outcome;

import org.ringback.core.policy.Code;
import java.util.Locale;
import org.ringback.core.attention.AlertRules;
import org.ringback.core.callback.CallbackActions;
import org.ringback.core.cards.CardRules;
import org.ringback.core.centre.Commands;
import org.ringback.core.conference.Conferences;
import org.ringback.core.incident.IncidentActions;
import org.ringback.core.location.LocationRules;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.RecordReport;
import org.ringback.core.model.call.Verdict;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;
import org.ringback.core.text.TtyActions;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/** Carries out what people ask for on calls. */
public final class OutcomeReview {
    private OutcomeReview() {}

    public static void change(Turn turn, Call call, Command.OnCall command) {
        if (command instanceof Command.SetOutcome set) {
            setOutcome(turn, call, set);
        } else if (command instanceof Command.MarkCall mark) {
            Refusal.unless(
                    call.isLive() || mark.mark() != Mark.FINISHED, "The call has ended. Set its outcome instead.");
            if (!call.has(mark.mark())) {
                decide(turn, call.marked(mark.mark()), mark.mark().finding(), command);
            }
        } else if (command instanceof Command.Dispose dispose) {
            dispose(turn, call, dispose.disposition(), command.by());
        } else if (command instanceof Command.Rebid) {
            LocationRules.whyNoRebid(turn, call).ifPresent(why -> {
                throw Refusal.conflict(why);
            });
            LocationRules.rebid(turn, call);
            turn.note(call.id(), Code.REBID_ASKED.of(), command.by());
        } else if (command instanceof Command.ReportRecord report) {
            reportRecord(turn, call, report);
        } else if (command instanceof Command.ExplainRelease explain) {
            Refusal.unless(call.owesReleaseReason(), "No reason is owed for the release of this line.");
            turn.put(call.withOwesReleaseReason(false));
            Commands.tell(
                    turn,
                    call.id(),
                    Code.RELEASE_EXPLAINED.of(Words.sentence(explain.reason())),
                    command.by());
        } else if (command instanceof Command.OpenUnknownTrouble open) {
            IncidentActions.openUnknownTrouble(turn, call, open);
        } else if (command instanceof Command.AnswerCard answer) {
            CardRules.answer(turn, call, answer);
        } else if (command instanceof Command.OpenCard open) {
            CardRules.open(turn, call, open.card());
        } else if (command instanceof Command.RequestAmbulance) {
            IncidentActions.requestAmbulance(turn, call, command.by());
        } else if (command instanceof Command.RingBack ringBack) {
            CallbackActions.ringBack(turn, call, ringBack);
        } else if (command instanceof Command.AcknowledgeAlerts) {
            AlertRules.acknowledge(turn, call, command.by());
        } else if (command instanceof Command.OnReferral referral) {
            Conferences.change(turn, call, referral);
        } else if (command instanceof Command.OnTty tty) {
            TtyActions.change(turn, call, tty);
        }
    }

    /** O5. */
    public static void dispose(Turn turn, Call call, Disposition disposition, String by) {
        if (call.disposition() == disposition) {
            return;
        }
        Refusal.unless(
                call.answer() != null || !disposition.settlesNeed(),
                "Nobody answered this call, so nobody can say that it was " + disposition.words() + ".");
        Refusal.unless(
                disposition != Disposition.MISDIAL || call.hadContact(),
                "A misdial is a caller who stayed and said so. No contact was made on this call.");
        boolean signOfNeed = call.hasEvidence() || !call.warnings().isEmpty();
        Refusal.unless(
                !signOfNeed || (disposition != Disposition.MISDIAL && disposition != Disposition.UNINTENTIONAL),
                "There is a sign of need on this call, so it cannot be " + disposition.words() + ".");
        turn.put(call.withDisposition(disposition));
        Commands.tell(turn, call.id(), disposition.finding(), by);
    }

    public static void decide(Turn turn, Call call, Finding finding, Command command) {
        turn.put(call);
        turn.note(call.id(), finding, command.by());
    }

    private static void setOutcome(Turn turn, Call call, Command.SetOutcome set) {
        Verdict verdict = Verdict.byPerson(set.outcome());
        Refusal.unless(
                !call.isLive() || (call.isConnected() && set.outcome() == Outcome.OPEN_LINE) || call.verdict() != null,
                "While a call is up, it can only be declared an open line, and only once it is answered.");
        if (verdict.repeats(call.verdict())) {
            return;
        }
        decide(turn, call.withVerdict(verdict), verdict.finding(), set);
    }

    private static void reportRecord(Turn turn, Call call, Command.ReportRecord report) {
        String problem = report.problem().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        String correction = report.correction() == null ? "" : " " + Words.sentence(report.correction());
        RecordReport filed =
                new RecordReport(turn.now, report.by(), report.problem(), report.correction(), call.caller());
        decide(
                turn,
                call.withReport(filed),
                Code.RECORD_REPORTED.of(problem, correction),
                report);
    }
}
