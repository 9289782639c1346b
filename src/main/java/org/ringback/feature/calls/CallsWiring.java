package org.ringback.feature.calls;

import java.time.ZoneId;
import org.ringback.core.model.Records;
import org.ringback.engine.Engine;
import org.ringback.engine.port.Archive;
import org.ringback.feature.Services;
import org.ringback.feature.incidents.IncidentView;
import org.ringback.http.Routes;
import org.ringback.http.access.Seals;

/** Wires up calls and callbacks: their routes, and the screen pop. */
public final class CallsWiring {
    private CallsWiring() {}

    public static void mount(Services services) {
        Routes routes = services.routes();
        Engine engine = services.engine();
        Archive archive = services.store().archive();
        services.feed()
                .onRecords(changed -> pop(services, changed, engine.policy().timeZone()));
        new CallRoutes(routes, engine, archive).mount();
        new CallbackRoutes(routes, engine, archive).mount();
        new SupervisionRoutes(routes, engine, archive).mount();
        new DeskRoutes(routes, engine, archive, services.audit()).mount();
        RecordReportRoutes.mount(routes, engine, archive);
    }

    private static void pop(Services services, Records changed, ZoneId zone) {
        Seals seals = services.routes().seals();
        services.events().publishTogether(send -> {
            changed.calls().forEach(call -> send.accept("call", CallView.of(call, zone, seals)));
            changed.incidents().forEach(incident -> send.accept("incident", IncidentView.of(incident, zone, seals)));
            changed.callbacks().forEach(callback -> send.accept("callback", CallbackView.of(callback)));
        });
    }
}
