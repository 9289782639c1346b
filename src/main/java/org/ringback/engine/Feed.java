package org.ringback.engine;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.ringback.core.model.Records;
import org.ringback.core.model.position.Floor;

/**
 * Tells the rest of the server what the rules have changed. Subscribers run within the engine's turn, so only enqueue.
 */
public final class Feed {
    private final List<Consumer<Records>> toRecords = new CopyOnWriteArrayList<>();
    private final List<Consumer<Floor>> toFloor = new CopyOnWriteArrayList<>();

    /** The records are with the journal by then, but may not be on disk yet. */
    public void onRecords(Consumer<Records> subscriber) {
        toRecords.add(subscriber);
    }

    public void onFloor(Consumer<Floor> subscriber) {
        toFloor.add(subscriber);
    }

    List<Consumer<Records>> toRecords() {
        return toRecords;
    }

    List<Consumer<Floor>> toFloor() {
        return toFloor;
    }
}
