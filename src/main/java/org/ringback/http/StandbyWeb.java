package org.ringback.http;

import io.vertx.ext.web.Router;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.ServerRole;

/** All that a standby serves: its health, and a refusal for the rest. */
public final class StandbyWeb implements AutoCloseable {

    private final Listener listener = new Listener();

    /** @throws Failure if the port or the certificate cannot be had */
    public StandbyWeb(WebSettings settings, Health health) {
        Router root = listener.router();
        HealthRoutes.mount(root, health, () -> ServerRole.STANDBY);
        root.route()
                .handler(context -> context.fail(new Problem(503, "This server is standing by. Use the active one.")))
                .failureHandler(context -> Problem.respond(context, context.statusCode()));
        try {
            listener.listen(settings, root);
        } catch (Failure fault) {
            close();
            throw fault;
        }
    }

    @Override
    public void close() {
        listener.close();
    }
}
