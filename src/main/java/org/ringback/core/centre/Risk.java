package org.ringback.core.centre;

import java.util.Set;
import org.ringback.core.call.Call;
import org.ringback.core.callback.Concern;
import org.ringback.core.callback.Hold;

/** Whether a ring or a tone could give a caller away. */
final class Risk {
    private Risk() {}

    static boolean isAtRisk(Turn turn, Call call) {
        return own(turn, call).stream().anyMatch(concern -> concern.hold() == Hold.AT_RISK);
    }

    /** A callback rings a phone, so what was said on another recent call from that phone counts too. */
    static Set<Concern> ofCallback(Turn turn, Call call) {
        Set<Concern> concerns = own(turn, call);
        turn.callsWithWarnings()
                .filter(other -> isSamePhone(call, other))
                .forEach(other -> concerns.addAll(Concern.of(other)));
        return concerns;
    }

    /** Has the other calls from this one's phone reviewed. */
    static void spreadWarning(Turn turn, Call call) {
        turn.state.shelf.calls.values().stream()
                .filter(other -> isSamePhone(call, other)
                        && turn.latestCallbackOf(other.id())
                                .filter(it -> !it.isFinished())
                                .isPresent())
                .forEach(other -> CallReview.review(turn, other.id()));
    }

    private static Set<Concern> own(Turn turn, Call call) {
        Set<Concern> concerns = Concern.of(call);
        turn.incidentOf(call)
                .filter(turn::isDomestic)
                .ifPresent(incident -> concerns.add(Concern.atRisk(incident.id())));
        return concerns;
    }

    private static boolean isSamePhone(Call one, Call other) {
        return one.caller().ownNumber().isPresent()
                && one.caller().ownNumber().equals(other.caller().ownNumber());
    }
}
