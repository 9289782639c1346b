package org.ringback.core.centre;

import java.util.Set;
import java.util.stream.Stream;
import org.ringback.core.call.Call;
import org.ringback.core.callback.Concern;
import org.ringback.core.callback.Hold;

/** Whether a ring or a tone could give a caller away. */
final class Risk {
    private Risk() {}

    static boolean isAtRisk(Turn turn, Call call) {
        return own(turn, call).stream().anyMatch(concern -> concern.hold() == Hold.AT_RISK);
    }

    /** A callback rings a phone, so all that is known of that phone's other recent calls counts too. */
    static Set<Concern> ofCallback(Turn turn, Call call) {
        Set<Concern> concerns = own(turn, call);
        Stream.concat(turn.otherCallsFrom(call), turn.callsWith(call).stream())
                .forEach(other -> concerns.addAll(Concern.of(other)));
        return concerns;
    }

    private static Set<Concern> own(Turn turn, Call call) {
        Set<Concern> concerns = Concern.of(call);
        turn.incidentOf(call)
                .filter(turn::isDomestic)
                .ifPresent(incident -> concerns.add(Concern.atRisk(incident.id())));
        return concerns;
    }
}
