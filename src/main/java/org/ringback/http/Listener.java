package org.ringback.http;

import io.netty.handler.codec.http.TooLongHttpHeaderException;
import io.netty.handler.codec.http.TooLongHttpLineException;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.ext.web.Router;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.engine.Threads;
import org.ringback.http.connection.Connections;

/** A port, plain or with TLS, on one event loop. */
final class Listener implements AutoCloseable {

    /** A connection on which nothing moves for this long is closed. */
    private static final int IDLE_SECONDS = 600;

    private static final int LONGEST_LINE = 4096;
    private static final int LARGEST_HEADERS = 8192;

    private final Vertx vertx = Threads.vertx(new VertxOptions()
            .setEventLoopPoolSize(1)
            .setWorkerPoolSize(2)
            .setFileSystemOptions(
                    new FileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false)));
    private final Context loop = vertx.getOrCreateContext();

    Context loop() {
        return loop;
    }

    Router router() {
        return Router.router(vertx);
    }

    /** Gives the address that it listens on. */
    Endpoint listen(WebSettings settings, Router router) {
        Endpoint address = settings.listen();
        HttpServerOptions options = new HttpServerOptions()
                .setHttp2ClearTextEnabled(false)
                .setIdleTimeout(IDLE_SECONDS)
                .setMaxInitialLineLength(LONGEST_LINE)
                .setMaxHeaderSize(LARGEST_HEADERS)
                .setMaxFormAttributeSize(WebServer.LARGEST_BODY)
                .setMaxFormBufferedBytes(WebServer.LARGEST_BODY);
        if (settings.tls() != null) {
            options.setSsl(true).setKeyCertOptions(identity(settings.tls()));
        }
        Connections connections = new Connections();
        router.route().order(-1).handler(connections::watch);
        CompletableFuture<HttpServer> listening = new CompletableFuture<>();
        loop.runOnContext(ready -> vertx.createHttpServer(options)
                .connectionHandler(connections::opened)
                .requestHandler(router)
                .invalidRequestHandler(Listener::refuseUnreadable)
                .listen(address.port(), address.host())
                .onComplete(listening::complete, listening::completeExceptionally));
        try {
            return new Endpoint(address.host(), listening.join().actualPort());
        } catch (CompletionException fault) {
            throw Failure.cannotListen(address, "api.listen", fault);
        }
    }

    /** Vert.x would close without saying so, and a client's next request could go down the dead connection. */
    private static void refuseUnreadable(HttpServerRequest request) {
        problemWith(request.decoderResult().cause()).sendOn(request.response().putHeader("Connection", "close"));
        request.connection().close();
    }

    private static Problem problemWith(Throwable unreadable) {
        if (unreadable instanceof TooLongHttpLineException) {
            return new Problem(414, "The request line is over " + LONGEST_LINE + " bytes.");
        }
        if (unreadable instanceof TooLongHttpHeaderException) {
            return new Problem(431, "The headers are over " + LARGEST_HEADERS + " bytes.");
        }
        return Problem.badRequest("The request is not well-formed HTTP.");
    }

    private PemKeyCertOptions identity(Path file) {
        try {
            Buffer pem = Buffer.buffer(Files.readAllBytes(file));
            PemKeyCertOptions identity =
                    new PemKeyCertOptions().setKeyValue(pem).setCertValue(pem);
            identity.loadKeyStore(vertx);
            return identity;
        } catch (Exception unusable) {
            throw new Failure(
                    "Cannot use " + file
                            + " (api.tls) as a PEM file with an unencrypted private key and its certificate",
                    unusable);
        }
    }

    @Override
    public void close() {
        vertx.close().await();
    }
}
