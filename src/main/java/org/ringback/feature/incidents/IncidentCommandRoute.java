package org.ringback.feature.incidents;

import java.util.function.BiFunction;
import org.ringback.core.id.IncidentId;
import org.ringback.core.turn.Command;
import org.ringback.engine.Engine;
import org.ringback.http.Body;
import org.ringback.http.Request;
import org.ringback.http.Route;

/** Serves a route that runs a command on the incident in its path, and answers with that incident. */
public final class IncidentCommandRoute {
    private IncidentCommandRoute() {}

    public static void serve(Engine engine, Route route, BiFunction<Request, Body, Command> command) {
        route.gives(IncidentView.class, request -> {
            IncidentId id = new IncidentId(request.id());
            return engine.execute(
                    request.asSeen(command.apply(request, request.body())),
                    centre -> IncidentView.of(
                            centre.incident(id).orElseThrow(), centre.policy().timeZone(), request.seals()));
        });
    }
}
