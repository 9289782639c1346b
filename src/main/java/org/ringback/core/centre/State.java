package org.ringback.core.centre;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.ringback.core.call.Call;
import org.ringback.core.callback.Callback;
import org.ringback.core.callback.Position;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.PositionId;
import org.ringback.core.position.Floor;

/** What the rules hold in memory, with the indexes that keep a surge from costing a scan per event. */
final class State {
    /** A call to look at again. */
    record Wake(Instant at, CallId call) {}

    final Shelf shelf = new Shelf();
    Floor floor = Floor.UNSEEN;
    final Map<PositionId, Position> positions = new LinkedHashMap<>();
    /** Positions that let a callback ring out, and until when they are spared the next. */
    final Map<PositionId, Instant> resting = new HashMap<>();

    final Set<CallId> waitingCalls = new HashSet<>();
    final Set<CallId> warnedCalls = new HashSet<>();
    final NavigableSet<Callback> readyCallbacks = new TreeSet<>(Callback.QUEUE_ORDER);
    final Map<CallbackId, Callback> dialling = new LinkedHashMap<>();

    /** When each call or incident was last changed or loaded, by its id. */
    private final Map<Object, Instant> touched = new HashMap<>();

    private final Map<PhoneNumber, Call> newestOn = new HashMap<>();

    private final NavigableSet<Wake> wakes = new TreeSet<>(
            Comparator.comparing(Wake::at).thenComparing(wake -> wake.call().value()));

    void put(Records records, Instant now) {
        for (Call call : records.calls()) {
            touched.put(call.id(), now);
            if (call.ani() != null) {
                newestOn.merge(
                        call.ani(), call, (held, next) -> next.arrivedAt().isBefore(held.arrivedAt()) ? held : next);
            }
            if (!call.warnings().isEmpty()) {
                warnedCalls.add(call.id());
            }
            if (call.isWaiting()) {
                waitingCalls.add(call.id());
            } else {
                waitingCalls.remove(call.id());
            }
        }
        records.incidents().forEach(incident -> touched.put(incident.id(), now));
        records.callbacks().forEach(this::index);
        shelf.put(records);
    }

    void forget(Records records) {
        shelf.remove(records);
        for (Call call : records.calls()) {
            touched.remove(call.id());
            warnedCalls.remove(call.id());
            if (!hasNewerCallOn(call)) {
                newestOn.remove(call.ani());
            }
        }
        records.incidents().forEach(incident -> touched.remove(incident.id()));
    }

    boolean hasNewerCallOn(Call call) {
        return call.ani() != null
                && !newestOn.getOrDefault(call.ani(), call).id().equals(call.id());
    }

    boolean untouchedSince(Object id, Instant time) {
        return touched.getOrDefault(id, Instant.MIN).isBefore(time);
    }

    void book(Collection<Wake> more) {
        wakes.addAll(more);
    }

    Optional<Instant> nextWake() {
        return wakes.isEmpty() ? Optional.empty() : Optional.of(wakes.first().at());
    }

    Optional<CallId> takeWake(Instant now) {
        return nextWake()
                .filter(at -> !at.isAfter(now))
                .map(at -> requireNonNull(wakes.pollFirst()).call());
    }

    private void index(Callback callback) {
        Callback old = shelf.callbacks.get(callback.id());
        if (old != null) {
            readyCallbacks.remove(old);
        }
        if (callback.isReadyToOffer()) {
            readyCallbacks.add(callback);
        }
        if (callback.state() == Callback.State.DIALLING) {
            dialling.put(callback.id(), callback);
        } else {
            dialling.remove(callback.id());
        }
    }
}
