package org.ringback.core.incident;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.ringback.core.model.incident.Attention;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.turn.Turn;

/** I11: an incident that has changed since a dispatcher acted on it needs one again. */
final class Redispatch {
    private Redispatch() {}

    static Incident review(Turn turn, Incident incident) {
        Attention.Seen seen = incident.attention().seen();
        if (seen == null || !incident.isOpen()) {
            return incident;
        }
        if (seen.place() == null) {
            return review(
                    turn,
                    incident.withAttention(incident.attention()
                            .withSeen(new Attention.Seen(seen.response(), incident.place(), seen.helpAsked()))));
        }
        List<Attention.Change> changes = incident.changes();
        if (changes.isEmpty()) {
            return incident.withAttended(true);
        }
        // T5: whoever has arrived is at the old place.
        boolean moved = seen.place().isKnown()
                && changes.stream().anyMatch(change -> change.kind() == Attention.Change.Kind.MOVED);
        Incident next = moved ? incident.withOnSceneAt(null) : incident;
        if (!incident.attended()) {
            return next;
        }
        Finding again = Code.NEEDS_DISPATCHER_AGAIN.of(
                changes.stream().map(Attention.Change::text).collect(joining(" ")));
        turn.callsOf(incident).forEach(call -> turn.note(call, again));
        return next.withAttended(false)
                .withAttention(next.attention().withSince(turn.now))
                .supplemented(turn.now, again.text(), null);
    }
}
