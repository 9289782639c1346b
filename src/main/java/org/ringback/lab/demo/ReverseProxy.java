package org.ringback.lab.demo;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.engine.Threads;
import org.ringback.lab.FreePorts;

/**
 * A reverse proxy on loopback that buffers each response, as many do. The demo adds its panel here, so
 * that the server has no demo in it.
 */
public final class ReverseProxy implements AutoCloseable {
    private static final Set<String> PER_HOP =
            Set.of("connection", "content-length", "expect", "host", "transfer-encoding", "upgrade");

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.daemons("relay"));
    private final Endpoint address = FreePorts.on("127.0.0.1");
    private final Endpoint upstream;
    private final HttpServer server;

    public ReverseProxy(Endpoint upstream) {
        this.upstream = upstream;
        try {
            server = HttpServer.create(address.resolve(), 0);
        } catch (IOException fault) {
            throw Failure.cannotListen(address, "the demo's console", fault);
        }
        server.setExecutor(threads);
        serve("/", this::pass);
        server.start();
    }

    public Endpoint address() {
        return address;
    }

    /** Handles the paths with this prefix, in place of the server. */
    void serve(String path, HttpHandler handler) {
        server.createContext(path, exchange -> {
            try (exchange) {
                handler.handle(exchange);
            }
        });
    }

    /** Sends a request with the browser's own headers. Empty while the server is down. */
    Optional<HttpResponse<byte[]>> forward(HttpExchange browser, String method, String path, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://" + upstream + path))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        browser.getRequestHeaders().forEach((name, values) -> {
            if (isEndToEnd(name)) {
                values.forEach(value -> request.header(name, value));
            }
        });
        return client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .handle((response, away) -> Optional.ofNullable(response))
                .join();
    }

    static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
        exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
        if (body.length > 0) {
            exchange.getResponseBody().write(body);
        }
    }

    private void pass(HttpExchange exchange) throws IOException {
        URI asked = exchange.getRequestURI();
        String path = asked.getRawPath() + (asked.getRawQuery() == null ? "" : "?" + asked.getRawQuery());
        Optional<HttpResponse<byte[]>> answer = forward(
                exchange,
                exchange.getRequestMethod(),
                path,
                exchange.getRequestBody().readAllBytes());
        answer.ifPresent(response -> response.headers().map().forEach((name, values) -> {
            if (isEndToEnd(name)) {
                exchange.getResponseHeaders().put(name, values);
            }
        }));
        send(
                exchange,
                answer.map(HttpResponse::statusCode).orElse(502),
                answer.map(HttpResponse::body).orElse(new byte[0]));
    }

    private static boolean isEndToEnd(String header) {
        return !PER_HOP.contains(header.toLowerCase(Locale.ROOT));
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
