package org.ringback.edge.web;

import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import java.util.ArrayList;
import java.util.List;
import org.ringback.engine.access.Permission;

/** The routes under {@code /api/v1}. Each says who may use it, what it takes and what it gives. */
public final class Routes {
    private final Router router;
    private final List<Route> declared = new ArrayList<>();

    Routes(Router router) {
        this.router = router;
    }

    public Route get(String path, Permission permission, String summary) {
        return declare(HttpMethod.GET, path, permission, summary);
    }

    public Route post(String path, Permission permission, String summary) {
        return declare(HttpMethod.POST, path, permission, summary);
    }

    List<Route> declared() {
        return List.copyOf(declared);
    }

    private Route declare(HttpMethod method, String path, Permission permission, String summary) {
        Route route = new Route(router, method, path, permission, summary);
        declared.add(route);
        return route;
    }
}
