package org.ringback.feature.scenes;

import static org.ringback.http.access.Permission.KEEP_INCIDENTS;
import static org.ringback.http.access.Permission.TAKE_CALLS;
import static org.ringback.http.access.Permission.WATCH;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringback.core.centre.Centre;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.SceneId;
import org.ringback.core.model.Refusal;
import org.ringback.core.scene.SceneCommand;
import org.ringback.core.scene.SceneStatus;
import org.ringback.core.turn.Command;
import org.ringback.engine.Engine;
import org.ringback.engine.port.Archive;
import org.ringback.feature.Services;
import org.ringback.http.Paging;
import org.ringback.http.Request;
import org.ringback.http.Route;
import org.ringback.http.Routes;
import org.ringback.http.access.Permission;

/** G5: reading scenes, and deciding on them. They are in the rules' memory, so none of this needs the database. */
public final class SceneRoutes {
    private static final int LONGEST_REASON = 400;

    private final Engine engine;

    private SceneRoutes(Engine engine) {
        this.engine = engine;
    }

    public static void mount(Services services) {
        services.feed().onRecords(new SceneEvents(services)::see);
        new SceneRoutes(services.engine()).mount(services.routes());
    }

    private void mount(Routes routes) {
        routes.get("/scenes", WATCH, "The scenes that are suggested, confirmed, or over and still owed callbacks.")
                .lists(SceneView.class, this::list);
        on(
                routes.post("/scenes/:id/confirm", KEEP_INCIDENTS, "Confirms a suggested scene as an incident's.")
                        .body("incidentId"),
                SceneRoutes::confirm);
        on(
                routes.post(
                                "/scenes/:id/decline",
                                TAKE_CALLS,
                                "Declines the bystanders' callbacks that are still to go.")
                        .body("reason"),
                request -> new SceneCommand.DeclineRest(
                        request.by(), id(request), request.body().text("reason", LONGEST_REASON)));
        on(
                routes.post("/scenes/:id/end", KEEP_INCIDENTS, "Ends a scene before its incident is closed."),
                request -> new SceneCommand.End(request.by(), id(request)));
    }

    private static Command confirm(Request request) {
        IncidentId incident = new IncidentId(request.body().text("incidentId"));
        if (request.seals().covers(incident) && !request.actor().may(Permission.SUPERVISE)) {
            throw Refusal.notFound("incident", incident);
        }
        return new SceneCommand.Confirm(request.by(), id(request), incident);
    }

    private CompletableFuture<Paging.Listing<SceneView>> list(Request request) {
        Archive.Range range = request.range();
        return engine.read(centre -> centre.scenes(Instant.now())).thenApply(all -> {
            List<SceneStatus> rest =
                    all.stream().filter(scene -> isAfter(scene, range.after())).toList();
            List<SceneStatus> page = rest.subList(0, Math.min(rest.size(), range.limit()));
            Archive.Cursor next = page.size() < rest.size() ? cursor(page.get(page.size() - 1)) : null;
            return Paging.listing(new Archive.Page<>(page, next), SceneView::of);
        });
    }

    private static Archive.Cursor cursor(SceneStatus scene) {
        return new Archive.Cursor(scene.since(), scene.id().value());
    }

    private static boolean isAfter(SceneStatus scene, Archive.@Nullable Cursor last) {
        return last == null
                || Comparator.comparing(Archive.Cursor::at)
                                .thenComparing(Archive.Cursor::id)
                                .compare(cursor(scene), last)
                        < 0;
    }

    /** R4: the scene of a sealed incident is answered for as one that does not exist. */
    private void on(Route route, Function<Request, Command> command) {
        route.gives(SceneView.class, request -> {
            Command asked = command.apply(request);
            return engine.read(centre -> view(centre, request)).thenCompose(scene -> {
                if (!request.maySee(scene)) {
                    throw Refusal.notFound("scene", scene.id());
                }
                return engine.execute(asked, centre -> view(centre, request));
            });
        });
    }

    private static SceneView view(Centre centre, Request request) {
        return centre.scene(id(request), Instant.now())
                .map(SceneView::of)
                .orElseThrow(() -> Refusal.notFound("scene", request.id()));
    }

    private static SceneId id(Request request) {
        return new SceneId(request.id());
    }
}
