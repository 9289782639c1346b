package org.ringback.feature.recording;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringback.http.Problem;
import org.ringback.http.Request;

/** Sends audio no faster than the player takes it. A player seeks by asking for a range of bytes (RFC 9110, 14). */
public final class ClipResponse {
    static final String TYPE = "audio/wav";
    private static final int PIECE = 128 * 1024;
    private static final Pattern RANGE = Pattern.compile("bytes=(\\d{1,18})-(\\d{0,18})");

    private final RoutingContext context;
    private final HttpServerResponse response;
    private final Context loop;
    private final Recordings.Clip clip;

    private ClipResponse(RoutingContext context, Context loop, Recordings.Clip clip) {
        this.context = context;
        this.response = context.response();
        this.loop = loop;
        this.clip = clip;
    }

    /** @param name the file's, without its ending */
    public static void send(Request request, String name, CompletableFuture<Recordings.Clip> found) {
        RoutingContext context = request.context();
        Context loop = context.vertx().getOrCreateContext();
        Future.fromCompletionStage(found, loop)
                .onSuccess(clip -> new ClipResponse(context, loop, clip).begin(name))
                .onFailure(context::fail);
    }

    private void begin(String name) {
        long from = 0;
        long to = clip.size();
        Matcher range = RANGE.matcher(requireNonNullElse(context.request().getHeader("Range"), ""));
        // A recording that is still growing is sent whole, since two ranges of it would not fit together.
        if (clip.isFinal() && range.matches()) {
            from = Long.parseLong(range.group(1));
            to = range.group(2).isEmpty() ? to : Math.min(to, Long.parseLong(range.group(2)) + 1);
            if (from >= to) {
                response.putHeader("Content-Range", "bytes */" + clip.size());
                context.fail(
                        new Problem(416, "The recording has " + clip.size() + " bytes, and none is in that range."));
                return;
            }
            response.setStatusCode(206)
                    .putHeader("Content-Range", "bytes %d-%d/%d".formatted(from, to - 1, clip.size()));
        }
        response.putHeader("Content-Type", TYPE)
                .putHeader("Content-Length", String.valueOf(to - from))
                .putHeader("Accept-Ranges", clip.isFinal() ? "bytes" : "none")
                .putHeader("Content-Disposition", "inline; filename=\"" + name + ".wav\"");
        response.writeHead();
        pump(from, to);
    }

    private void pump(long from, long to) {
        if (from == to) {
            response.end();
            return;
        }
        int count = (int) Math.min(PIECE, to - from);
        Future.fromCompletionStage(clip.read(from, count), loop)
                .compose(piece -> response.write(Buffer.buffer(piece)))
                .onSuccess(sent -> pump(from + count, to))
                // Too late for a status. A body that stops short is how the player learns of it.
                .onFailure(fault -> context.request().connection().close());
    }
}
