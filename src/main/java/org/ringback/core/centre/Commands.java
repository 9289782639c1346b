package org.ringback.core.centre;

import java.util.Locale;
import org.ringback.core.call.Call;
import org.ringback.core.call.Mark;
import org.ringback.core.call.Outcome;
import org.ringback.core.call.RecordReport;
import org.ringback.core.call.Verdict;
import org.ringback.core.callback.Callback;
import org.ringback.core.callback.Result;
import org.ringback.core.incident.Incident;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;

/** Carries out what people ask for on calls and callbacks. */
final class Commands {
    private Commands() {}

    static void carryOut(Turn turn, Command command) {
        if (command instanceof Command.OnCall onCall) {
            onCall(turn, turn.call(onCall.call()), onCall);
            CallReview.review(turn, onCall.call());
        } else if (command instanceof Command.OnCallback onCallback) {
            Callback callback = turn.callback(onCallback.callback());
            onCallback(turn, callback, onCallback);
            CallReview.review(turn, callback.callId());
        } else if (command instanceof Command.OnIncident onIncident) {
            IncidentCommands.change(turn, onIncident);
        } else if (command instanceof Command.OpenIncident open) {
            IncidentCommands.open(turn, open);
        }
    }

    private static void onCall(Turn turn, Call call, Command.OnCall command) {
        if (command instanceof Command.SetOutcome set) {
            Verdict verdict = new Verdict(
                    set.outcome(), "A call taker judged it: " + set.outcome().words() + ".", true);
            Refusal.unless(
                    !call.isLive()
                            || (call.isConnected() && set.outcome() == Outcome.OPEN_LINE)
                            || call.verdict() != null,
                    "While a call is up, it can only be declared an open line, and only once it is answered.");
            decide(turn, call.withVerdict(verdict), verdict.finding(), command);
            if (!call.isLive() && !call.isIncomplete() && set.outcome() != Outcome.COMPLETED) {
                // A callback now follows, and the call has had no news of history since it ended.
                HistoryReview.ask(turn, turn.call(call.id()), call.history().query());
            }
        } else if (command instanceof Command.MarkCall mark) {
            Refusal.unless(
                    call.isLive() || mark.mark() != Mark.FINISHED, "The call has ended. Set its outcome instead.");
            if (!call.has(mark.mark())) {
                decide(turn, call.marked(mark.mark()), mark.mark().finding(), command);
                Risk.spreadWarning(turn, call);
            }
        } else if (command instanceof Command.Rebid) {
            LocationReview.whyNoRebid(turn, call).ifPresent(why -> Refusal.unless(false, why));
            LocationReview.rebid(turn, call);
            turn.note(call.id(), Rule.S4.finds("The location is asked for again."), command.by());
        } else if (command instanceof Command.ReportRecord report) {
            String problem = report.problem().name().toLowerCase(Locale.ROOT).replace('_', ' ');
            String correction = report.correction() == null ? "" : " " + Words.sentence(report.correction());
            RecordReport filed =
                    new RecordReport(turn.now, command.by(), report.problem(), report.correction(), call.caller());
            decide(
                    turn,
                    call.withReport(filed),
                    Rule.S1.finds("The record is reported to the provider (" + problem + ")." + correction),
                    command);
        } else if (command instanceof Command.SendTtyQuery) {
            Refusal.unless(call.tty().sending() == null, "Tones are going out now.");
            type(turn, call, turn.policy.tty().query());
            turn.note(call.id(), Rule.T2.finds("The TTY query is to be sent."), command.by());
        } else if (command instanceof Command.Type typed) {
            type(turn, call, typed.text());
            turn.note(call.id(), Rule.T3.finds("Typed for the caller: " + typed.text()), command.by());
        } else if (command instanceof Command.DeclineTtyQuery decline) {
            Refusal.unless(call.tty().withheld(), "No TTY query is awaiting a decision on this call.");
            Finding why = Rule.T2.finds("No TTY query: " + Words.sentence(decline.reason()));
            decide(
                    turn,
                    call.withTty(
                            call.tty().withTakenOver(true).withWithheld(false).withFailures(0)),
                    why,
                    command);
        } else if (command instanceof Command.ExplainRelease explain) {
            Refusal.unless(call.owesReleaseReason(), "No reason is owed for the release of this line.");
            Finding why = Rule.T5.finds("The line was released early: " + Words.sentence(explain.reason()));
            decide(turn, call.withOwesReleaseReason(false), why, command);
            turn.incidentOf(call)
                    .ifPresent(incident -> turn.put(incident.supplemented(turn.now, why.text(), command.by())));
        }
    }

    private static void onCallback(Turn turn, Callback callback, Command.OnCallback command) {
        String state = "It is " + callback.state() + ".";
        if (command instanceof Command.Approve approve) {
            Refusal.unless(callback.state() == Callback.State.HELD, "Only a held callback can be approved. " + state);
            Refusal.unless(
                    approve.seen() == null || approve.seen() == callback.hold(),
                    "The reason has changed. " + callback.account().text());
            turn.put(callback.approving(CallbackReview.clearance(turn, turn.call(callback.callId()), callback)
                    .open()));
            tell(turn, callback, Rule.C2.finds("The callback is approved."), command);
        } else if (command instanceof Command.Decline decline) {
            Refusal.unless(
                    !callback.isFinished() && !callback.wasDialled(),
                    "It is too late to decline this callback. " + state);
            Finding why = Rule.C2.finds("The callback is declined: " + Words.sentence(decline.reason()));
            turn.put(callback.withDeclined(true).withAccount(why));
            tell(turn, callback, why, command);
        } else if (command instanceof Command.SayWhoAnswered said) {
            Result result = callback.result();
            Refusal.unless(
                    result == Result.ANSWERED
                            || callback.answeredBy() != null
                            || (result == null && callback.wasDialled() && callback.isFinished()),
                    "This callback was not answered.");
            Finding who = said.who().finding(callback.number());
            turn.put(callback.withResult(said.who().result())
                    .withAnsweredBy(said.who())
                    .withAccount(who));
            tell(turn, callback, who, command);
        }
    }

    private static void type(Turn turn, Call call, String text) {
        Refusal.unless(call.isConnected(), "TTY needs an answered call that is still up.");
        turn.put(call.withTty(call.tty().typed(text)));
    }

    private static void decide(Turn turn, Call call, Finding finding, Command command) {
        turn.put(call);
        turn.note(call.id(), finding, command.by());
    }

    /** Puts a person's word on the timeline and in the incident under their name. */
    private static void tell(Turn turn, Callback callback, Finding finding, Command command) {
        turn.note(callback.callId(), finding, command.by());
        Incident incident = turn.incident(callback.incidentId());
        turn.put(incident.supplemented(turn.now, finding.text(), command.by()).having(finding));
    }
}
