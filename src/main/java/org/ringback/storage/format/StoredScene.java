package org.ringback.storage.format;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.SceneId;
import org.ringback.core.model.scene.Scene;
import org.ringback.core.model.scene.SceneLink;

/** A confirmed scene, as its incident's document holds it. */
record StoredScene(
        String id,
        StoredHistory.StoredPoint middle,
        int meters,
        Instant since,
        String confirmedBy,
        int calls,
        Instant lastAt,
        boolean ended) {
    static StoredScene of(Scene scene) {
        return new StoredScene(
                scene.id().value(),
                StoredHistory.StoredPoint.of(scene.middle()),
                scene.meters(),
                scene.since(),
                scene.confirmedBy(),
                scene.calls(),
                scene.lastAt(),
                scene.ended());
    }

    Scene toModel() {
        return new Scene(new SceneId(id), middle.toModel(), meters, since, confirmedBy, calls, lastAt, ended);
    }

    record StoredSceneLink(
            String id,
            StoredHistory.StoredPoint middle,
            SceneLink.Part part,
            @Nullable IncidentId former,
            @Nullable String declined) {
        static StoredSceneLink of(SceneLink link) {
            return new StoredSceneLink(
                    link.id().value(),
                    StoredHistory.StoredPoint.of(link.middle()),
                    link.part(),
                    link.former(),
                    link.declined());
        }

        SceneLink toModel() {
            return new SceneLink(new SceneId(id), middle.toModel(), part, former, declined);
        }
    }
}
