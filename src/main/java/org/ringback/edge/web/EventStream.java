package org.ringback.edge.web;

import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ringback.core.centre.Records;

/** Server-sent events: each record, whole, at each change. Its state belongs to the server's event loop. */
public final class EventStream {
    private static final int KEEP_BYTES = 16 << 20;
    /** A reader this far behind is dropped, and resumes when it can. Nobody waits for it. */
    private static final int LONGEST_BACKLOG = 2 * KEEP_BYTES;

    private static final Duration BEAT = Duration.ofSeconds(1);

    /** Ids from an earlier run of the server must not be taken for this one's. */
    private final String run = Long.toString(System.currentTimeMillis(), Character.MAX_RADIX);

    private final Deque<Buffer> recent = new ArrayDeque<>();
    private final Set<HttpServerResponse> readers = new HashSet<>();
    private final Context loop;

    private long sequence;
    private long keptBytes;

    EventStream(Context loop) {
        this.loop = loop;
        loop.runOnContext(
                started -> loop.owner().setPeriodic(BEAT.toMillis(), timer -> broadcast(Buffer.buffer(":\n\n"))));
    }

    /** Any thread may call this. */
    public void publish(String kind, Object view) {
        loop.runOnContext(ready -> send(kind, view));
    }

    /** The screen pops. Any thread may call this. */
    public void publish(Records changed, ZoneId zone) {
        loop.runOnContext(ready -> {
            changed.calls().forEach(call -> send("call", CallView.of(call, zone)));
            changed.incidents().forEach(incident -> send("incident", IncidentView.of(incident)));
            changed.callbacks().forEach(callback -> send("callback", CallbackView.of(callback)));
        });
    }

    void subscribe(RoutingContext context) {
        HttpServerResponse reader = context.response()
                .setChunked(true)
                .setWriteQueueMaxSize(LONGEST_BACKLOG)
                .putHeader("Content-Type", "text/event-stream")
                .putHeader("X-Accel-Buffering", "no");
        reader.write("retry: 1000\n\n");
        String last = context.request().getHeader("Last-Event-ID");
        if (last != null) {
            catchUp(reader, last);
        }
        readers.add(reader);
        context.addEndHandler(ended -> readers.remove(reader));
    }

    /** Where events are missing, {@code reset} says so, and all that is still kept follows. */
    private void catchUp(HttpServerResponse reader, String last) {
        long seen = last.matches(run + "-\\d{1,18}") ? Long.parseLong(last.substring(run.length() + 1)) : -1;
        long dropped = sequence - recent.size();
        boolean whole = seen >= dropped && seen <= sequence;
        if (!whole) {
            reader.write("event: reset\ndata: {}\n\n");
        }
        recent.stream().skip(whole ? seen - dropped : 0).forEach(reader::write);
    }

    private void send(String kind, Object view) {
        Buffer event = Buffer.buffer(
                "id: " + run + "-" + ++sequence + "\nevent: " + kind + "\ndata: " + Json.write(view) + "\n\n");
        broadcast(event);
        recent.add(event);
        keptBytes += event.length();
        while (keptBytes > KEEP_BYTES) {
            keptBytes -= recent.remove().length();
        }
    }

    private void broadcast(Buffer bytes) {
        for (HttpServerResponse reader : List.copyOf(readers)) {
            if (reader.closed() || reader.writeQueueFull()) {
                readers.remove(reader);
                reader.reset();
            } else {
                reader.write(bytes);
            }
        }
    }
}
