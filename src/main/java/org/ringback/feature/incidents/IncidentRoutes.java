package org.ringback.feature.incidents;

import static org.ringback.http.access.Permission.KEEP_INCIDENTS;
import static org.ringback.http.access.Permission.WATCH;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringback.core.attention.AcknowledgeIncidentAlerts;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.incident.Owed;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Response;
import org.ringback.core.policy.Policy;
import org.ringback.core.turn.Command;
import org.ringback.engine.Cases;
import org.ringback.engine.Engine;
import org.ringback.engine.port.Archive;
import org.ringback.http.Body;
import org.ringback.http.Paging;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Route;
import org.ringback.http.Routes;
import org.ringback.http.access.Permission;

/** Reading, opening and keeping incidents. */
public final class IncidentRoutes {
    private final Routes routes;
    private final Engine engine;
    private final Archive archive;

    /** @param owed a sentence for each thing */
    record OwedView(List<String> owed) {}

    public IncidentRoutes(Routes routes, Engine engine, Archive archive) {
        this.routes = routes;
        this.engine = engine;
        this.archive = archive;
    }

    public void mount() {
        routes.get("/incidents", WATCH, "All incidents, or those of one status.")
                .query("status")
                .lists(
                        IncidentView.class,
                        request -> archive.incidents(isOpen(request), request.range())
                                .thenApply(page -> Paging.listing(page, this::view)));
        routes.get("/incidents/:id", WATCH, "One incident.")
                .gives(
                        IncidentView.class,
                        request -> archive.caseOf(id(request)).thenApply(found -> view(found.incident(id(request)))));
        routes.post("/incidents", KEEP_INCIDENTS, "Opens an incident.")
                .body("typeCode", "text", "address", "callbackNumber", "priority", "contact", "callId")
                .creating()
                .gives(IncidentView.class, this::open);
        on(
                post("supplements", "Adds to an incident.").body("text"),
                request -> new IncidentCommand.AddSupplement(
                        request.by(), id(request), request.body().text("text")));
        on(
                post(
                                "amend",
                                "Sets an incident's fields. `clear` takes back a priority, address or number that was set.")
                        .body("typeCode", "priority", "contact", "address", "callbackNumber", "clear", "revision"),
                request -> new IncidentCommand.Amend(
                        request.by(), id(request), overrides(request.body()), cleared(request.body())));
        on(
                post("dispatch", "Marks that officers have been sent.").body("units", "revision"),
                request -> new IncidentCommand.MarkDispatched(
                        request.by(),
                        id(request),
                        request.body().optionalText("units").orElse(null)));
        on(
                post("requests/done", "Marks a broadcast, a cancel request or an ambulance request as done.")
                        .body("kind", "revision"),
                request -> new IncidentCommand.FinishRequest(
                        request.by(), id(request), request.body().choice("kind", DispatchRequest.Kind.class)));
        on(
                post("on-scene", "Marks the officers' arrival.").body("revision"),
                request -> new IncidentCommand.MarkOnScene(request.by(), id(request)));
        on(
                post("close", "Closes an incident. A close from CAD leaves its callbacks running.")
                        .body("reason", "fromCad", "revision"),
                request -> new IncidentCommand.Close(
                        request.by(),
                        id(request),
                        request.body().text("reason"),
                        request.body().flag("fromCad")));
        routes.get("/incidents/:id/owed", WATCH, "What would be left undone if it were closed now.")
                .gives(
                        OwedView.class,
                        request -> Cases.of(engine, archive)
                                .find(id(request))
                                .thenApply(found -> new OwedView(Owed.on(found.incident(id(request)), found))));
        on(
                routes.post(
                                "/incidents/:id/alerts/acknowledge",
                                Permission.SUPERVISE,
                                "Acknowledges the alerts of an incident that has no call.")
                        .body("seen"),
                request -> new AcknowledgeIncidentAlerts(
                        request.by(),
                        id(request),
                        request.body().optionalCount("seen").orElse(Integer.MAX_VALUE)));
    }

    private static @Nullable Boolean isOpen(Request request) {
        return request.parameter("status")
                .map(status -> switch (status.toUpperCase(Locale.ROOT)) {
                    case "OPEN" -> true;
                    case "CLOSED" -> false;
                    default -> throw Problem.badRequest("status must be OPEN or CLOSED.");
                })
                .orElse(null);
    }

    private CompletableFuture<IncidentView> open(Request request) {
        Body body = request.body();
        Overrides given = overrides(body);
        if (given.typeCode() == null) {
            throw Problem.inField("typeCode", "is required");
        }
        IncidentId id = new IncidentId("inc-" + UUID.randomUUID());
        Command open = new IncidentCommand.Open(
                request.by(),
                id,
                body.text("text"),
                given,
                body.optionalText("callId").map(CallId::new).orElse(null));
        request.context().response().putHeader("Location", "/api/v1/incidents/" + id);
        return execute(open, id);
    }

    private static Overrides overrides(Body body) {
        return new Overrides(
                body.optional(
                                "typeCode",
                                Policy.TYPE_CODE,
                                text -> Optional.of(text.toUpperCase(Locale.ROOT))
                                        .filter(Policy::isTypeCode))
                        .orElse(null),
                body.optional(
                                "priority",
                                Policy.PRIORITY,
                                text -> Optional.of(text)
                                        .filter(digit -> digit.matches("\\d"))
                                        .map(Integer::valueOf))
                        .orElse(null),
                body.optionalChoice("contact", Response.Contact.class).orElse(null),
                body.optional(
                                "address",
                                "up to 400 characters",
                                text -> Optional.of(text).filter(line -> line.length() <= 400))
                        .orElse(null),
                body.optionalNumber("callbackNumber").orElse(null));
    }

    private static Set<Overrides.Field> cleared(Body body) {
        return body.has("clear") ? Set.copyOf(body.choices("clear", Overrides.Field.class)) : Set.of();
    }

    private Route post(String action, String summary) {
        return routes.post("/incidents/:id/" + action, KEEP_INCIDENTS, summary);
    }

    private void on(Route route, Function<Request, Command.OnIncident> command) {
        route.gives(IncidentView.class, request -> execute(request.asSeen(command.apply(request)), id(request)));
    }

    private CompletableFuture<IncidentView> execute(Command command, IncidentId id) {
        return engine.execute(command, centre -> view(centre.incident(id).orElseThrow()));
    }

    private IncidentView view(Incident incident) {
        return IncidentView.of(incident, engine.policy().timeZone(), routes.seals());
    }

    private static IncidentId id(Request request) {
        return new IncidentId(request.id());
    }
}
