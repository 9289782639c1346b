package org.ringback.http;

import io.vertx.ext.web.Router;
import java.util.List;
import java.util.function.Supplier;
import org.ringback.engine.Health;
import org.ringback.engine.ServerRole;

/** What monitors and proxies ask, with no sign-in. */
final class HealthRoutes {

    /** @param status UP only while every part is */
    private record HealthView(String status, List<Health.Report> parts) {}

    private HealthRoutes() {}

    static void mount(Router root, Health health, Supplier<ServerRole> role) {
        root.get("/health").handler(context -> {
            List<Health.Report> parts = health.reports();
            boolean up = parts.stream().allMatch(Health.Report::up);
            context.response()
                    .setStatusCode(up ? 200 : 503)
                    .putHeader("Content-Type", Route.JSON)
                    .end(Json.write(new HealthView(up ? "UP" : "DEGRADED", parts)));
        });
        root.get("/role")
                .handler(context -> context.response()
                        .putHeader("Content-Type", "text/plain")
                        .end(role.get() + "\n"));
    }
}
