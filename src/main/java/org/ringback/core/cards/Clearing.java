package org.ringback.core.cards;

import java.util.List;
import java.util.Optional;
import org.ringback.core.id.CallId;
import org.ringback.core.incident.IncidentActions;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.cards.Interview;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.turn.Turn;

/**
 * H4: takes an answer back. A call's card and the dispatcher's show each other's answers, so it leaves both. Marks, a
 * domestic code and the keys of history stay (R2).
 */
final class Clearing {
    private Clearing() {}

    static void onCall(Turn turn, Call call, String question, String by) {
        clear(turn, List.of(call.id()), turn.incidentOf(call), question, by);
    }

    static void onIncident(Turn turn, Incident incident, String question, String by) {
        clear(turn, turn.callsOf(incident), Optional.of(incident), question, by);
    }

    private static void clear(Turn turn, List<CallId> calls, Optional<Incident> incident, String question, String by) {
        CardRules.question(turn, question);
        Interview shown = calls.stream()
                .map(id -> turn.call(id).interview())
                .reduce(incident.map(Incident::interview).orElse(Interview.UNBEGUN), Interview::and);
        shown.replyTo(question).ifPresent(reply -> {
            Finding withdrawn = Code.CARD_ANSWER_CLEARED.of(reply.finding());
            for (CallId id : calls) {
                turn.put(turn.call(id).withInterview(turn.call(id).interview().without(question)));
                turn.note(id, withdrawn, by);
                turn.review(id);
            }
            incident.ifPresent(it -> IncidentActions.settle(
                    turn,
                    withoutFields(it, Interview.UNBEGUN.having(reply))
                            .withInterview(it.interview().without(question))
                            .supplemented(turn.now, withdrawn.text(), by)));
        });
    }

    /** Drops an address or a number that is still the cleared one. Its calls' review puts back the network's. */
    private static Incident withoutFields(Incident incident, Interview cleared) {
        Overrides given = incident.overrides();
        Incident next = incident.withCallerKeys(incident.asPrior().keys().bounded());
        if (cleared.address().filter(it -> it.equals(given.address())).isPresent()) {
            // With no call to fall back on, the address that was typed before it stands again.
            String before = next.callerKeys().addresses().stream()
                    .filter(it -> incident.callIds().isEmpty() && !it.equals(given.address()))
                    .reduce((older, newer) -> newer)
                    .orElse(null);
            return next.withOverrides(given.withAddress(before)).withAddress(before);
        }
        if (cleared.number().filter(it -> it.equals(given.callbackNumber())).isPresent()) {
            return next.withOverrides(given.withCallbackNumber(null)).withCallbackNumber(null);
        }
        return incident;
    }
}
