package org.ringback.edge.web;

import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/** The screen-pop page's files, from the jar. They hold no data, so they need no token. */
final class Pages {
    private static final String PREACT = "/META-INF/resources/webjars/preact/10.28.0/dist/preact.module.js";
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private Pages() {}

    static void mount(Router router) {
        router.get("/").handler(context -> send(context, "/console/index.html"));
        router.get("/console/preact.js").handler(context -> send(context, PREACT));
        router.getWithRegex("/console/[a-z-]+\\.(js|css|svg)")
                .handler(context -> send(context, context.normalizedPath()));
    }

    private static void send(RoutingContext context, String resource) {
        try (InputStream file = Pages.class.getResourceAsStream(resource)) {
            if (file == null) {
                context.fail(404);
                return;
            }
            String type = TYPES.get(resource.substring(resource.lastIndexOf('.') + 1));
            context.response()
                    .putHeader("Content-Type", type + "; charset=utf-8")
                    .end(Buffer.buffer(file.readAllBytes()));
        } catch (IOException fault) {
            context.fail(fault);
        }
    }
}
