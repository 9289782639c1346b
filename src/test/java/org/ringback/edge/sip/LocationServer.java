package org.ringback.edge.sip;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.ringback.engine.Endpoint;

/** A server of locations and additional data, on loopback. */
final class LocationServer implements AutoCloseable {
    final List<String> requests = new CopyOnWriteArrayList<>();

    private final HttpServer server;
    private final Endpoint address;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    LocationServer(Endpoint address) throws IOException {
        this.address = address;
        server = HttpServer.create(address.resolve(), 0);
        server.setExecutor(threads);
        server.start();
    }

    String origin() {
        return "http://" + address;
    }

    String serve(String path, Supplier<String> document) {
        return handle(path, exchange -> reply(exchange, document.get()));
    }

    /** A HELD server, which has one location to route by and takes its time over another to dispatch by. */
    String held(String path, String routing, Supplier<String> dispatch) {
        return handle(path, exchange -> {
            String request = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            reply(exchange, request.contains("emergencyDispatch") ? dispatch.get() : routing);
        });
    }

    String handle(String path, HttpHandler handler) {
        server.createContext(path, exchange -> {
            byte[] body = exchange.getRequestBody().readAllBytes();
            requests.add(exchange.getRequestMethod() + " " + path + " " + new String(body, UTF_8));
            exchange.setStreams(new ByteArrayInputStream(body), null);
            handler.handle(exchange);
        });
        return origin() + path;
    }

    static void reply(HttpExchange exchange, String document) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(document.getBytes(UTF_8));
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
