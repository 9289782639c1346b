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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;

/** What the rules hold in memory, with the indexes that keep a surge from costing a scan per event. */
public final class State {
    /** An event that the rules owe themselves. Its key tells it from others of its kind at that time. */
    public record Wake(Instant at, String key, Event event) {}

    /** The events are from a recorded log. */
    public final boolean replaying;

    public final RecordSet records = new RecordSet();
    /** Callbacks from the ring at a call taker's phone to the end of the talk. */
    public final Map<CallbackId, Callback> dialling = new LinkedHashMap<>();

    public final Set<CallId> waitingEmergencies = new HashSet<>();
    public final Map<CallId, Call> connected = new HashMap<>();

    private final List<SubjectState> subjects;

    /** When each call or incident was last changed or loaded, by its id. */
    private final Map<Object, Instant> touched = new HashMap<>();

    private final CallIndex index = new CallIndex();
    private final NavigableSet<Wake> wakes = new TreeSet<>(Comparator.comparing(Wake::at)
            .thenComparing(Wake::key)
            .thenComparing(wake -> wake.event().getClass().getName()));

    /** See {@link Pace}. */
    private final NavigableSet<Wake> paced = new TreeSet<>(wakes.comparator());

    /** The wakes that each call's last review booked. */
    private final Map<CallId, List<Wake>> deadlines = new HashMap<>();

    /** Where steps of the clock have moved deadlines to, by their wakes' key. */
    private final Map<String, Map<Instant, Instant>> moved = new HashMap<>();

    public State(boolean replaying, List<SubjectState> subjects) {
        this.replaying = replaying;
        this.subjects = subjects;
    }

    public <T extends SubjectState> T of(Class<T> subject) {
        for (SubjectState each : subjects) {
            if (subject.isInstance(each)) {
                return subject.cast(each);
            }
        }
        throw new IllegalArgumentException("The centre was made without " + subject);
    }

    void put(Records changed, Instant now) {
        if (changed.isEmpty()) {
            return;
        }
        for (Call call : changed.calls()) {
            touched.put(call.id(), now);
            index(call);
            index.remove(call.id());
            subjects.forEach(subject -> subject.put(call));
        }
        for (Incident incident : changed.incidents()) {
            touched.put(incident.id(), now);
            subjects.forEach(subject -> subject.put(incident));
        }
        changed.callbacks().forEach(this::index);
        records.put(changed);
        Set<CallId> affected = new LinkedHashSet<>();
        changed.calls().forEach(call -> affected.add(call.id()));
        changed.callbacks().forEach(callback -> affected.add(callback.callId()));
        affected.forEach(id -> records.find(id).ifPresent(call -> index.put(call, records)));
    }

    public void forget(Records settled) {
        records.remove(settled);
        for (Call call : settled.calls()) {
            touched.remove(call.id());
            moved.remove(call.id().value());
            deadlines.remove(call.id());
            unindex(call);
            index.remove(call.id());
            subjects.forEach(subject -> subject.forget(call));
        }
        for (Incident incident : settled.incidents()) {
            touched.remove(incident.id());
            moved.remove(incident.id().value());
            subjects.forEach(subject -> subject.forget(incident));
        }
    }

    /** Without those that are superseded. */
    public List<CallId> callsFrom(PhoneNumber number) {
        return index.from(number);
    }

    List<CallId> callsOf(IncidentId incident) {
        return index.of(incident);
    }

    /** The call that stands for this one, if later calls from its phone have told the rules the same. */
    public Optional<Call> successorOf(CallId id) {
        return index.successorOf(id).map(records::call);
    }

    public boolean untouchedSince(Object id, Instant time) {
        return touched.getOrDefault(id, Instant.MIN).isBefore(time);
    }

    public void book(Collection<Wake> more) {
        wakes.addAll(more);
    }

    void putOff(Wake wake) {
        paced.add(wake);
    }

    /** Drops the deadlines of the call's last review, and notes its new ones, which are among these. */
    void replaceDeadlines(CallId id, Collection<Wake> asked) {
        List<Wake> next = new ArrayList<>(0);
        for (Wake wake : asked) {
            if (wake.event() instanceof Event.Deadline deadline
                    && deadline.call().equals(id)) {
                next.add(wake);
            }
        }
        List<Wake> last = next.isEmpty() ? deadlines.remove(id) : deadlines.put(id, next);
        if (last != null) {
            last.forEach(wakes::remove);
        }
    }

    Instant due(String key, Instant deadline) {
        return moved.getOrDefault(key, Map.of()).getOrDefault(deadline, deadline);
    }

    public void shiftAges(Duration by) {
        touched.replaceAll((id, at) -> at.plus(by));
        subjects.forEach(subject -> subject.shiftAges(by));
    }

    public void shiftDeadlines(Duration by) {
        List<Wake> booked = List.copyOf(wakes);
        wakes.clear();
        deadlines.clear();
        List<Wake> later = List.copyOf(paced);
        paced.clear();
        later.forEach(wake -> paced.add(new Wake(wake.at().plus(by), wake.key(), wake.event())));
        for (Wake wake : booked) {
            wakes.add(new Wake(wake.at().plus(by), wake.key(), wake.event()));
            if (wake.event() instanceof Event.OnCall || wake.event() instanceof Event.WakeIncident) {
                moved.computeIfAbsent(wake.key(), key -> new HashMap<>()).putIfAbsent(wake.at(), wake.at());
            }
        }
        moved.values().forEach(each -> each.replaceAll((deadline, due) -> due.plus(by)));
        subjects.forEach(subject -> subject.shiftDeadlines(by));
    }

    /** The time of the first wake, if that is before the limit. */
    public Instant nextWakeOr(Instant limit) {
        return firstOr(paced, firstOr(wakes, limit));
    }

    public Optional<Event> takeWake(Instant now) {
        return take(wakes, now);
    }

    public Optional<Event> takePaced(Instant now) {
        return take(paced, now);
    }

    private static Instant firstOr(NavigableSet<Wake> booked, Instant limit) {
        return booked.isEmpty() || booked.first().at().isAfter(limit)
                ? limit
                : booked.first().at();
    }

    private static Optional<Event> take(NavigableSet<Wake> booked, Instant now) {
        return booked.isEmpty() || booked.first().at().isAfter(now)
                ? Optional.empty()
                : Optional.of(requireNonNull(booked.pollFirst()).event());
    }

    private void index(Call call) {
        unindex(call);
        if (call.isText()) {
            // X1: it rings no phone and holds none.
            return;
        }
        if ((call.isWaiting() || call.isQueuedAgain())
                && call.line().isEmergency()
                && call.ttyTest() == null
                && !call.id().isHangUpTest()) {
            waitingEmergencies.add(call.id());
        } else if (call.isConnected()) {
            connected.put(call.id(), call);
        }
    }

    private void unindex(Call call) {
        waitingEmergencies.remove(call.id());
        connected.remove(call.id());
    }

    private void index(Callback callback) {
        Callback old = records.callbacks.get(callback.id());
        subjects.forEach(subject -> subject.put(old, callback));
        if (callback.state() == Callback.State.DIALLING) {
            dialling.put(callback.id(), callback);
        } else {
            dialling.remove(callback.id());
        }
    }
}
