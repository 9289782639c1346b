package org.ringback.feature.positions;

import java.time.Clock;
import org.ringback.feature.Services;
import org.ringback.storage.copy.LocalCopies;

/** Wires up the positions. */
public final class PositionsWiring {
    private PositionsWiring() {}

    public static void mount(Services services, LocalCopies copies) {
        services.feed().onFloor(floor -> services.events().publish("floor", floor));
        Seating seating = services.teardown().add(new Seating(copies, Clock.systemUTC()));
        services.inbox().accept(seating.recovered());
        new PositionRoutes(services.routes(), services.engine(), seating).mount();
    }
}
