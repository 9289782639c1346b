package org.ringback.core.turn;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Source;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Verdict;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.model.history.History;
import org.ringback.core.policy.LineKind;

/**
 * All that the rules read from one call when they judge another. Two calls of one kind tell them the same, apart from
 * times and positions.
 *
 * @param grounds only those that are the call's own, apart from its being a text, which its course has
 */
record CallKind(
        @Nullable IncidentId incident,
        Identity identity,
        Course course,
        Checks checks,
        List<Ground> grounds,
        Set<Try> tries,
        boolean sharesCallback) {

    private record Identity(
            List<PhoneNumber> phones,
            Optional<PhoneNumber> own,
            Source source,
            Lookup lookup,
            boolean hasAddress,
            @Nullable Double radius) {}

    private record Course(
            LineKind line,
            boolean test,
            boolean fromTexter,
            Outcome outcome,
            boolean byPerson,
            @Nullable Disposition disposition,
            Hearing.@Nullable Contact contact) {}

    private record Checks(List<String> addresses, History.Status status, boolean checked, boolean needsCare) {}

    private record Try(
            PhoneNumber number,
            Callback.State state,
            boolean isVoid,
            @Nullable Result result,
            @Nullable AnsweredBy by) {}

    /** Empty for a call that no other can stand for: one that is unfinished, or that someone has added to. */
    static Optional<CallKind> of(Call call, List<Callback> callbacks) {
        Verdict verdict = call.verdict();
        if (verdict == null
                || isUnfinished(call)
                || hasAdditions(call)
                || callbacks.stream().anyMatch(it -> !it.isFinished() || it.byHand())) {
            return Optional.empty();
        }
        History history = call.history();
        Hearing hearing = call.hearing();
        return Optional.of(new CallKind(
                call.incidentId(),
                identity(call),
                new Course(
                        call.line(),
                        call.isTest(),
                        call.isFromTexter(),
                        verdict.outcome(),
                        verdict.byPerson(),
                        call.disposition(),
                        hearing == null ? null : hearing.contact()),
                new Checks(
                        history.query().addresses(),
                        history.status(),
                        history.checked(),
                        call.risk().needsCare()),
                call.risk().grounds().stream()
                        .filter(it -> it.own() && it.kind() != Ground.Kind.TEXTED)
                        .toList(),
                callbacks.stream()
                        .map(it -> new Try(it.number(), it.state(), it.isVoid(), it.result(), it.answeredBy()))
                        .collect(Collectors.toSet()),
                call.link().sharedCallback() != null));
    }

    /** It need not have been checked, so that redials cost no more while the database is down. */
    private static boolean isUnfinished(Call call) {
        return call.isLive() || call.lookup() == Lookup.PENDING || (call.isIncomplete() && call.incidentId() == null);
    }

    private static boolean hasAdditions(Call call) {
        return call.hasEvidence()
                || !call.judgement().marks().isEmpty()
                || !call.interview().replies().isEmpty()
                || call.location().transfer() != null
                || call.judgement().owesReleaseReason()
                || call.texts().textBack() != null
                || call.owesRelay()
                || call.isAlerting();
    }

    private static Identity identity(Call call) {
        Caller caller = call.caller();
        return new Identity(
                call.phones(),
                caller.ownNumber(),
                caller.source(),
                call.lookup(),
                caller.ownAddress().isPresent(),
                caller.ownPosition()
                        .or(call.location().bids()::lastOwnPosition)
                        .map(CallKind::roughRadius)
                        .orElse(null));
    }

    /** To a power of two, so that a close fix is not lost among wide ones. */
    private static double roughRadius(Fix fix) {
        return fix.uncertaintyMeters() == null ? Double.NaN : Math.getExponent(fix.uncertaintyMeters());
    }
}
