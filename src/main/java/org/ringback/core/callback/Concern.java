package org.ringback.core.callback;

import java.util.HashSet;
import java.util.Set;
import org.ringback.core.call.Call;
import org.ringback.core.history.Match;

/**
 * One ground for holding a callback. An approval covers the concerns that there were when it was given, and no later
 * one.
 *
 * @param about what raised it: an earlier incident, a mark, or one ring of a call taker
 */
public record Concern(Hold hold, String about) {
    public static final Concern UNCHECKED = new Concern(Hold.UNCHECKED, "history");

    public static Concern atRisk(Object about) {
        return new Concern(Hold.AT_RISK, about.toString());
    }

    /** What the call itself shows. */
    public static Set<Concern> of(Call call) {
        Set<Concern> concerns = new HashSet<>();
        for (Match match : call.history().matches()) {
            Hold hold = match.kind() == Match.Kind.POSSIBLE ? Hold.POSSIBLE_HISTORY : Hold.AT_RISK;
            concerns.add(new Concern(hold, match.incidentId().value()));
        }
        call.warnings().forEach(mark -> concerns.add(atRisk(call.id() + " " + mark)));
        return concerns;
    }
}
