package org.ringback.feature.seals;

import org.ringback.core.history.HistoryEvent;
import org.ringback.feature.Services;

/** Wires up the routes that seal, and tells the rules of each seal. */
public final class SealsWiring {
    private SealsWiring() {}

    public static void mount(Services services, SealIndex seals, SqlSeals store) {
        seals.watch(() -> services.inbox().accept(new HistoryEvent.Restricted(seals.all())));
        new SealRoutes(store, services.audit(), services::historyChanged).mount(services.routes());
    }
}
