package org.ringback.core.turn;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.policy.Decision;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Watch;

/** The work on one event. Its changes lie over the state, and reach it only if the whole turn succeeds. */
public final class Turn {
    public final Policy policy;
    public final Instant now;
    /** As it was before this turn. */
    public final State state;

    private final RecordSet changed = new RecordSet();
    private final List<Effect> effects = new ArrayList<>();
    private final List<Consumer<State>> deferred = new ArrayList<>();
    private final Set<State.Wake> wakes = new HashSet<>();

    public Turn(State state, Policy policy, Instant now) {
        this.state = state;
        this.policy = policy;
        this.now = now;
    }

    public Optional<Call> find(CallId id) {
        return Optional.ofNullable(changed.calls.getOrDefault(id, state.shelf.calls.get(id)));
    }

    public Optional<Incident> find(IncidentId id) {
        return Optional.ofNullable(changed.incidents.getOrDefault(id, state.shelf.incidents.get(id)));
    }

    public Optional<Callback> find(CallbackId id) {
        return Optional.ofNullable(changed.callbacks.getOrDefault(id, state.shelf.callbacks.get(id)));
    }

    public Call call(CallId id) {
        return find(id).orElseThrow(() -> Refusal.notFound("call", id));
    }

    public Incident incident(IncidentId id) {
        return find(id).orElseThrow(() -> Refusal.notFound("incident", id));
    }

    public Callback callback(CallbackId id) {
        return find(id).orElseThrow(() -> Refusal.notFound("callback", id));
    }

    public Optional<Incident> incidentOf(Call call) {
        return Optional.ofNullable(call.incidentId()).flatMap(this::find);
    }

    /** Oldest first. */
    public List<Callback> callbacksOf(CallId call) {
        return Stream.iterate(1, attempt -> attempt + 1)
                .map(attempt -> find(CallbackId.of(call, attempt)))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
    }

    public Optional<Callback> latestCallbackOf(CallId call) {
        return callbacksOf(call).stream().reduce((older, newer) -> newer);
    }

    /** The calls of this one's incident, itself among them. */
    public List<Call> callsWith(Call call) {
        return incidentOf(call).map(Incident::callIds).orElse(List.of(call.id())).stream()
                .map(this::call)
                .toList();
    }

    public Stream<Callback> callbacksWith(Call call) {
        return callsWith(call).stream().flatMap(each -> callbacksOf(each.id()).stream());
    }

    /** S6: only a number that stands for one line joins calls together. */
    public Stream<Call> otherCallsFrom(Call call) {
        Optional<PhoneNumber> number = call.caller().ownNumber();
        return number.stream()
                .flatMap(own ->
                        Stream.concat(state.callsFrom(own).stream(), List.copyOf(changed.calls.keySet()).stream()))
                .distinct()
                .filter(id -> !id.equals(call.id()))
                .map(this::call)
                .filter(other -> other.caller().ownNumber().equals(number));
    }

    /** The other calls in hand that share a phone or the incident with this one. */
    public List<Call> callsRelatedTo(Call call) {
        List<PhoneNumber> phones = call.phones();
        Stream<CallId> byPhone = Stream.concat(
                        phones.stream().flatMap(phone -> state.callsFrom(phone).stream()),
                        List.copyOf(changed.calls.keySet()).stream())
                .filter(id -> !Collections.disjoint(phones, call(id).phones()));
        return Stream.concat(byPhone, incidentOf(call).stream().flatMap(it -> it.callIds().stream()))
                .distinct()
                .filter(id -> !id.equals(call.id()))
                .map(this::call)
                .toList();
    }

    public Records changed() {
        return changed.records();
    }

    public boolean isDomestic(Incident incident) {
        return policy.history().covers(incident.response().typeCode());
    }

    public void put(Call call) {
        if (!find(call.id()).equals(Optional.of(call))) {
            changed.calls.put(call.id(), call);
        }
    }

    public void put(Incident incident) {
        if (!find(incident.id()).equals(Optional.of(incident))) {
            changed.incidents.put(incident.id(), incident);
        }
    }

    public void put(Callback callback) {
        if (!find(callback.id()).equals(Optional.of(callback))) {
            changed.callbacks.put(callback.id(), callback);
        }
    }

    /** Puts an automatic decision on the call's timeline. */
    public void note(CallId id, Finding finding) {
        note(id, finding, null);
    }

    public void note(CallId id, Finding finding, @Nullable String by) {
        put(call(id).noting(new Decision(now, finding, by)));
    }

    /** For a finding that each review comes to again. */
    public void noteOnce(CallId id, Finding finding) {
        if (call(id).timeline().stream().noneMatch(decision -> finding.repeats(decision.finding()))) {
            note(id, finding);
        }
    }

    public void emit(Effect effect) {
        effects.add(effect);
    }

    /** For what is state but no record: positions, and what is forgotten. */
    public void onCommit(Consumer<State> change) {
        deferred.add(change);
    }

    public void wake(CallId id, Instant at) {
        wake(at, id.value(), new CallEvent.Wake(id));
    }

    public void wake(Instant at, String key, Event event) {
        wakes.add(new State.Wake(at, key, event));
    }

    public Set<State.Wake> wakes() {
        return Set.copyOf(wakes);
    }

    public Watch watch(CallId id) {
        return watch(id, new CallEvent.Wake(id));
    }

    /** Its wake reviews the alerts alone, so it is safe for a call that is otherwise over. */
    public Watch watchForAlert(CallId id) {
        return watch(id, new CallEvent.AlertDue(id));
    }

    private Watch watch(CallId id, Event event) {
        return deadline -> {
            Instant due = state.due(id, deadline);
            boolean ahead = now.isBefore(due);
            if (ahead) {
                wake(due, id.value(), event);
            }
            return !ahead;
        };
    }

    public Step commit() {
        Records records = changed.records();
        state.put(records, now);
        state.book(wakes);
        deferred.forEach(change -> change.accept(state));
        state.surveyFloor(now);
        return new Step(records, List.copyOf(effects));
    }
}
