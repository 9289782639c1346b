package org.ringback.feature.positions;

import java.nio.file.Path;
import java.time.Clock;
import org.ringback.feature.Services;

/** Wires up the positions. */
public final class PositionsWiring {
    private PositionsWiring() {}

    public static void mount(Services services, Path dataFolder) {
        services.feed().onFloor(floor -> services.events().publish("floor", floor));
        Seating seating = services.teardown().add(new Seating(dataFolder, Clock.systemUTC()));
        services.inbox().accept(seating.recovered());
        new PositionRoutes(services.routes(), services.engine(), seating).mount();
    }
}
