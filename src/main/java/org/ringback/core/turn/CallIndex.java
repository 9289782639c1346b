package org.ringback.core.turn;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.RecordLookup;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;

/**
 * The calls in hand, by phone and by incident. A call is left out while it is <b>superseded</b>: five later ones are of
 * its {@link CallKind}, and stand for it. So a phone's 5,000th redial gives the rules no more to read than its 50th.
 */
final class CallIndex {
    private static final int LATEST = 5;

    private record Entry(
            CallId id,
            Instant at,
            List<PhoneNumber> phones,
            @Nullable IncidentId incident,
            @Nullable CallKind kind) {}

    private static final Comparator<Entry> LATEST_FIRST = Comparator.comparing(Entry::at)
            .thenComparing(entry -> entry.id.value())
            .reversed();

    private final Map<CallId, Entry> entries = new HashMap<>();
    private final Map<CallKind, NavigableSet<Entry>> byKind = new HashMap<>();
    private final Set<CallId> superseded = new HashSet<>();
    private final Map<PhoneNumber, List<CallId>> byPhone = new HashMap<>();
    private final Map<IncidentId, List<CallId>> byIncident = new HashMap<>();

    /** A phone's calls have kinds only once it has more than a few, since nearly every phone calls once. */
    void put(Call call, RecordLookup records) {
        remove(call.id());
        List<PhoneNumber> phones = call.phones();
        Entry entry = new Entry(call.id(), call.arrivedAt(), phones, call.ownIncidentId(), null);
        entries.put(call.id(), entry);
        list(entry);
        phones.stream()
                .map(this::from)
                .filter(calls -> calls.size() > LATEST)
                .flatMap(List::stream)
                .filter(id -> requireNonNull(entries.get(id)).kind == null)
                .toList()
                .forEach(id -> classify(records.call(id), records.callbacksOf(id)));
    }

    void remove(CallId id) {
        Entry entry = entries.remove(id);
        if (entry == null) {
            return;
        }
        if (!superseded.remove(id)) {
            unlist(entry);
        }
        if (entry.kind != null) {
            NavigableSet<Entry> alike = requireNonNull(byKind.get(entry.kind));
            alike.remove(entry);
            alike.stream().limit(LATEST).filter(it -> superseded.remove(it.id)).forEach(this::list);
            if (alike.isEmpty()) {
                byKind.remove(entry.kind);
            }
        }
    }

    List<CallId> from(PhoneNumber number) {
        return byPhone.getOrDefault(number, List.of());
    }

    List<CallId> of(IncidentId incident) {
        return byIncident.getOrDefault(incident, List.of());
    }

    /** The latest call of its kind, if it is superseded. */
    Optional<CallId> successorOf(CallId id) {
        return Optional.of(id)
                .filter(superseded::contains)
                .map(entries::get)
                .map(entry -> byKind.get(entry.kind))
                .map(alike -> alike.first().id);
    }

    private void classify(Call call, List<Callback> callbacks) {
        Entry bare = requireNonNull(entries.get(call.id()));
        if (bare.kind != null) {
            return;
        }
        CallKind.of(call, callbacks).ifPresent(kind -> {
            Entry entry = new Entry(bare.id, bare.at, bare.phones, bare.incident, kind);
            entries.put(entry.id, entry);
            NavigableSet<Entry> alike = byKind.computeIfAbsent(kind, added -> new TreeSet<>(LATEST_FIRST));
            alike.add(entry);
            // Either it is beyond the latest itself, or it has pushed one out.
            alike.stream().skip(LATEST).findFirst().ifPresent(next -> {
                Entry older = LATEST_FIRST.compare(entry, next) > 0 ? entry : next;
                superseded.add(older.id);
                unlist(older);
            });
        });
    }

    private void list(Entry entry) {
        entry.phones.forEach(phone -> add(byPhone, phone, entry.id));
        if (entry.incident != null) {
            add(byIncident, entry.incident, entry.id);
        }
    }

    private void unlist(Entry entry) {
        entry.phones.forEach(phone -> drop(byPhone, phone, entry.id));
        if (entry.incident != null) {
            drop(byIncident, entry.incident, entry.id);
        }
    }

    private static <K> void add(Map<K, List<CallId>> index, K key, CallId id) {
        index.computeIfAbsent(key, added -> new ArrayList<>(1)).add(id);
    }

    private static <K> void drop(Map<K, List<CallId>> index, K key, CallId id) {
        index.computeIfPresent(key, (same, calls) -> {
            calls.remove(id);
            return calls.isEmpty() ? null : calls;
        });
    }
}
