package org.ringback.feature.cad.eido;

import java.time.Instant;
import java.util.List;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Supplement;

/** A version of an incident, as the CAD knows it. */
public record Revision(int number, Instant at) {
    /** I8: every change to an incident is a supplement, so their number counts its revisions. */
    public static Revision of(Incident incident) {
        List<Supplement> supplements = incident.supplements();
        return new Revision(
                1 + supplements.size(),
                supplements.isEmpty()
                        ? incident.openedAt()
                        : supplements.get(supplements.size() - 1).at());
    }
}
