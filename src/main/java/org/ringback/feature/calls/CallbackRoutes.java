package org.ringback.feature.calls;

import static org.ringback.http.access.Permission.TAKE_CALLS;
import static org.ringback.http.access.Permission.WATCH;

import java.util.function.Function;
import org.ringback.core.callback.CallbackCommand;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.turn.Command;
import org.ringback.engine.Engine;
import org.ringback.engine.port.Archive;
import org.ringback.http.Paging;
import org.ringback.http.Request;
import org.ringback.http.Route;
import org.ringback.http.Routes;

/** Reading callbacks, and deciding on them. */
final class CallbackRoutes {
    private final Routes routes;
    private final Engine engine;
    private final Archive archive;

    CallbackRoutes(Routes routes, Engine engine, Archive archive) {
        this.routes = routes;
        this.engine = engine;
        this.archive = archive;
    }

    void mount() {
        routes.get("/callbacks", WATCH, "All callbacks, or one incident's.")
                .query("incidentId")
                .lists(
                        CallbackView.class,
                        request -> archive.callbacks(
                                        request.parameter("incidentId")
                                                .map(IncidentId::new)
                                                .orElse(null),
                                        request.range())
                                .thenApply(page -> Paging.listing(page, CallbackView::of)));
        on(
                post("approve", "Releases a held callback.").body("hold", "revision"),
                request -> new CallbackCommand.Approve(
                        request.by(),
                        id(request),
                        request.body().optionalChoice("hold", HoldReason.class).orElse(null)));
        on(
                post("decline", "Cancels a callback that is not yet dialled.").body("reason", "revision"),
                request -> new CallbackCommand.Decline(
                        request.by(), id(request), request.body().text("reason")));
        on(
                post("result", "Says who answered.").body("answeredBy", "revision"),
                request -> new CallbackCommand.SayWhoAnswered(
                        request.by(), id(request), request.body().choice("answeredBy", AnsweredBy.class)));
    }

    private Route post(String action, String summary) {
        return routes.post("/callbacks/:id/" + action, TAKE_CALLS, summary);
    }

    private void on(Route route, Function<Request, Command.OnCallback> command) {
        route.gives(
                CallbackView.class,
                request -> engine.execute(
                        request.asSeen(command.apply(request)),
                        centre -> CallbackView.of(centre.callback(id(request)).orElseThrow())));
    }

    private static CallbackId id(Request request) {
        return new CallbackId(request.id());
    }
}
