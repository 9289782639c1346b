package org.ringback.core.model.call;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.scene.SceneLink;
import org.ringback.core.policy.Finding;

/**
 * A call's place in its case.
 *
 * @param told what the incident was last told of the call, so that only news is added
 * @param parted it joined an incident, and proved to be another caller's (I7)
 * @param sharedCallback another call's callback, which answers this call too (C5)
 * @param verified the place that its mark of a verified address was set for (I10)
 * @param scene null unless it came from one (G5)
 */
@RecordBuilder
public record CaseLink(
        @Nullable IncidentId incidentId,
        List<Finding> told,
        boolean parted,
        @Nullable CallbackId sharedCallback,
        @Nullable Place verified,
        @Nullable SceneLink scene)
        implements CaseLinkBuilder.With {
    static final CaseLink NONE = new CaseLink(null, List.of(), false, null, null, null);
}
