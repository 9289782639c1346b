package org.ringback.feature.calls;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ringback.core.lists.Lists;
import org.ringback.core.model.GrowingLists;
import org.ringback.core.model.RecordLookup;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;
import org.ringback.feature.incidents.IncidentView;
import org.ringback.http.EventStream.RecordEvent;
import org.ringback.http.access.Seals;

/** Turns the rules' changes into events for the screens. It runs within the engine's turn, and so makes no view yet. */
record RecordEvents(ZoneId zone, Seals seals) {
    /** A version of a record shares most of itself with the next, but not the lists that point to the entries. */
    private static final int BYTES_A_VERSION = 2000;

    private static final int BYTES_AN_ENTRY = 8;
    private static final Set<String> SHOWN = Set.of(
            GrowingLists.TRAIL,
            GrowingLists.TIMELINE,
            GrowingLists.TRANSCRIPT,
            GrowingLists.SUPPLEMENTS,
            GrowingLists.CALL_IDS);

    List<RecordEvent> of(Records changed, RecordLookup replaced) {
        List<RecordEvent> events = new ArrayList<>();
        for (Call call : changed.calls()) {
            events.add(new RecordEvent(
                    "call",
                    call.id(),
                    bytes(GrowingLists.OF_CALL.entries(call)),
                    kept -> CallView.of(call, zone, seals, kept),
                    shown(GrowingLists.OF_CALL.kept(replaced.find(call.id()).orElse(null), call))));
        }
        for (Incident incident : changed.incidents()) {
            events.add(new RecordEvent(
                    "incident",
                    incident.id(),
                    bytes(GrowingLists.OF_INCIDENT.entries(incident)),
                    kept -> IncidentView.of(incident, zone, seals, kept),
                    shown(kept(replaced.find(incident.id()).orElse(null), incident))));
        }
        for (Callback callback : changed.callbacks()) {
            events.add(new RecordEvent(
                    "callback", callback.id(), bytes(0), kept -> CallbackView.of(callback), GrowingLists.Kept.NOTHING));
        }
        return events;
    }

    /** The API lists an incident's own calls and its scene's together. */
    private static GrowingLists.Kept kept(@Nullable Incident earlier, Incident incident) {
        GrowingLists.Kept kept = GrowingLists.OF_INCIDENT.kept(earlier, incident);
        if (earlier == null || incident.bystanders().isEmpty() || kept.counts().isEmpty()) {
            return kept;
        }
        Map<String, Integer> counts = new TreeMap<>(kept.counts());
        counts.put(GrowingLists.CALL_IDS, Lists.sharedStart(earlier.allCallIds(), incident.allCallIds()));
        return new GrowingLists.Kept(counts);
    }

    private static int bytes(int entries) {
        return BYTES_A_VERSION + BYTES_AN_ENTRY * entries;
    }

    private static GrowingLists.Kept shown(GrowingLists.Kept kept) {
        if (SHOWN.containsAll(kept.counts().keySet())) {
            return kept;
        }
        Map<String, Integer> counts = new TreeMap<>(kept.counts());
        counts.keySet().retainAll(SHOWN);
        return new GrowingLists.Kept(counts);
    }
}
