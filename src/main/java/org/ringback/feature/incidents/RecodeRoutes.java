package org.ringback.feature.incidents;

import static org.ringback.http.access.Permission.KEEP_INCIDENTS;

import java.util.Locale;
import java.util.Optional;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.model.incident.RecodeReason;
import org.ringback.core.policy.Policy;
import org.ringback.engine.Engine;
import org.ringback.http.Body;
import org.ringback.http.Problem;
import org.ringback.http.Routes;

/** H6: recoding an incident. */
public final class RecodeRoutes {
    private RecodeRoutes() {}

    public static void mount(Routes routes, Engine engine) {
        IncidentCommandRoute.serve(
                engine,
                routes.post(
                                "/incidents/:id/recode",
                                KEEP_INCIDENTS,
                                "Gives an incident its final code, open or closed.")
                        .body("typeCode", "reason", "note", "revision"),
                (request, body) -> new IncidentCommand.Recode(
                        request.by(),
                        new IncidentId(request.id()),
                        typeCode(body),
                        body.optionalChoice("reason", RecodeReason.class).orElse(null),
                        body.optionalText("note").orElse(null)));
    }

    private static String typeCode(Body body) {
        return Optional.of(body.text("typeCode").toUpperCase(Locale.ROOT))
                .filter(Policy::isTypeCode)
                .orElseThrow(() -> Problem.inField("typeCode", "must be " + Policy.TYPE_CODE));
    }
}
