package org.ringback.core.incident;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Verdict;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Response;
import org.ringback.core.model.incident.Supplement;
import org.ringback.core.turn.Turn;

/** I3, I4 and I11: asks the dispatcher for a broadcast or a cancel, for as long as that holds. */
final class DispatchRequests {
    private DispatchRequests() {}

    static void review(Turn turn, Incident incident) {
        // G5: one call does not speak for a whole scene.
        if (!incident.isOpen() || incident.scene() != null) {
            return;
        }
        List<Call> calls = turn.caseOf(incident).calls();
        // I5's contact N only awaits a location, and nobody cancels it.
        boolean broadcast =
                incident.response().typeCode().equals(turn.policy.incidents().payphoneTypeCode())
                        && incident.response().contact() == Response.Contact.N
                        && calls.stream()
                                .anyMatch(call -> Assessment.of(call, incident.overrides(), turn.policy)
                                        .located());
        boolean broadcastMade = incident.request(DispatchRequest.Kind.BROADCAST)
                .filter(request -> !request.isOwed())
                .isPresent();
        Incident next = broadcastMade
                ? incident
                : keep(
                        turn,
                        incident,
                        DispatchRequest.Kind.BROADCAST,
                        Optional.of("Broadcast to all units, then cancel.").filter(text -> broadcast));

        List<Optional<String>> reasons = calls.stream()
                .map(call -> whyCancel(turn, call).or(() -> whyNotNeeded(incident, call)))
                .toList();
        Optional<String> reason = broadcast && broadcastMade
                ? Optional.of("it has been broadcast to all units")
                : reasons.stream().allMatch(Optional::isPresent) ? reasons.get(reasons.size() - 1) : Optional.empty();
        turn.put(
                keep(turn, next, DispatchRequest.Kind.CANCEL, reason.map(words -> "Cancel requested: " + words + ".")));
    }

    private static Incident keep(Turn turn, Incident incident, DispatchRequest.Kind kind, Optional<String> wanted) {
        if (wanted.isPresent() == incident.request(kind).isPresent()) {
            return incident;
        }
        String name = kind.name().toLowerCase(Locale.ROOT);
        return wanted.map(text -> incident.having(new DispatchRequest(kind, turn.now, text, null))
                        .supplemented(turn.now, text, null))
                .orElseGet(() -> incident.without(kind)
                        .supplemented(turn.now, "The " + name + " request no longer stands.", null));
    }

    private static Optional<String> whyCancel(Turn turn, Call call) {
        boolean notFound = Optional.ofNullable(call.link().sharedCallback())
                .flatMap(turn::find)
                .or(() -> turn.latestCallbackOf(call.id()))
                .filter(callback -> callback.answeredBy() == AnsweredBy.CANNOT_FIND_CALLER)
                .isPresent();
        return notFound
                ? Optional.of("the organisation cannot find the caller, and needs no help")
                : Optional.ofNullable(call.disposition())
                        .filter(it -> it.deniesNeed() && call.history().checked() && call.isDisposedOf())
                        .map(it -> "it was " + it.words());
    }

    /**
     * I11: it was opened for a call that seemed incomplete, and has no other ground. Unless a person says that the call
     * was completed, anything that a person has added or any risk to the caller counts as one.
     */
    private static Optional<String> whyNotNeeded(Incident incident, Call call) {
        Verdict verdict = call.verdict();
        boolean groundless = verdict != null
                && verdict.outcome() == Outcome.COMPLETED
                && incident.openedBy() == null
                && incident.overrides().typeCode() == null
                && !call.hasEvidence()
                && call.warnings().isEmpty()
                && (verdict.byPerson()
                        || (isUntouched(incident, call) && !call.risk().needsCare()));
        return Optional.of(
                        call.risk().needsCare()
                                ? "the call was completed, but the caller may be at risk"
                                : "the call was completed")
                .filter(reason -> groundless);
    }

    private static boolean isUntouched(Incident incident, Call call) {
        return incident.overrides().equals(Overrides.NONE)
                && call.interview().replies().isEmpty()
                && incident.supplements().stream().noneMatch(it -> it.kind() == Supplement.Kind.NOTE);
    }
}
