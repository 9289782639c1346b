package org.ringback.core.model.scene;

import io.soabase.recordbuilder.core.RecordBuilder;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.SceneId;
import org.ringback.core.model.history.Point;

/**
 * A call's part in a scene. A suggestion is stored nowhere else: it is the calls that have its id.
 *
 * @param former the incident that the call had opened before it joined
 * @param declined why the scene's callbacks were declined, if its own was among them
 */
@RecordBuilder
public record SceneLink(
        SceneId id,
        Point middle,
        Part part,
        @Nullable IncidentId former,
        @Nullable String declined) implements SceneLinkBuilder.With {
    /** It only moves forward. */
    public enum Part {
        /** The call came from there. */
        COUNTED,
        /** It is a bystander's, and has the scene's incident for its own. */
        JOINED,
        /** It proved to be no bystander's. */
        LEFT
    }

    public static SceneLink counted(SceneId id, Point middle) {
        return new SceneLink(id, middle, Part.COUNTED, null, null);
    }
}
