package org.ringback.feature.reports;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.position.Floor;
import org.ringback.core.service.period.CallRow;

/**
 * The latest calls, those that wait, and the callbacks that are owed, kept in memory so that the wallboard and the
 * metrics need no database. The engine's thread spends a few map writes on each record.
 */
public final class Today {
    /** @param emergency whether it is on a line that the targets cover */
    public record Waiting(Instant since, boolean emergency) {}

    /** A callback that is not finished. */
    public record Owed(Instant since, Callback.State state) {}

    private final Map<CallId, CallRow> settled = new ConcurrentHashMap<>();
    private final Map<CallId, Waiting> waiting = new ConcurrentHashMap<>();
    private final Map<CallbackId, Owed> owed = new ConcurrentHashMap<>();
    private final List<Consumer<CallRow>> listeners = new CopyOnWriteArrayList<>();
    private volatile Floor floor = Floor.UNSEEN;
    /** A call from before this has been counted already, even if it is not held here. */
    private final Instant newsFrom;

    /** The calls that had settled from before this have been taken away, so a later change to one adds nothing. */
    private volatile Instant takenBefore = Instant.MIN;

    public Today(Records recovered, Instant now) {
        newsFrom = now;
        accept(recovered);
    }

    /** Hears of each call once, within the engine's turn, when its wait ends. */
    public void onSettled(Consumer<CallRow> listener) {
        listeners.add(listener);
    }

    public void accept(Floor next) {
        floor = next;
    }

    public void accept(Records changed) {
        changed.calls().forEach(this::note);
        for (Callback callback : changed.callbacks()) {
            if (callback.isFinished() || callback.callId().isHangUpTest()) {
                owed.remove(callback.id());
            } else {
                owed.put(callback.id(), new Owed(callback.createdAt(), callback.state()));
            }
        }
    }

    private void note(Call call) {
        if (call.isWaiting() && !call.isTest() && !call.isText()) {
            waiting.put(call.id(), new Waiting(call.arrivedAt(), call.line().isEmergency()));
            return;
        }
        boolean waited = waiting.remove(call.id()) != null;
        CallRow.of(call).ifPresent(row -> {
            if (settled.replace(row.id(), row) != null
                    || (!waited && row.arrivedAt().isBefore(takenBefore))) {
                return;
            }
            settled.put(row.id(), row);
            if (waited || !row.arrivedAt().isBefore(newsFrom)) {
                listeners.forEach(listener -> listener.accept(row));
            }
        });
    }

    /** Adds stored calls, of which those held here are the newer version. */
    void fillIn(List<CallRow> stored) {
        stored.forEach(row -> settled.putIfAbsent(row.id(), row));
    }

    /** Removes and returns the calls that arrived before this time, each once. */
    List<CallRow> takeBefore(Instant time) {
        takenBefore = time.isAfter(takenBefore) ? time : takenBefore;
        List<CallRow> taken = settled.values().stream()
                .filter(row -> row.arrivedAt().isBefore(time))
                .toList();
        taken.forEach(row -> settled.remove(row.id()));
        return taken;
    }

    Collection<CallRow> settled() {
        return settled.values();
    }

    public List<Waiting> waiting() {
        return List.copyOf(waiting.values());
    }

    public List<Owed> owed() {
        return List.copyOf(owed.values());
    }

    public Floor floor() {
        return floor;
    }
}
