package org.ringback.core.history;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Matching;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** I11: checks the history of an incident that was opened with no call, by every place and number that it has had. */
public final class IncidentHistory {
    private IncidentHistory() {}

    public static void review(Turn turn, Incident incident) {
        History history = incident.history();
        if (history == null || !incident.isOpen()) {
            return;
        }
        String place = incident.overrides().address();
        HistoryQuery query = incident.overrides().addTo(history.query()).bounded();
        History placed = HistoryRules.headedBy(
                        history, query, Place.of(place, List.of(), turn.policy.incidents()), place)
                .withUnreadPlace(place != null && !query.addresses().contains(place));
        turn.put(incident.withHistory(placed));
        Instant failedAt = history.failedAt();
        if (!query.equals(history.query())
                || (failedAt != null && turn.watch(incident.id()).reached(failedAt.plus(HistoryRules.RETRY_AFTER)))) {
            ask(turn, incident, placed.asking(query));
        }
    }

    /** History may have changed while the server was down, and no check that was asked then will be answered. */
    public static void resume(Turn turn, Incident incident) {
        refresh(turn, incident);
        turn.wake(turn.now, incident.id().value(), new Event.WakeIncident(incident.id()));
    }

    /** R3: checks again those in hand that a change of history bears on. */
    static void refreshEach(Turn turn, Predicate<Incident> affected) {
        turn.state.records.incidents.values().stream()
                .filter(incident -> incident.history() != null)
                .map(incident -> turn.incident(incident.id()))
                .filter(affected)
                .forEach(incident -> refresh(turn, incident));
    }

    /** Whether the record matches it now, or did at its last check. */
    static boolean isTouchedBy(Turn turn, Incident incident, PriorIncident record) {
        History history = incident.history();
        return history != null
                && !incident.id().equals(record.id())
                && (incident.cited().contains(record.id())
                        || !Matching.of(
                                        history.query(),
                                        new Found(List.of(record), history.pastAddresses(), 0).on(MapInForce.of(turn)),
                                        HistoryScope.of(turn.policy, turn.now))
                                .isEmpty());
    }

    private static void refresh(Turn turn, Incident incident) {
        History history = incident.history();
        if (history != null && incident.isOpen() && !history.query().equals(HistoryQuery.NOTHING)) {
            ask(turn, incident, history.asking(history.query()));
        }
    }

    private static void ask(Turn turn, Incident incident, History asking) {
        turn.put(incident.withHistory(asking));
        turn.emit(new Effect.CheckIncident(
                incident.id(), asking.check(), asking.query(), HistoryScope.of(turn.policy, turn.now)));
    }

    static void checked(Turn turn, Incident incident, int check, @Nullable Found found) {
        History history = incident.history();
        if (history != null && history.check() == check) {
            turn.put(incident.withHistory(
                    found == null
                            ? history.failed(turn.now)
                            : history.answered(found.without(incident.id()), HistoryScope.of(turn.policy, turn.now))));
            turn.review(incident.id());
        }
    }
}
