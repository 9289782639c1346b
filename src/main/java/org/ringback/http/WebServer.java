package org.ringback.http;

import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ringback.common.Teardown;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.ServerRole;
import org.ringback.http.access.Audit;
import org.ringback.http.access.Authenticator;
import org.ringback.http.access.Permission;
import org.ringback.http.access.RequestLog;
import org.ringback.http.access.Visibility;

/** The HTTP listener, on one event loop. */
public final class WebServer implements AutoCloseable {
    static final int LARGEST_BODY = 100_000;

    private final Teardown teardown = new Teardown();
    private final WebSettings settings;
    private final Health health;
    private final Authenticator authenticator;
    private final Listener listener;
    private final EventStream events;
    private final Routes routes;
    private Supplier<String> metrics = () -> "";

    public WebServer(
            WebSettings settings,
            RequestLog requests,
            Authenticator authenticator,
            Visibility guard,
            Audit audit,
            Health health) {
        this.settings = settings;
        this.health = health;
        this.authenticator = authenticator;
        IdempotencyKeys idempotency = new IdempotencyKeys(requests, guard);

        listener = teardown.add(new Listener());
        events = new EventStream(listener.loop(), guard);
        routes = new Routes(listener.router(), idempotency, new AuditTrail(audit), guard);
        routes.router.route().handler(this::authenticate);
        if (settings.requestsPerSecond() != null) {
            routes.router.route().handler(new RateLimit(settings.requestsPerSecond())::admit);
        }

        mountOwn();
    }

    /** Every route is declared before the server starts. */
    public Routes routes() {
        return routes;
    }

    /** What {@code /metrics} gives. Like {@code /health}, it needs no sign-in. */
    public void serveMetrics(Supplier<String> scrape) {
        metrics = scrape;
    }

    public EventStream events() {
        return events;
    }

    /**
     * Gives the address that it listens on.
     *
     * @param pages mounts what is served outside the API
     * @throws Failure if the port or the certificate cannot be had
     */
    public Endpoint start(Supplier<ServerRole> role, Consumer<Router> pages) {
        String policy =
                "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'; object-src 'none'; img-src 'self' data:"
                        + settings.map()
                                .tileOrigin()
                                .map(origin -> " " + origin)
                                .orElse("");
        Router root = listener.router();
        root.route()
                .handler(context -> harden(context, policy))
                .failureHandler(context -> Problem.respond(context, context.statusCode()));
        root.route(Routes.BASE + "/*").subRouter(routes.router);
        HealthRoutes.mount(root, health, role);
        root.get("/metrics")
                .blockingHandler(context -> context.response()
                        .putHeader("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
                        .end(metrics.get()));
        pages.accept(root);
        List.of(400, 404, 405)
                .forEach(status -> root.errorHandler(status, context -> Problem.respond(context, status)));
        return listener.listen(settings, root);
    }

    public String scheme() {
        return settings.tls() == null ? "http" : "https";
    }

    private void mountOwn() {
        routes.get("/events", Permission.WATCH, "Server-sent events: each record, whole, at each change.")
                .handles("text/event-stream", request -> {
                    HttpServerRequest http = request.context().request();
                    events.subscribe(
                            request,
                            () -> authenticator
                                    .identify(http)
                                    .filter(now -> now.permissions()
                                            .containsAll(request.actor().permissions()))
                                    .isPresent());
                });
        routes.forAnyRole(HttpMethod.GET, "/changes", "The events that you may see, by a long poll.")
                .query("after", "partial")
                .sendsAtOnce(EventStream.Changes.class, request -> events.poll(request, health));
        routes.forAnyRole(HttpMethod.GET, "/openapi.json", "This document.")
                .sends(
                        Route.JSON,
                        request -> CompletableFuture.completedFuture(routes.declared()),
                        declared -> Json.write(OpenApi.of(declared)));
    }

    private void authenticate(RoutingContext context) {
        if (!routes.isOpen(context)) {
            HttpServerRequest request = context.request();
            context.put(
                    Request.ACTOR,
                    authenticator
                            .identify(request)
                            .orElseThrow(() -> new Problem(
                                    401,
                                    "Sign in, or send a valid token as \"Authorization: Bearer TOKEN\".",
                                    "Sign in first.")));
            if (!request.method().equals(HttpMethod.GET)) {
                authenticator.refuseForgery(request);
            }
        }
        context.next();
    }

    private static void harden(RoutingContext context, String contentPolicy) {
        context.response()
                .putHeader("Content-Security-Policy", contentPolicy)
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Referrer-Policy", "strict-origin")
                .putHeader("Cache-Control", "no-store");
        context.next();
    }

    @Override
    public void close() {
        teardown.close();
    }
}
