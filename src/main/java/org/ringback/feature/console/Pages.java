package org.ringback.feature.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;

/** The console's files, from the jar. They hold no data, so they need no sign-in. */
public final class Pages {
    private static final String WEBJARS = "/META-INF/resources/webjars/";

    private static final String HOOKS = WEBJARS + "preact/10.28.0/hooks/dist/hooks.module.js";

    /** Libraries, by the names that the console imports them under. */
    private static final Map<String, String> LIBRARIES = Map.of(
            "/console/lib/preact.js", WEBJARS + "preact/10.28.0/dist/preact.module.js",
            "/console/lib/leaflet.js", WEBJARS + "leaflet/1.9.4/dist/leaflet-src.esm.js",
            "/console/lib/leaflet.css", WEBJARS + "leaflet/1.9.4/dist/leaflet.css",
            "/console/lib/uplot.js", WEBJARS + "uplot/1.6.30/dist/uPlot.esm.js",
            "/console/lib/uplot.css", WEBJARS + "uplot/1.6.30/dist/uPlot.min.css",
            "/console/lib/hooks.js", HOOKS);

    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private record Page(Buffer content, String type, String tag) {}

    private final Map<String, Page> read = new HashMap<>();

    public void mount(Router router) {
        router.get("/").handler(context -> send(context, "/console/index.html"));
        router.getWithRegex("/console(?:/[a-z0-9-]+)+\\.(?:js|css|svg)")
                .handler(context ->
                        send(context, LIBRARIES.getOrDefault(context.normalizedPath(), context.normalizedPath())));
    }

    /** A browser asks each time, so that an upgrade shows at the next reload. */
    private void send(RoutingContext context, String resource) {
        Page page = read.computeIfAbsent(resource, Pages::load);
        if (page == null) {
            context.fail(404);
            return;
        }
        context.response().putHeader("Cache-Control", "no-cache").putHeader("ETag", page.tag());
        if (page.tag().equals(context.request().getHeader("If-None-Match"))) {
            context.response().setStatusCode(304).end();
        } else {
            context.response().putHeader("Content-Type", page.type()).end(page.content());
        }
    }

    /** A bare name would need an import map, which is an inline script and so barred by the content policy. */
    private static byte[] withPreactsAddress(byte[] module) {
        return new String(module, UTF_8)
                .replace("from\"preact\"", "from\"./preact.js\"")
                .getBytes(UTF_8);
    }

    private static @Nullable Page load(String resource) {
        try (InputStream file = Pages.class.getResourceAsStream(resource)) {
            if (file == null) {
                return null;
            }
            byte[] bytes = resource.equals(HOOKS) ? withPreactsAddress(file.readAllBytes()) : file.readAllBytes();
            String type = TYPES.get(resource.substring(resource.lastIndexOf('.') + 1)) + "; charset=utf-8";
            return new Page(Buffer.buffer(bytes), type, '"' + Secrets.digest(bytes) + '"');
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
