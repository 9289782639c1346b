package org.ringback.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
        return required(find(id), "call", id);
    }

    default Incident incident(IncidentId id) {
        return required(find(id), "incident", id);
    }

    default Callback callback(CallbackId id) {
        return required(find(id), "callback", id);
    }

    private static <T> T required(Optional<T> found, String kind, Object id) {
        if (found.isEmpty()) {
            throw Refusal.notFound(kind, id);
        }
        return found.get();
    }

    /** The call's own incident. A scene's is no bystander's own: nothing passes between them unless a rule says so. */
    default Optional<Incident> incidentOf(Call call) {
        IncidentId id = call.ownIncidentId();
        return id == null ? Optional.empty() : find(id);
    }

    default Optional<Incident> incidentOrSceneOf(Call call) {
        IncidentId id = call.incidentId();
        return id == null ? Optional.empty() : find(id);
    }

    /** A bystander's case is its own phone's calls, so that none costs more for the size of the scene. */
    default Case caseOf(Call call) {
        Optional<Incident> incident = incidentOf(call);
        return incident.isPresent()
                ? caseOf(incident.get())
                : new Case(this, null, call.isBystander() ? withRedials(call) : List.of(call.id()));
    }

    /** A bystander's call, and the others from its phone that have joined the same incident. */
    default List<CallId> withRedials(Call bystander) {
        return List.of(bystander.id());
    }

    default Case caseOf(Incident incident) {
        return new Case(this, incident, callsOf(incident));
    }

    /** Its case, with the bystanders' calls and callbacks too. */
    default Records withSceneOf(Incident incident) {
        return new Case(
                        this,
                        incident,
                        Stream.concat(callsOf(incident).stream(), incident.bystanders().stream())
                                .toList())
                .records();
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
        List<Callback> tries = callbacksOf(call);
        return tries.isEmpty() ? Optional.empty() : Optional.of(tries.get(tries.size() - 1));
    }

    /**
     * The last callback that the caller answered. A caller has one conversation at a time, so none while the call is
     * up.
     */
    default Optional<Callback> answeredCallbackOf(Call call) {
        Callback answered = null;
        for (Callback callback : call.isLive() ? List.<Callback>of() : callbacksOf(call.id())) {
            answered = callback.conversation() != null ? callback : answered;
        }
        return Optional.ofNullable(answered);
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
