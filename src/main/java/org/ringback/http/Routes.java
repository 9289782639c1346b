package org.ringback.http;

import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.ringback.http.access.Permission;
import org.ringback.http.access.Seals;
import org.ringback.http.access.Visibility;

/** The routes under {@code /api/v1}. Each says who may use it, what it takes and what it gives. */
public final class Routes {
    public static final String BASE = "/api/v1";

    private static final int MOST_LARGE_BODIES = 8;

    final Router router;
    final IdempotencyKeys idempotency;
    final AuditTrail auditTrail;
    final Visibility guard;

    private final List<Route> declared = new ArrayList<>();
    private final Semaphore largeBodies = new Semaphore(MOST_LARGE_BODIES);

    Routes(Router router, IdempotencyKeys idempotency, AuditTrail auditTrail, Visibility guard) {
        this.guard = guard;
        this.router = router;
        this.idempotency = idempotency;
        this.auditTrail = auditTrail;
    }

    public Route get(String path, Permission permission, String summary) {
        return declare(new Route(this, HttpMethod.GET, path, permission, summary));
    }

    public Route post(String path, Permission permission, String summary) {
        return declare(new Route(this, HttpMethod.POST, path, permission, summary));
    }

    public Route forAnyRole(HttpMethod method, String path, String summary) {
        return declare(new Route(this, method, path, null, summary));
    }

    public Route forAnyone(HttpMethod method, String path, String summary) {
        Route route = forAnyRole(method, path, summary);
        route.open = true;
        return route;
    }

    boolean isOpen(RoutingContext context) {
        return declared.stream()
                .anyMatch(route -> route.open
                        && route.method.equals(context.request().method())
                        && context.normalizedPath().equals(BASE + route.path));
    }

    /** A body is held in memory until it is answered, so only a few large ones may be on their way at once. */
    void admitLargeBody(RoutingContext context) {
        if (!largeBodies.tryAcquire()) {
            context.response().putHeader("Retry-After", "1");
            throw new Problem(429, "Too many files are being sent at once. Try again in a moment.");
        }
        context.addEndHandler(answeredOrGone -> largeBodies.release());
    }

    public Seals seals() {
        return guard.seals();
    }

    public List<Route> declared() {
        return List.copyOf(declared);
    }

    private Route declare(Route route) {
        declared.add(route);
        return route;
    }
}
