package org.ringback.feature.calls;

import java.util.Map;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.core.policy.Policy;
import org.ringback.engine.Engine;
import org.ringback.engine.port.Archive;
import org.ringback.feature.Services;
import org.ringback.http.Json;
import org.ringback.http.Routes;

/** Wires up calls and callbacks: their routes, and the screen pop. */
public final class CallsWiring {
    private CallsWiring() {}

    /** Writes these as a screen would get them, and shows nobody. The first view of each kind is slow. */
    public static void rehearse(Records records, Policy policy) {
        new RecordEvents(policy.timeZone(), Map::of)
                .of(records, new RecordSet())
                .forEach(event -> Json.write(event.view().apply(event.kept())));
    }

    public static void mount(Services services) {
        Routes routes = services.routes();
        Engine engine = services.engine();
        Archive archive = services.store().archive();
        services.feed()
                .onChanges((changed, replaced) -> services.events()
                        .publishTogether(
                                new RecordEvents(engine.policy().timeZone(), routes.seals()).of(changed, replaced)));
        new CallRoutes(routes, engine, archive).mount();
        new CallbackRoutes(routes, engine, archive).mount();
        new SupervisionRoutes(routes, engine, archive).mount();
        new DeskRoutes(routes, engine, archive, services.audit()).mount();
        RecordReportRoutes.mount(routes, engine, archive);
    }
}
