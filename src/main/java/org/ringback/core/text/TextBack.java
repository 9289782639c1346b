package org.ringback.core.text;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Source;
import org.ringback.core.history.HistoryRules;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.model.conversation.Texts;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Supplement;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Texting;
import org.ringback.core.risk.RiskRules;
import org.ringback.core.risk.gate.Clearance;
import org.ringback.core.risk.gate.Gate;
import org.ringback.core.risk.gate.Permit;
import org.ringback.core.text.transcript.Writing;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** X4: one text to a mobile whose callback reached nobody. It is saved, checked by the gate, and only then sent. */
public final class TextBack {
    private static final Set<Result> MISSED = EnumSet.of(Result.BUSY, Result.NO_ANSWER, Result.VOICEMAIL);

    private TextBack() {}

    private record Saved(CallId call) implements Event.OnCall {
        @Override
        public void record(Turn turn, Call call) {
            if (call.texts().textBack() == Texts.TextBack.SAVING) {
                move(turn, call, Texts.TextBack.CHECKING);
                HistoryRules.refresh(turn, call.id());
            }
        }
    }

    public static void review(Turn turn, Call call) {
        Texts.TextBack state = call.texts().textBack();
        if (state == null && turn.policy.texts().textBack().enabled()) {
            if (numberToText(turn, call).isPresent() && isFirstOnItsIncident(turn, call)) {
                move(turn, call, Texts.TextBack.SAVING);
                turn.emit(new Effect.WhenSaved(new Saved(call.id())));
            }
        } else if (state == Texts.TextBack.CHECKING) {
            numberToText(turn, call)
                    .filter(number -> turn.policy.texts().textBack().enabled())
                    .ifPresentOrElse(
                            number -> pass(turn, call, number),
                            () -> giveUp(turn, call, "it is no longer called for, or history was not checked in time"));
        }
    }

    /** Until then the call stays in memory, so that a reply finds its incident with the database down. */
    public static boolean awaitsReply(Turn turn, Call call) {
        return call.texts().textBack() == Texts.TextBack.SENT
                && call.transcript().entries().stream()
                        .filter(entry -> isTextBack(call, entry))
                        .flatMap(entry -> Stream.ofNullable(entry.at()))
                        .anyMatch(at -> turn.now.isBefore(
                                at.plus(turn.policy.texts().textBack().replyWithin())));
    }

    /** The call whose text-back a conversation from this number answers. */
    static Optional<CallId> answeredBy(Turn turn, PhoneNumber from) {
        return turn.state.callsFrom(from).stream()
                .map(turn::call)
                .filter(call -> call.caller().ownNumber().equals(Optional.of(from)) && awaitsReply(turn, call))
                .max(Comparator.comparing(Call::arrivedAt))
                .map(Call::id);
    }

    static void refused(Turn turn, Call call, int line, String why) {
        if (call.texts().textBack() == Texts.TextBack.SENT
                && isTextBack(call, call.transcript().entries().get(line))) {
            tell(turn, call.id(), Code.TEXT_BACK_REFUSED.of(why));
        }
    }

    static void resume(Turn turn, Call call) {
        Texts.TextBack state = call.texts().textBack();
        if (state == Texts.TextBack.SAVING || state == Texts.TextBack.CHECKING) {
            move(turn, call, Texts.TextBack.NOT_SENT);
            tell(turn, call.id(), Code.TEXT_BACK_UNSURE.of());
        }
    }

    private static void pass(Turn turn, Call call, PhoneNumber number) {
        Gate gate = RiskRules.gate(turn, call);
        Clearance clearance = gate.ofQuery();
        Optional<Permit.Text> permit = gate.permitTextBack(number);
        HoldReason hold = clearance.hold();
        if (hold != null && hold.isRisk()) {
            giveUp(turn, call, "it could give away a caller who may be at risk");
        } else if (permit.isPresent()) {
            boolean bySip = turn.policy.texts().textBack().by() == Texting.Route.SIP;
            move(turn, call, Texts.TextBack.SENT);
            Writing.textBack(
                    turn, turn.call(call.id()), permit.get(), bySip ? Carrier.MESSAGE : Carrier.GATEWAY, number);
            tell(turn, call.id(), Code.TEXTED_BACK.of(number.display()));
        } else if (clearance.isClear()) {
            HistoryRules.refreshUnlessAwaited(turn, call.id());
        }
    }

    /** Nothing once the moment has passed, or the caller has been in touch or is about to be. */
    private static Optional<PhoneNumber> numberToText(Turn turn, Call call) {
        if (call.isLive()
                || call.isText()
                || !call.isIncomplete()
                || call.isDisposedOf()
                || call.caller().source() != Source.WIRELESS
                || turn.incidentOrSceneOf(call).filter(Incident::isOpen).isEmpty()) {
            return Optional.empty();
        }
        return turn.callbacksOf(call.id()).stream()
                .filter(Callback::wasDialled)
                .reduce((older, newer) -> newer)
                .filter(last -> last.result() != null && MISSED.contains(last.result()))
                .filter(last -> last.finishedAt() != null
                        && !turn.watch(call.id())
                                .reached(last.finishedAt()
                                        .plus(turn.policy.callbacks().lateAfter())))
                .filter(last -> turn.otherCallsFrom(call)
                        .noneMatch(other ->
                                other.isLive() || (other.arrivedAt().isAfter(last.createdAt()) && other.hadContact())))
                .map(Callback::number)
                .filter(number -> call.caller().ownNumber().equals(Optional.of(number)));
    }

    /** A scene's incident has many phones, and each may have one. */
    private static boolean isFirstOnItsIncident(Turn turn, Call call) {
        return turn.otherCallsFrom(call)
                .filter(other -> Objects.equals(other.incidentId(), call.incidentId()))
                .allMatch(other -> other.texts().textBack() == null);
    }

    /** It is the one message that the rules themselves send on a voice call. */
    private static boolean isTextBack(Call call, TextEntry entry) {
        return entry.delivery() != null
                && entry.by() == null
                && (entry.carrier() == Carrier.MESSAGE || entry.carrier() == Carrier.GATEWAY)
                && !call.isText();
    }

    private static void giveUp(Turn turn, Call call, String why) {
        move(turn, call, Texts.TextBack.NOT_SENT);
        tell(turn, call.id(), Code.TEXT_BACK_NOT_SENT.of(why));
    }

    private static void move(Turn turn, Call call, Texts.TextBack state) {
        turn.put(call.withTexts(texts -> texts.withTextBack(state)));
    }

    private static void tell(Turn turn, CallId id, Finding finding) {
        turn.note(id, finding);
        turn.incidentOf(turn.call(id))
                .ifPresent(incident -> turn.put(
                        incident.having(new Supplement(turn.now, finding.text(), null, Supplement.Kind.ROUTINE))));
    }
}
