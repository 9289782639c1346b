package org.ringback.feature.seals;

import java.time.ZoneId;
import java.util.function.Supplier;
import org.ringback.core.history.HistoryEvent;
import org.ringback.feature.Services;

/** Wires up the routes that seal, and tells the rules of each seal. */
public final class SealsWiring {
    private SealsWiring() {}

    public static void mount(Services services, SealIndex seals, SqlSeals store) {
        seals.watch(() -> services.inbox().accept(new HistoryEvent.Restricted(seals.all())));
        Supplier<ZoneId> zone = () -> services.engine().policy().timeZone();
        new SealRoutes(store, services.audit(), services::historyChanged, zone).mount(services.routes());
    }
}
