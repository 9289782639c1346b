package org.ringback.core.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.policy.Policy;

/** An incident with its calls and their callbacks, or a call that has no incident with its own. */
public final class Case {
    private final RecordLookup records;
    private final @Nullable Incident incident;
    private final List<CallId> callIds;

    Case(RecordLookup records, @Nullable Incident incident, List<CallId> callIds) {
        this.records = records;
        this.incident = incident;
        this.callIds = callIds;
    }

    /** In the order that they joined. */
    public List<Call> calls() {
        List<Call> calls = new ArrayList<>(callIds.size());
        for (CallId id : callIds) {
            Optional<Call> call = records.find(id);
            if (call.isPresent()) {
                calls.add(call.get());
            }
        }
        return Collections.unmodifiableList(calls);
    }

    public Stream<Callback> callbacks() {
        List<Callback> callbacks = new ArrayList<>();
        for (CallId id : callIds) {
            callbacks.addAll(records.callbacksOf(id));
        }
        return callbacks.stream();
    }

    /** I6: the caller or a call taker has said, on any of its calls, that there is an emergency. */
    public boolean hasEvidence() {
        return calls().stream().anyMatch(Call::hasEvidence);
    }

    /** What a person has typed for its place, if anyone has. */
    public Optional<String> typedPlace() {
        return incident != null
                ? Optional.ofNullable(incident.overrides().address())
                : calls().stream().findFirst().flatMap(call -> call.interview().address());
    }

    /** I10. */
    public Place place(Policy.Incidents rules) {
        return Place.of(typedPlace().orElse(null), calls(), rules);
    }

    /** Where the network had put the caller before this call. */
    public Place networkPlaceBefore(Call call, Policy.Incidents rules) {
        return Place.of(
                null,
                calls().stream().takeWhile(it -> !it.id().equals(call.id())).toList(),
                rules);
    }

    public Records records() {
        return new Records(
                calls(), Stream.ofNullable(incident).toList(), callbacks().toList());
    }
}
