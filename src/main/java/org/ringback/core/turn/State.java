package org.ringback.core.turn;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.position.Roster;
import org.ringback.core.switches.SwitchLinks;

/** What the rules hold in memory, with the indexes that keep a surge from costing a scan per event. */
public final class State {
    /** An event that the rules owe themselves. Its key tells it from others of its kind at that time. */
    record Wake(Instant at, String key, Event event) {}

    public boolean replaying;

    public final RecordSet shelf = new RecordSet();
    public final Roster roster = new Roster();
    public final NavigableSet<Callback> readyCallbacks = new TreeSet<>(Callback.QUEUE_ORDER);
    public final Map<CallbackId, Callback> dialling = new LinkedHashMap<>();

    public final SwitchLinks switches = new SwitchLinks();

    private final Set<CallId> waitingEmergencies = new HashSet<>();
    private final Map<CallId, Call> connected = new HashMap<>();

    /** When each call or incident was last changed or loaded, by its id. */
    private final Map<Object, Instant> touched = new HashMap<>();

    private final Map<PhoneNumber, Call> newestOn = new HashMap<>();
    private final Map<PhoneNumber, List<CallId>> byPhone = new HashMap<>();
    private final NavigableSet<Wake> wakes = new TreeSet<>(Comparator.comparing(Wake::at)
            .thenComparing(Wake::key)
            .thenComparing(wake -> wake.event().getClass().getName()));

    /** Where steps of the clock have moved deadlines to, by their wakes' key. */
    private final Map<String, Map<Instant, Instant>> moved = new HashMap<>();

    void put(Records records, Instant now) {
        for (Call call : records.calls()) {
            touched.put(call.id(), now);
            if (call.ani() != null) {
                newestOn.merge(
                        call.ani(), call, (held, next) -> next.arrivedAt().isBefore(held.arrivedAt()) ? held : next);
            }
            index(call);
        }
        records.incidents().forEach(incident -> touched.put(incident.id(), now));
        records.callbacks().forEach(this::index);
        shelf.put(records);
    }

    public void forget(Records records) {
        shelf.remove(records);
        for (Call call : records.calls()) {
            touched.remove(call.id());
            moved.remove(call.id().value());
            switches.calls.remove(call.id());
            unindex(call);
            if (!hasNewerCallOn(call)) {
                newestOn.remove(call.ani());
            }
        }
        records.incidents().forEach(incident -> touched.remove(incident.id()));
    }

    void surveyFloor(Instant now) {
        roster.survey(connected.values(), dialling.values(), now);
    }

    /**
     * Those who have asked for help on an unattended callback count too. Those on a switch that has gone silent do not:
     * they would hold up the others' callbacks, and may be long gone.
     */
    public int emergenciesWaiting() {
        long calls = switches.anySilent()
                ? waitingEmergencies.stream()
                        .filter(call -> !switches.isSilent(switches.calls.get(call)))
                        .count()
                : waitingEmergencies.size();
        return (int) (calls
                + diallingInSight()
                        .filter(it -> it.askedForHelp() && it.position() == null)
                        .count());
    }

    public Stream<Callback> diallingInSight() {
        return dialling.values().stream().filter(it -> !switches.isSilent(switches.callbacks.get(it.id())));
    }

    List<CallId> callsFrom(PhoneNumber number) {
        return byPhone.getOrDefault(number, List.of());
    }

    public boolean hasNewerCallOn(Call call) {
        return call.ani() != null
                && !newestOn.getOrDefault(call.ani(), call).id().equals(call.id());
    }

    /** Whether another call had come on its ANI by this time. */
    public boolean hadNewerCallOn(Call call, Instant by) {
        return hasNewerCallOn(call)
                && newestOn.getOrDefault(call.ani(), call).arrivedAt().isBefore(by);
    }

    public boolean untouchedSince(Object id, Instant time) {
        return touched.getOrDefault(id, Instant.MIN).isBefore(time);
    }

    public void book(Collection<Wake> more) {
        wakes.addAll(more);
    }

    Instant due(CallId call, Instant deadline) {
        return moved.getOrDefault(call.value(), Map.of()).getOrDefault(deadline, deadline);
    }

    public void shiftAges(Duration by) {
        touched.replaceAll((id, at) -> at.plus(by));
        switches.shift(by);
    }

    public void shiftDeadlines(Duration by) {
        List<Wake> booked = List.copyOf(wakes);
        wakes.clear();
        for (Wake wake : booked) {
            wakes.add(new Wake(wake.at().plus(by), wake.key(), wake.event()));
            if (wake.event() instanceof CallEvent) {
                moved.computeIfAbsent(wake.key(), key -> new HashMap<>()).putIfAbsent(wake.at(), wake.at());
            }
        }
        moved.values().forEach(deadlines -> deadlines.replaceAll((deadline, due) -> due.plus(by)));
        roster.resting.replaceAll((position, until) -> until.plus(by));
        roster.wrapUpEnds.replaceAll((position, end) -> end.plus(by));
    }

    public Optional<Instant> nextWake() {
        return wakes.isEmpty() ? Optional.empty() : Optional.of(wakes.first().at());
    }

    public Optional<Event> takeWake(Instant now) {
        return nextWake()
                .filter(at -> !at.isAfter(now))
                .map(at -> requireNonNull(wakes.pollFirst()).event());
    }

    private void index(Call call) {
        Optional.ofNullable(shelf.calls.get(call.id())).ifPresent(this::unindex);
        call.phones()
                .forEach(number -> byPhone.computeIfAbsent(number, key -> new ArrayList<>(1))
                        .add(call.id()));
        if (call.isWaiting() && call.line().isEmergency() && call.ttyTest() == null) {
            waitingEmergencies.add(call.id());
        } else if (call.isConnected()) {
            connected.put(call.id(), call);
        }
    }

    private void unindex(Call call) {
        waitingEmergencies.remove(call.id());
        connected.remove(call.id());
        call.phones()
                .forEach(number -> byPhone.computeIfPresent(number, (key, calls) -> {
                    calls.remove(call.id());
                    return calls.isEmpty() ? null : calls;
                }));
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
            switches.callbacks.remove(callback.id());
        }
    }
}
