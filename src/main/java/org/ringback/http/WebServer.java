package org.ringback.http;

import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.ringback.common.Teardown;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.engine.Feed;
import org.ringback.engine.Health;
import org.ringback.engine.ServerRole;
import org.ringback.feature.console.MapRoutes;
import org.ringback.feature.console.Pages;
import org.ringback.feature.identity.AccountRoutes;
import org.ringback.feature.identity.Authenticator;
import org.ringback.feature.identity.SessionRoutes;
import org.ringback.feature.seals.SealGuard;
import org.ringback.feature.seals.Seals;
import org.ringback.http.access.Audit;
import org.ringback.http.access.Permission;

/** The HTTP listener, on one event loop. */
public final class WebServer implements AutoCloseable {
    static final int LARGEST_BODY = 100_000;

    private final Teardown teardown = new Teardown();
    private final WebSettings settings;
    private final Health health;
    private final Authenticator gate;
    private final Listener listener;
    private final EventStream events;
    private final Routes routes;
    private Supplier<String> metrics = () -> "";

    public WebServer(WebSettings settings, Path dataFolder, Feed feed, Seals seals, Audit audit, Health health) {
        this.settings = settings;
        this.health = health;
        SealGuard guard = new SealGuard(seals);
        feed.onRecords(guard::see);
        IdempotencyKeys repeats = teardown.add(new IdempotencyKeys(dataFolder.resolve("request-keys"), guard));
        gate = teardown.add(new Authenticator(dataFolder, settings, feed, audit, health));
        listener = teardown.add(new Listener());
        events = new EventStream(listener.loop(), guard);
        routes = new Routes(listener.router(), repeats, new AuditTrail(audit), guard);
        routes.router.route().handler(this::authenticate);
        if (settings.requestsPerSecond() != null) {
            routes.router.route().handler(new RateLimit(settings.requestsPerSecond())::admit);
        }
        new SessionRoutes(routes, gate, audit).mount();
        new AccountRoutes(routes, gate, audit).mount();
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
     * @throws Failure if the port, the certificate or the map cannot be had
     */
    public Endpoint start(Supplier<ServerRole> role) {
        MapRoutes.mount(routes, settings.map());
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
        new Pages().mount(root);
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
                            () -> gate.identify(http)
                                    .filter(now -> now.permissions()
                                            .containsAll(request.actor().permissions()))
                                    .isPresent());
                });
        routes.forAnyRole(HttpMethod.GET, "/changes", "The events that you may see, by a long poll.")
                .query("after")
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
                    gate.identify(request)
                            .orElseThrow(() -> new Problem(
                                    401, "Sign in, or send a valid token as \"Authorization: Bearer TOKEN\".")));
            if (!request.method().equals(HttpMethod.GET)) {
                Authenticator.refuseForgery(request);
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
