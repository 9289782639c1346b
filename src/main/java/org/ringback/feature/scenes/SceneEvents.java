package org.ringback.feature.scenes;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ringback.core.centre.Centre;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.SceneId;
import org.ringback.core.model.Records;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;
import org.ringback.feature.Services;

/** Tells the screens of each scene that a turn may have changed. Changes that come together share one event. */
final class SceneEvents {
    private final Services services;
    /** Only the engine's thread uses these. */
    private final Set<SceneId> scenes = new HashSet<>();

    private final Set<IncidentId> incidents = new HashSet<>();

    SceneEvents(Services services) {
        this.services = services;
    }

    void see(Records changed) {
        boolean asked = !scenes.isEmpty() || !incidents.isEmpty();
        changed.calls().stream()
                .flatMap(call -> Stream.ofNullable(call.link().scene()))
                .forEach(link -> scenes.add(link.id()));
        changed.incidents().stream()
                .flatMap(incident -> Stream.ofNullable(incident.scene()))
                .forEach(scene -> scenes.add(scene.id()));
        changed.callbacks().stream()
                .filter(Callback::isToBystander)
                .flatMap(callback -> Stream.ofNullable(callback.incidentId()))
                .forEach(incidents::add);
        boolean news = !scenes.isEmpty() || !incidents.isEmpty();
        // An inbox that is full refuses the read. The next change then asks again.
        if (!asked && news && services.engine().read(this::publish).isCompletedExceptionally()) {
            scenes.clear();
            incidents.clear();
        }
    }

    private int publish(Centre centre) {
        incidents.stream()
                .flatMap(id -> centre.incident(id).map(Incident::scene).stream())
                .forEach(scene -> scenes.add(scene.id()));
        List<SceneId> changed = List.copyOf(scenes);
        scenes.clear();
        incidents.clear();
        changed.stream()
                .flatMap(id -> centre.scene(id, Instant.now()).stream())
                .forEach(scene -> services.events().publish("scene", SceneView.of(scene)));
        return changed.size();
    }
}
