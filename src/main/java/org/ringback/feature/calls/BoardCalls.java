package org.ringback.feature.calls;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.policy.Rule;

/** Chooses the calls that a screen opens with, when a crowd has brought too many. */
final class BoardCalls {
    private static final int MOST_OTHERS = 200;

    private BoardCalls() {}

    /** All that are live or await a person's decision. Of the others, first those that are owed something. */
    static List<Call> choose(Collection<Call> calls, Collection<Callback> callbacks) {
        Set<CallId> inHand = callsWith(callbacks, Set.of(Callback.State.HELD, Callback.State.DIALLING));
        Set<CallId> waiting = callsWith(callbacks, Set.of(Callback.State.WAITING));
        Predicate<Call> needed = call -> call.isLive() || inHand.contains(call.id()) || needsPerson(call);
        Comparator<Call> order = Comparator.comparing(Call::isLive)
                .thenComparing(call -> waiting.contains(call.id()) || call.isAlerting())
                .thenComparing(Call::arrivedAt)
                .reversed();
        return Stream.concat(
                        calls.stream().filter(needed).sorted(order),
                        calls.stream().filter(needed.negate()).sorted(order).limit(MOST_OTHERS))
                .toList();
    }

    /** In a surge every incident comes to alert (I8), and Dispatch lists those from the database. */
    private static boolean needsPerson(Call call) {
        return call.owesRelay()
                || call.judgement().owesReleaseReason()
                || call.alerts().stream()
                        .anyMatch(alert -> alert.isActive() && alert.finding().rule() != Rule.I8);
    }

    private static Set<CallId> callsWith(Collection<Callback> callbacks, Set<Callback.State> states) {
        return callbacks.stream()
                .filter(callback -> states.contains(callback.state()))
                .map(Callback::callId)
                .collect(Collectors.toSet());
    }
}
