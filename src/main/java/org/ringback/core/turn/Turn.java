package org.ringback.core.turn;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.model.RecordLookup;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.conversation.Conversation;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.policy.Decision;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Watch;

/**
 * The work on one event. Its changes lie over the state, and reach it only if the whole turn succeeds. No rule starts a
 * review itself: it marks the call, and the centre reviews that once the rule has returned.
 */
public final class Turn implements RecordLookup {
    private static final int FEW_CALLS = 5;

    public final Policy policy;
    public final Instant now;
    /** As it was before this turn. */
    public final State state;

    private final RecordSet changed = new RecordSet();
    private final List<Effect> effects = new ArrayList<>();
    private final List<Runnable> deferred = new ArrayList<>();
    private final Queue<Review> reviews = new ArrayDeque<>();
    private final Queue<IncidentId> incidentReviews = new ArrayDeque<>();
    private final List<Runnable> followUps = new ArrayList<>();
    private SwitchId reportedBy = SwitchId.FIRST;
    private final Set<State.Wake> wakes = new HashSet<>();
    private final Set<CallId> reviewed = new HashSet<>();

    /** @param withRelated the other calls of its phone and its incident are looked at too */
    public record Review(CallId call, boolean withRelated) {}

    public Turn(State state, Policy policy, Instant now) {
        this.state = state;
        this.policy = policy;
        this.now = now;
    }

    @Override
    public Optional<Call> find(CallId id) {
        Call own = changed.calls.get(id);
        return Optional.ofNullable(own != null ? own : state.records.calls.get(id));
    }

    @Override
    public Optional<Incident> find(IncidentId id) {
        return Optional.ofNullable(changed.incidents.getOrDefault(id, state.records.incidents.get(id)));
    }

    @Override
    public Optional<Callback> find(CallbackId id) {
        return Optional.ofNullable(changed.callbacks.getOrDefault(id, state.records.callbacks.get(id)));
    }

    /** Of a long incident: the first, and then all that are not superseded, as they arrived. */
    @Override
    public List<CallId> callsOf(Incident incident) {
        List<CallId> all = incident.callIds();
        if (all.size() <= FEW_CALLS && areInHand(all)) {
            return all;
        }
        Stream<CallId> rest = Stream.concat(state.callsOf(incident.id()).stream(), changed.calls.keySet().stream())
                .map(this::call)
                .filter(call -> incident.id().equals(call.ownIncidentId()))
                .sorted(Comparator.comparing(Call::arrivedAt)
                        .thenComparing(call -> call.id().value()))
                .map(Call::id);
        return Stream.concat(Stream.of(all.get(0)), rest).distinct().toList();
    }

    @Override
    public List<CallId> withRedials(Call bystander) {
        return Stream.concat(Stream.of(bystander), otherCallsFrom(bystander))
                .filter(call -> call.isBystander() && Objects.equals(call.incidentId(), bystander.incidentId()))
                .sorted(Comparator.comparing(Call::arrivedAt))
                .map(Call::id)
                .toList();
    }

    private boolean areInHand(List<CallId> ids) {
        for (CallId id : ids) {
            if (!state.records.calls.containsKey(id) && !changed.calls.containsKey(id)) {
                return false;
            }
        }
        return true;
    }

    /** S6: only a number that stands for one line joins calls together. */
    public Stream<Call> otherCallsFrom(Call call) {
        Optional<PhoneNumber> number = call.caller().ownNumber();
        Set<CallId> candidates = number.isEmpty() ? Set.of() : mayBeFrom(List.of(number.get()), call);
        return candidates.isEmpty()
                ? Stream.empty()
                : candidates.stream()
                        .map(this::call)
                        .filter(other -> other.caller().ownNumber().equals(number));
    }

    /** The index is as it was before this turn, so the calls that the turn has changed are given too. */
    private Set<CallId> mayBeFrom(List<PhoneNumber> phones, Call except) {
        Set<CallId> ids = new LinkedHashSet<>();
        for (PhoneNumber phone : phones) {
            ids.addAll(state.callsFrom(phone));
        }
        ids.addAll(changed.calls.keySet());
        ids.remove(except.id());
        return ids;
    }

    /** The other calls in hand that share a phone or the incident with this one. */
    public List<Call> callsRelatedTo(Call call) {
        List<PhoneNumber> phones = call.phones();
        Set<CallId> ids = mayBeFrom(phones, call);
        ids.removeIf(id -> Collections.disjoint(phones, call(id).phones()));
        ids.addAll(incidentOf(call).map(this::callsOf).orElse(List.of()));
        ids.remove(call.id());
        return ids.isEmpty() ? List.of() : ids.stream().map(this::call).toList();
    }

    public Records changed() {
        return changed.records();
    }

    public boolean isDomestic(Incident incident) {
        return policy.history().covers(incident.response().typeCode());
    }

