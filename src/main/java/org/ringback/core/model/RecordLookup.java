package org.ringback.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.conversation.Conversation;
import org.ringback.core.model.incident.Incident;

/** Finds calls, incidents and callbacks by their ids, and by each other. */
public interface RecordLookup {
    Optional<Call> find(CallId id);

    Optional<Incident> find(IncidentId id);

    Optional<Callback> find(CallbackId id);

    default Call call(CallId id) {
        return find(id).orElseThrow(() -> Refusal.notFound("call", id));
    }

    default Incident incident(IncidentId id) {
        return find(id).orElseThrow(() -> Refusal.notFound("incident", id));
    }

    default Callback callback(CallbackId id) {
        return find(id).orElseThrow(() -> Refusal.notFound("callback", id));
    }

    default Optional<Incident> incidentOf(Call call) {
        return Optional.ofNullable(call.incidentId()).flatMap(this::find);
    }

    default Case caseOf(Call call) {
        return incidentOf(call).map(this::caseOf).orElseGet(() -> new Case(this, null, List.of(call.id())));
    }

    default Case caseOf(Incident incident) {
        return new Case(this, incident, callsOf(incident));
    }

    /** The calls of an incident that the rules read. */
    default List<CallId> callsOf(Incident incident) {
        return incident.callIds();
    }

    /** Oldest first. */
    default List<Callback> callbacksOf(CallId call) {
        List<Callback> tries = new ArrayList<>();
        for (Optional<Callback> next = find(CallbackId.of(call, 1));
                next.isPresent();
                next = find(CallbackId.of(call, tries.size() + 1))) {
            tries.add(next.get());
        }
        return tries;
    }

    default Optional<Callback> latestCallbackOf(CallId call) {
        return callbacksOf(call).stream().reduce((older, newer) -> newer);
    }

    /**
     * The last callback that the caller answered. A caller has one conversation at a time, so none while the call is
     * up.
     */
    default Optional<Callback> answeredCallbackOf(Call call) {
        return call.isLive()
                ? Optional.empty()
                : callbacksOf(call.id()).stream()
                        .filter(it -> it.conversation() != null)
                        .reduce((older, newer) -> newer);
    }

    /** The caller's present conversation, or their last. */
    default Conversation conversationWith(Call call) {
        return answeredCallbackOf(call).map(Callback::conversation).orElse(call.conversation());
    }

    /** The caller is on the line by voice: on the call, or on its callback. */
    default boolean hasAudio(Call call) {
        return conversationWith(call).isUp() && !(call.isText() && call.isLive());
    }

    default boolean hasCallbackToCome(Call call) {
        return callbacksOf(call.id()).stream().anyMatch(callback -> !callback.isFinished());
    }

    /** Something may yet ring or sound on the caller's phone. */
    default boolean mayReachCaller(Call call) {
        return call.isLive() || hasCallbackToCome(call);
    }

    default boolean isInProgress(Call call) {
        return !call.isOver() || hasCallbackToCome(call);
    }
}
