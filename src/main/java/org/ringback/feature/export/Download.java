package org.ringback.feature.export;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/** A response that a thread other than the event loop writes, no faster than the client takes it. */
final class Download extends OutputStream {

    private static final int PIECE = 64 * 1024;

    /** A client that takes nothing for this long loses its download, and its thread goes to another. */
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /** 20 MB a second, or an hour of audio in 3 s. At a fast client's own speed it would take a core from the calls. */
    private static final long NANOS_A_BYTE = 50;

    private final RoutingContext context;
    private final Context loop;
    private long dueNanos = System.nanoTime();

    /** Call it on the event loop. */
    Download(RoutingContext context) {
        this.context = context;
        this.loop = context.vertx().getOrCreateContext();
    }

    /** Gives the stream for the body, whose closing ends the response. */
    OutputStream begin(Map<String, String> headers) throws IOException {
        onLoop(response -> {
            headers.forEach(response::putHeader);
            return response.setChunked(true).writeHead();
        });
        return new BufferedOutputStream(this, PIECE);
    }

    /** Once the body has begun it is too late for a status, and a body that stops short is how the client learns. */
    void failIf(CompletableFuture<?> work) {
        Future.fromCompletionStage(work, loop).onFailure(fault -> {
            if (context.response().headWritten()) {
                context.request().connection().close();
            }
            context.fail(fault);
        });
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
        LockSupport.parkNanos(dueNanos - System.nanoTime());
        dueNanos = System.nanoTime() + count * NANOS_A_BYTE;
        Buffer piece = Buffer.buffer(count).appendBytes(bytes, from, count);
        onLoop(response -> response.write(piece));
    }

    @Override
    public void close() throws IOException {
        onLoop(HttpServerResponse::end);
    }

    private void onLoop(Function<HttpServerResponse, Future<Void>> step) throws IOException {
        CompletableFuture<Future<Void>> begun = CompletableFuture.supplyAsync(
                () -> step.apply(context.response()), task -> loop.runOnContext(now -> task.run()));
        try {
            begun.thenCompose(Future::toCompletionStage)
                    .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                    .join();
        } catch (CompletionException gone) {
            throw new IOException("the client has gone", gone);
        }
    }
}