    public void put(Call call) {
        if (!Objects.equals(find(call.id()).orElse(null), call)) {
            changed.calls.put(call.id(), call);
        }
    }

    public void put(Incident incident) {
        if (!Objects.equals(find(incident.id()).orElse(null), incident)) {
            changed.incidents.put(incident.id(), incident);
        }
    }

    public void put(Callback callback) {
        if (!Objects.equals(find(callback.id()).orElse(null), callback)) {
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
        if (call(id).timeline().stream().noneMatch(decision -> finding.equals(decision.finding()))) {
            note(id, finding);
        }
    }

    /** Puts a person's word on the timeline and in the incident, under their name, so that no review repeats it. */
    public void tell(CallId id, Finding finding, String by) {
        note(id, finding, by);
        incidentOf(call(id)).ifPresent(incident -> {
            put(incident.supplemented(now, finding.text(), by));
            put(call(id).having(finding));
        });
        if (call(id).isBystander()) {
            // It may show that this is no bystander, and is then not for the scene's incident.
            review(id);
            then(() -> tellScene(call(id), finding, by));
        }
    }

    private void tellScene(Call call, Finding finding, String by) {
        String from = call.caller().ownNumber().map(PhoneNumber::display).orElse("A caller") + ": ";
        incidentOrSceneOf(call).filter(any -> call.isBystander()).ifPresent(incident -> {
            put(incident.supplemented(now, from + finding.text(), by));
            put(call.having(finding));
        });
    }

    /** What is heard goes to the caller's present conversation, so a callback says nothing of how the call went. */
    public void hear(CallId id, UnaryOperator<Hearing> change) {
        Call call = call(id);
        Conversation heard = conversationWith(call).hearing(change);
        answeredCallbackOf(call)
                .ifPresentOrElse(
                        callback -> put(callback.withConversation(heard)), () -> put(call.withConversation(heard)));
    }

    public void review(CallId id) {
        reviews.add(new Review(id, true));
    }

    public void reviewAlone(CallId id) {
        reviews.add(new Review(id, false));
    }

    /** For an incident that has no call. Any other is reviewed with its calls. */
    public void review(IncidentId id) {
        incidentReviews.add(id);
    }

    public Optional<IncidentId> nextIncidentToReview() {
        return Optional.ofNullable(incidentReviews.poll());
    }

    /** For work that must see the results of the reviews that are marked so far. */
    public void then(Runnable step) {
        followUps.add(step);
    }

    /** Runs a step, then the reviews that it marked, then each step that it left to follow, in the same way. */
    public void run(Runnable step, Consumer<Review> reviewer) {
        step.run();
        while (!reviews.isEmpty()) {
            reviewer.accept(reviews.remove());
        }
        List<Runnable> next = List.copyOf(followUps);
        followUps.clear();
        next.forEach(each -> run(each, reviewer));
    }

    /** The switch that the event is from. */
    public SwitchId reportedBy() {
        return reportedBy;
    }

    public void reportedBy(SwitchId id) {
        reportedBy = id;
    }

    public void emit(Effect effect) {
        effects.add(effect);
    }

    /** For what is state but no record: positions, and what is forgotten. */
    public void onCommit(Runnable change) {
        deferred.add(change);
    }

    public void wake(CallId id, Instant at) {
        wake(at, id.value(), new Event.Wake(id));
    }

    public void wake(Instant at, String key, Event event) {
        wakes.add(new State.Wake(at, key, event));
    }

    /** All the rules have run over the call, and have asked again about each deadline that still matters. */
    public void noteReviewed(CallId id) {
        reviewed.add(id);
    }

    public Set<State.Wake> wakes() {
        return Set.copyOf(wakes);
    }

    public Watch watch(CallId id) {
        return watch(id, new Event.Deadline(id));
    }

    /** With an event of its own, in place of the full review. */
    public Watch watch(CallId id, Event event) {
        return watch(id.value(), event);
    }

    public Watch watch(IncidentId id) {
        return watch(id.value(), new Event.WakeIncident(id));
    }

    private Watch watch(String key, Event event) {
        return deadline -> {
            Instant due = state.due(key, deadline);
            boolean ahead = now.isBefore(due);
            if (ahead) {
                wake(due, key, event);
            }
            return !ahead;
        };
    }

    public Step commit() {
        Records records = changed.records();
        RecordSet replaced = new RecordSet();
        changed.calls.keySet().forEach(id -> state.records.find(id).ifPresent(call -> replaced.calls.put(id, call)));
        changed.incidents
                .keySet()
                .forEach(id -> state.records.find(id).ifPresent(it -> replaced.incidents.put(id, it)));
        state.put(records, now);
        reviewed.forEach(id -> state.replaceDeadlines(id, wakes));
        state.book(wakes);
        deferred.forEach(Runnable::run);

        return new Step(records, replaced, List.copyOf(effects));
    }
}
