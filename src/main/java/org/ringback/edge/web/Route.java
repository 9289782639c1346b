package org.ringback.edge.web;

import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.access.Permission;

/** One route, being declared. It is served from the moment that it is given an answer. */
public final class Route {
    private static final String JSON = "application/json";

    final HttpMethod method;
    final String path;
    final Permission permission;
    final String summary;
    List<String> parameters = List.of();
    List<String> fields = List.of();
    int status = 200;
    String contentType = JSON;

    @Nullable
    Class<?> view;

    boolean list;

    private final Router router;

    Route(Router router, HttpMethod method, String path, Permission permission, String summary) {
        this.router = router;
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

    public Route creating() {
        status = 201;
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
        sends(JSON, answer, Json::write);
    }

    /** A long answer is written out off the event loop, which also carries the screen pops. */
    public <T> void sends(String type, Function<Request, CompletableFuture<T>> answer, Function<T, String> writer) {
        handles(type, request -> {
            RoutingContext context = request.context();
            Future.fromCompletionStage(answer.apply(request), context.vertx().getOrCreateContext())
                    .compose(found -> context.vertx().executeBlocking(() -> writer.apply(found), false))
                    .onSuccess(text -> context.response()
                            .setStatusCode(status)
                            .putHeader("Content-Type", type)
                            .end(text))
                    .onFailure(context::fail);
        });
    }

    /** For a route that writes its own response. */
    public void handles(String type, Consumer<Request> handler) {
        contentType = type;
        router.route(method, path).handler(context -> {
            Request request = new Request(context, fields);
            if (!request.actor().may(permission)) {
                throw new Problem(403, "This needs the permission " + permission + ".");
            }
            handler.accept(request);
        });
    }
}
