package org.ringback.feature.seals;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.http.access.Actor;
import org.ringback.http.access.Permission;
import org.ringback.http.access.Seals;
import org.ringback.http.access.Visibility;

/**
 * R4: hides sealed records from those who do not supervise. A sealed incident stays visible while it has a live call,
 * an owed relay or a callback that has yet to end, since a call taker must handle those.
 */
public final class SealGuard implements Visibility {
    /** A view belongs to the records that these fields name. */
    private static final Set<String> ID_FIELDS = Set.of("id", "callId", "incidentId");

    private static final ClassValue<List<Method>> IDS = new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> view) {
            return Stream.ofNullable(view.getRecordComponents())
                    .flatMap(Stream::of)
                    .filter(field -> ID_FIELDS.contains(field.getName()))
                    .map(RecordComponent::getAccessor)
                    .filter(Method::trySetAccessible)
                    .toList();
        }
    };

    private final SealIndex seals;

    /** The incident of each call and callback that needs a person. */
    private final Map<Object, IncidentId> unfinished = new HashMap<>();

    private final Map<IncidentId, Integer> unfinishedCounts = new HashMap<>();
    /** Unfinished callbacks that were asked for before their call had an incident. */
    private final Set<CallbackId> withNoIncident = new HashSet<>();
    /** Calls that joined or left a sealed incident after its calls were read from the database. */
    private final Map<CallId, Optional<IncidentId>> moved = new HashMap<>();

    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final AtomicLong changes = new AtomicLong();

    public SealGuard(SealIndex seals) {
        this.seals = seals;
        seals.watch(this::changed);
    }

    @Override
    public Seals seals() {
        return seals;
    }

    @Override
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    @Override
    public long changes() {
        return changes.get();
    }

    @Override
    public boolean restricts(Actor actor) {
        return !actor.may(Permission.SUPERVISE) && !seals.all().isEmpty();
    }

    @Override
    public synchronized boolean hidesId(String id) {
        CallId call = id.startsWith("cb-") ? new CallbackId(id).call() : new CallId(id);
        return hides(over(call).orElseGet(() -> new IncidentId(id)));
    }

    @Override
    public boolean hidesView(Object view) {
        return !seals.all().isEmpty()
                && IDS.get(view.getClass()).stream()
                        .flatMap(field -> Stream.ofNullable(read(field, view)))
                        .anyMatch(id -> hidesId(id.toString()));
    }

    public synchronized void see(Records changed) {
        List<IncidentId> sealed = seals.all().isEmpty()
                ? List.of()
                : Stream.concat(
                                changed.calls().stream()
                                        .flatMap(call -> Stream.of(call.incidentId(), unfinished.get(call.id()))),
                                changed.callbacks().stream()
                                        .flatMap(it -> Stream.of(
                                                it.incidentId(),
                                                unfinished.get(it.id()),
                                                over(it.callId()).orElse(null))))
                        .filter(id -> id != null && seals.covers(id))
                        .toList();
        List<IncidentId> hidden = sealed.stream().filter(this::hides).toList();
        changed.calls().forEach(call -> {
            track(call.id(), call.isLive() || call.owesRelay() ? call.incidentId() : null);
            Optional<IncidentId> over = Optional.ofNullable(call.incidentId()).filter(seals::covers);
            if (over.equals(seals.over(call.id()))) {
                moved.remove(call.id());
            } else {
                moved.put(call.id(), over);
            }
        });
        changed.callbacks().forEach(it -> {
            track(it.id(), it.isFinished() ? null : it.incidentId());
            withNoIncident.remove(it.id());
            if (!it.isFinished() && it.incidentId() == null) {
                withNoIncident.add(it.id());
            }
        });
        if (!hidden.equals(sealed.stream().filter(this::hides).toList())) {
            changed();
        }
    }

    private boolean hides(IncidentId id) {
        return seals.covers(id)
                && !unfinishedCounts.containsKey(id)
                && withNoIncident.stream().noneMatch(it -> over(it.call()).equals(Optional.of(id)));
    }

    private Optional<IncidentId> over(CallId call) {
        return moved.getOrDefault(call, seals.over(call));
    }

    private void track(Object part, @Nullable IncidentId incident) {
        IncidentId before = incident == null ? unfinished.remove(part) : unfinished.put(part, incident);
        if (before != null) {
            unfinishedCounts.computeIfPresent(before, (id, count) -> count == 1 ? null : count - 1);
        }
        if (incident != null) {
            unfinishedCounts.merge(incident, 1, Integer::sum);
        }
    }

    private void changed() {
        changes.incrementAndGet();
        listeners.forEach(Runnable::run);
    }

    private static @Nullable Object read(Method field, Object view) {
        try {
            return field.invoke(view);
        } catch (ReflectiveOperationException bug) {
            throw new LinkageError("Cannot read " + field, bug);
        }
    }
}
