package org.ringback.feature.positions;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.position.Duty;
import org.ringback.core.model.position.Seat;
import org.ringback.core.policy.DirectoryEntry;
import org.ringback.core.position.SetDuty;
import org.ringback.engine.Engine;
import org.ringback.http.Paging;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Route;
import org.ringback.http.Routes;
import org.ringback.http.access.Permission;

/** The positions, and what call takers say of theirs. */
public final class PositionRoutes {
    private final Routes routes;
    private final Engine engine;
    private final Seating seating;

    public PositionRoutes(Routes routes, Engine engine, Seating seating) {
        this.seating = seating;
        this.routes = routes;
        this.engine = engine;
    }

    public void mount() {
        routes.get("/positions", Permission.WATCH, "Every position. There are none while the switch is out of sight.")
                .lists(
                        Seat.class,
                        request -> engine.read(
                                centre -> new Paging.Listing<>(centre.floor().seats(), null)));
        routes.get("/directory", Permission.WATCH, "Whom a call taker can bring into a call.")
                .lists(
                        DirectoryEntry.class,
                        request -> CompletableFuture.completedFuture(
                                new Paging.Listing<>(engine.policy().directory(), null)));
        on(post("sign-in", "Signs in, ready for calls."), Duty.READY);
        on(post("ready", "Takes calls again."), Duty.READY);
        on(post("not-ready", "Takes no calls, for one of the centre's reasons.").body("reason"), Duty.NOT_READY);
        on(post("wrap-up", "Takes no calls until ready, or until the longest wrap-up is over."), Duty.WRAP_UP);
        on(post("sign-out", "Signs out."), Duty.SIGNED_OUT);
    }

    public static PositionId own(Request request) {
        return Optional.ofNullable(request.actor().position())
                .orElseThrow(() -> new Problem(409, "Choose your position first."));
    }

    private Route post(String action, String summary) {
        return routes.post("/positions/:id/" + action, Permission.TAKE_CALLS, summary);
    }

    private void on(Route route, Duty duty) {
        route.gives(Seat.class, request -> {
            PositionId id = new PositionId(request.id());
            boolean seated = id.equals(request.actor().position());
            if (!seated && !request.actor().may(Permission.SUPERVISE)) {
                throw new Problem(
                        409, "You are not at position " + id + ". Only a supervisor can set another's position.");
            }
            String reason = duty == Duty.NOT_READY ? request.body().text("reason") : null;
            return engine.execute(new SetDuty(request.by(), id, duty, reason, seated), centre -> {
                        Seat seat = centre.floor().seats().stream()
                                .filter(it -> it.id().equals(id))
                                .findFirst()
                                .orElseThrow();
                        return seating.save(centre.people()).thenApply(saved -> seat);
                    })
                    .thenCompose(saving -> saving);
        });
    }
}
