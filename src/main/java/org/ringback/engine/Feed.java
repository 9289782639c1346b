package org.ringback.engine;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.ringback.core.model.RecordLookup;
import org.ringback.core.model.Records;
import org.ringback.core.model.position.Floor;

/**
 * Tells the rest of the server what the rules have changed. Subscribers run within the engine's turn, so only enqueue.
 */
public final class Feed {
    private final List<BiConsumer<Records, RecordLookup>> toRecords = new CopyOnWriteArrayList<>();
    private final List<Consumer<Floor>> toFloor = new CopyOnWriteArrayList<>();

    /** The records are with the journal by then, but may not be on disk yet. */
    public void onRecords(Consumer<Records> subscriber) {
        toRecords.add((changed, replaced) -> subscriber.accept(changed));
    }

    /** The same, with the earlier versions of the calls and incidents. */
    public void onChanges(BiConsumer<Records, RecordLookup> subscriber) {
        toRecords.add(subscriber);
    }

    public void onFloor(Consumer<Floor> subscriber) {
        toFloor.add(subscriber);
    }

    List<BiConsumer<Records, RecordLookup>> toRecords() {
        return toRecords;
    }

    List<Consumer<Floor>> toFloor() {
        return toFloor;
    }
}
