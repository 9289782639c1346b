package org.ringback.http;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.util.function.BooleanSupplier;
import org.ringback.core.model.GrowingLists;
import org.ringback.http.access.Actor;

/**
 * One reader of server-sent events. It has only a place in the log that all share, and is written to no faster than
 * it reads, so one that stalls holds next to no memory.
 */
final class EventReader {
    /** What is written ahead of the reader, beside the one event that crosses this. */
    private static final int WRITE_AHEAD = 64 << 10;

    private final HttpServerResponse response;
    private final Actor actor;
    private final BooleanSupplier stillAllowed;
    private final EventLog log;

    /** The last event that it has been sent, or may not see. */
    private long place;

    /** Counted here, since the library's own limit lets through many messages of any size. */
    private long unwritten;

    private boolean writing;
    private boolean dropped;

    EventReader(HttpServerResponse response, Actor actor, BooleanSupplier stillAllowed, EventLog log, String lastId) {
        this.response = response;
        this.actor = actor;
        this.stillAllowed = stillAllowed;
        this.log = log;
        this.place = log.placeOf(lastId);
    }

    void start() {
        response.setChunked(true)
                .putHeader("Content-Type", "text/event-stream")
                .putHeader("X-Accel-Buffering", "no")
                .write("retry: 1000\n\n");
        catchUp();
    }

    /** Where events are missing, reset says so, and all that is still kept follows. One who has stalled is dropped. */
    void catchUp() {
        if (writing) {
            return;
        }
        writing = true;
        try {
            writeWhileThereIsRoom();
        } finally {
            writing = false;
        }
        if (place < log.beforeKept()) {
            drop();
        }
    }

    private void writeWhileThereIsRoom() {
        if (hasRoom() && place < log.beforeKept()) {
            place = log.beforeKept();
            write(Buffer.buffer("id: " + log.idOf(place) + "\nevent: reset\ndata: {}\n\n"));
        }
        while (hasRoom() && log.at(place + 1).isPresent()) {
            place++;
            log.at(place)
                    .filter(logged -> actor.may(logged.needed()) && !log.isOutdated(logged, System.nanoTime()))
                    .ifPresent(logged -> write(Buffer.buffer("id: " + log.idOf(place) + "\nevent: "
                            + logged.event().kind() + "\ndata: " + log.json(logged, GrowingLists.Kept.NOTHING)
                            + "\n\n")));
        }
    }

    void beat() {
        if (!stillAllowed.getAsBoolean()) {
            drop();
        } else if (hasRoom()) {
            write(Buffer.buffer(":\n\n"));
        }
    }

    private void write(Buffer bytes) {
        int length = bytes.length();
        unwritten += length;
        response.write(bytes).onSuccess(written -> {
            unwritten -= length;
            catchUp();
        });
    }

    private void drop() {
        if (!dropped) {
            dropped = true;
            response.reset();
        }
    }

    private boolean hasRoom() {
        return !dropped && !response.closed() && unwritten < WRITE_AHEAD;
    }
}
