package org.ringback.feature.scenes;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.scene.Scene;
import org.ringback.core.scene.SceneStatus;

/**
 * A scene in the API.
 *
 * @param until when it is over, if no further call comes
 * @param calls how many have come from there, of any outcome
 * @param joined how many of those its incident has taken in
 */
record SceneView(
        String id,
        SceneStatus.State state,
        double latitude,
        double longitude,
        int radiusMeters,
        Instant since,
        Instant until,
        int calls,
        @Nullable IncidentId incidentId,
        @Nullable String confirmedBy,
        int joined,
        int callbacksOwed) {
    static SceneView of(SceneStatus scene) {
        Optional<Incident> incident = Optional.ofNullable(scene.incident());
        return new SceneView(
                scene.id().value(),
                scene.state(),
                scene.middle().latitude(),
                scene.middle().longitude(),
                scene.meters(),
                scene.since(),
                scene.until(),
                scene.calls(),
                incident.map(Incident::id).orElse(null),
                incident.map(Incident::scene).map(Scene::confirmedBy).orElse(null),
                scene.joined(),
                scene.callbacksOwed());
    }
}
