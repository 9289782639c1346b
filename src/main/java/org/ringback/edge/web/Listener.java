package org.ringback.edge.web;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.ext.web.Router;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;

/** A port, plain or with TLS, on one event loop. */
final class Listener implements AutoCloseable {

    /** A connection on which nothing moves for this long is closed. */
    private static final int IDLE_SECONDS = 600;

    private final Vertx vertx = Vertx.vertx(new VertxOptions()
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
                .setMaxFormAttributeSize(WebServer.LARGEST_BODY)
                .setMaxFormBufferedBytes(WebServer.LARGEST_BODY);
        if (settings.tls() != null) {
            options.setSsl(true).setKeyCertOptions(identity(settings.tls()));
        }
        CompletableFuture<HttpServer> listening = new CompletableFuture<>();
        loop.runOnContext(ready -> vertx.createHttpServer(options)
                .requestHandler(router)
                .listen(address.port(), address.host())
                .onComplete(listening::complete, listening::completeExceptionally));
        try {
            return new Endpoint(address.host(), listening.join().actualPort());
        } catch (CompletionException fault) {
            throw Failure.cannotListen(address, "api.listen", fault);
        }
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
