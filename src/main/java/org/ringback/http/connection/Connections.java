package org.ringback.http.connection;

import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A listener's connections, on its event loop. One too many closes the one that has waited longest for a whole request,
 * so idle or slow clients lock nobody out, and none that is being answered is cut off.
 */
public final class Connections {
    /** Twice as many as there may be readers of the events. */
    private static final int MOST = 1000;

    /** Each with the request that it is sending, or that is being answered. The least recently used come first. */
    private final Map<HttpConnection, Optional<HttpServerRequest>> open = new LinkedHashMap<>();

    public void opened(HttpConnection connection) {
        open.put(connection, Optional.empty());
        connection.closeHandler(closed -> open.remove(connection));
        if (open.size() > MOST) {
            HttpConnection idlest = open.entrySet().stream()
                    .filter(entry ->
                            entry.getValue().filter(HttpServerRequest::isEnded).isEmpty())
                    .findFirst()
                    .orElseThrow()
                    .getKey();
            open.remove(idlest);
            idlest.close();
        }
    }

    /** The first handler of every request. */
    public void watch(RoutingContext context) {
        HttpConnection connection = context.request().connection();
        use(connection, Optional.of(context.request()));
        context.addEndHandler(answered -> use(connection, Optional.empty()));
        context.next();
    }

    private void use(HttpConnection connection, Optional<HttpServerRequest> request) {
        if (open.remove(connection) != null) {
            open.put(connection, request);
        }
    }
}
