package org.ringback.edge.web;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.ringback.core.id.PositionId;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.access.Actor;
import org.ringback.engine.access.Permission;

/** The HTTP listener, on one event loop. */
public final class WebServer implements AutoCloseable {
    static final int LARGEST_BODY = 100_000;

    private final Vertx vertx = Vertx.vertx(new VertxOptions()
            .setEventLoopPoolSize(1)
            .setWorkerPoolSize(2)
            .setFileSystemOptions(
                    new FileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false)));
    private final Context loop = vertx.getOrCreateContext();
    private final WebSettings settings;
    private final EventStream events = new EventStream(loop);
    private final Router api = Router.router(vertx);
    private final Routes routes = new Routes(api);

    /** @param status UP only while every part is */
    private record HealthView(String status, List<Health.Report> parts) {}

    public WebServer(WebSettings settings) {
        this.settings = settings;
        api.route().handler(this::authenticate);
        api.post().handler(BodyHandler.create(false).setBodyLimit(LARGEST_BODY).setMergeFormAttributes(false));
        routes.get("/events", Permission.WATCH, "Server-sent events: each record, whole, at each change.")
                .handles("text/event-stream", request -> events.subscribe(request.context()));
    }

    /** Every route is declared before the server starts. */
    public Routes routes() {
        return routes;
    }

    public EventStream events() {
        return events;
    }

    /**
     * Gives the address that it listens on.
     *
     * @throws Failure if the port cannot be had
     */
    public Endpoint start(Health health) {

        Router root = Router.router(vertx);
        root.route()
                .handler(WebServer::harden)
                .failureHandler(context -> Problem.respond(context, context.statusCode()));
        root.route("/api/v1/*").subRouter(api);
        root.get("/health").handler(context -> report(context, health));
        Pages.mount(root);
        List.of(400, 404, 405)
                .forEach(status -> root.errorHandler(status, context -> Problem.respond(context, status)));
        return listen(root);
    }

    private Endpoint listen(Router router) {
        Endpoint address = settings.listen();
        CompletableFuture<HttpServer> listening = new CompletableFuture<>();
        loop.runOnContext(ready -> vertx.createHttpServer(new HttpServerOptions()
                        .setHttp2ClearTextEnabled(false)
                        .setMaxFormAttributeSize(LARGEST_BODY)
                        .setMaxFormBufferedBytes(LARGEST_BODY))
                .requestHandler(router)
                .listen(address.port(), address.host())
                .onComplete(listening::complete, listening::completeExceptionally));
        try {
            return new Endpoint(address.host(), listening.join().actualPort());
        } catch (CompletionException fault) {
            throw Failure.cannotListen(address, "api.listen", fault);
        }
    }

    private void authenticate(RoutingContext context) {
        String header = requireNonNullElse(context.request().getHeader("Authorization"), "");
        String given = header.regionMatches(true, 0, "Bearer ", 0, 7)
                ? header.substring(7).strip()
                : "";
        WebSettings.Token token = settings.tokens().stream()
                .filter(known -> known.secret().matches(given))
                .findFirst()
                .orElseThrow(() -> new Problem(401, "Send a valid token as \"Authorization: Bearer TOKEN\"."));
        context.put(Request.ACTOR, new Actor(token.name(), new PositionId("1"), Set.of(Permission.values())))
                .next();
    }

    private static void harden(RoutingContext context) {
        context.response()
                .putHeader("Content-Security-Policy", "default-src 'self'; base-uri 'none'; frame-ancestors 'none'")
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Cache-Control", "no-store");
        context.next();
    }

    private static void report(RoutingContext context, Health health) {
        List<Health.Report> parts = health.reports();
        boolean up = parts.stream().allMatch(Health.Report::up);
        context.response()
                .setStatusCode(up ? 200 : 503)
                .putHeader("Content-Type", "application/json")
                .end(Json.write(new HealthView(up ? "UP" : "DEGRADED", parts)));
    }

    @Override
    public void close() {
        vertx.close().await();
    }
}
