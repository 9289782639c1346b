package org.ringback.http;

import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.Refusal;
import org.ringback.http.access.Permission;

/** One route, being declared. It is served from the moment that it is given an answer. */
public final class Route {
    static final String JSON = "application/json";
    static final String BODY_LIMIT = "bodyLimit";

    public final HttpMethod method;
    public final String path;
    final String summary;

    /** Null where any role will do. */
    final @Nullable Permission permission;

    /** It needs no sign-in at all. */
    boolean open;

    List<String> parameters = List.of();
    List<String> fields = List.of();
    int status = 200;
    String contentType = JSON;

    @Nullable
    Class<?> view;

    boolean list;
    boolean takesFile;

    private final Routes routes;
    private long largestBody = WebServer.LARGEST_BODY;
    private boolean logged = true;

    Route(Routes routes, HttpMethod method, String path, @Nullable Permission permission, String summary) {
        this.routes = routes;
        this.method = method;
        this.path = path;
        this.permission = permission;
        this.summary = summary;
    }

    public Route query(String... names) {
        parameters = List.of(names);
        return this;
    }

    /** The fields of the JSON body. Any other is refused. */
    public Route body(String... names) {
        fields = List.of(names);
        return this;
    }

    /** For a body that may be larger than usual. */
    public Route upTo(long bytes) {
        largestBody = bytes;
        return this;
    }

    /** The body is a file's bytes, in {@code context().body()}. */
    public Route file(long largest) {
        takesFile = true;
        return upTo(largest);
    }

    public Route creating() {
        status = 201;
        return this;
    }

    /**
     * For a route that writes a better entry in the audit log than {@link AuditTrail} would, or that changes nothing.
     */
    public Route unlogged() {
        logged = false;
        return this;
    }

    public <V> void gives(Class<V> type, Function<Request, CompletableFuture<V>> answer) {
        view = type;
        sends(JSON, answer, Json::write);
    }

    /** A list that takes {@code limit} and {@code cursor}. */
    public <V> void lists(Class<V> type, Function<Request, CompletableFuture<Paging.Listing<V>>> answer) {
        view = type;
        list = true;
        sends(JSON, request -> Paging.visible(request, answer), Json::write);
    }

    /** A long answer is written out off the event loop, which also carries the screen pops. */
    public <T> void sends(String type, Function<Request, CompletableFuture<T>> answer, Function<T, String> writer) {
        serve(type, request -> {
            RoutingContext context = request.context();
            Supplier<Future<IdempotencyKeys.Reply>> act = () -> Future.fromCompletionStage(
                            answer.apply(request), context.vertx().getOrCreateContext())
                    .onSuccess(found -> log(request))
                    .compose(found -> context.vertx().executeBlocking(() -> writer.apply(found), false))
                    // Otherwise a power cut could keep the change and lose who made it.
                    .compose(text ->
                            isWrite() ? routes.auditTrail.settled(request).map(text) : Future.succeededFuture(text))
                    .map(text -> new IdempotencyKeys.Reply(
                            text, context.response().headers().get("Location")));
            (isWrite() && !open ? routes.idempotency.once(request, act) : act.get())
                    .onSuccess(reply -> send(context, reply))
                    .onFailure(context::fail);
        });
    }

    /** For the screen pops, which must not queue behind a long answer. */
    <V> void sendsAtOnce(Class<V> type, Function<Request, CompletableFuture<V>> answer) {
        view = type;
        serve(
                JSON,
                request -> Future.fromCompletionStage(answer.apply(request))
                        .onSuccess(found -> send(request.context(), new IdempotencyKeys.Reply(Json.write(found), null)))
                        .onFailure(request.context()::fail));
    }

    /** For a route that writes its own response. A write cannot be repeated safely this way, so it should not. */
    public void handles(String type, Consumer<Request> handler) {
        serve(type, request -> {
            handler.accept(request);
            log(request);
        });
    }

    public boolean isWrite() {
        return !method.equals(HttpMethod.GET);
    }

    /** Its action in the audit log, unless it writes its own entry. */
    public Optional<String> loggedAs() {
        return logged ? Optional.of(AuditTrail.action(this)) : Optional.empty();
    }

    /** No body is read from someone who may not use the route. */
    private void serve(String type, Consumer<Request> handler) {
        contentType = type;
        routes.router.route(method, path).handler(context -> {
            if (permission != null
                    && !new Request(context, fields, routes.guard).actor().may(permission)) {
                throw Problem.lacking(permission);
            }
            if (largestBody > WebServer.LARGEST_BODY) {
                routes.admitLargeBody(context);
            }
            context.put(BODY_LIMIT, largestBody).next();
        });
        if (isWrite()) {
            routes.router
                    .route(method, path)
                    .handler(BodyHandler.create(false).setBodyLimit(largestBody).setMergeFormAttributes(false));
        }
        routes.router.route(method, path).handler(context -> {
            Request request = new Request(context, fields, routes.guard);
            if (!open && routes.guard.restricts(request.actor())) {
                refuseHidden(request);
            }
            handler.accept(request);
        });
    }

    /** R4: a sealed record is answered for as one that does not exist, before anything is read, done or replayed. */
    private void refuseHidden(Request request) {
        request.context()
                .pathParams()
                .values()
                .forEach(id -> refuseHidden(path.replaceFirst("^/(\\w+?)s?/.*", "$1"), id));
        if (fields.contains("callId")) {
            request.body().optionalText("callId").ifPresent(id -> refuseHidden("call", id));
        }
    }

    private void refuseHidden(String what, String id) {
        if (routes.guard.hidesId(id.strip())) {
            throw Refusal.notFound(what, id);
        }
    }

    private void send(RoutingContext context, IdempotencyKeys.Reply reply) {
        if (reply.location() != null) {
            context.response().putHeader("Location", reply.location());
        }
        context.response()
                .setStatusCode(status)
                .putHeader("Content-Type", contentType)
                .end(reply.text());
    }

    private void log(Request request) {
        loggedAs().ifPresent(action -> routes.auditTrail.note(this, action, request));
    }
}
