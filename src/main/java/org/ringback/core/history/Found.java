package org.ringback.core.history;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;

/**
 * What the store found for a query. The rules decide which of the candidates match.
 *
 * @param earlierCalls other 9-1-1 calls from the number, of any kind
 */
public record Found(List<PriorIncident> candidates, List<PastAddress> pastAddresses, int earlierCalls) {
    public static final Found NOTHING = new Found(List.of(), List.of(), 0);

    public static Found only(List<PriorIncident> candidates) {
        return new Found(candidates, List.of(), 0);
    }

    public Found without(@Nullable IncidentId own) {
        return new Found(
                candidates.stream().filter(prior -> !prior.id().equals(own)).toList(), pastAddresses, earlierCalls);
    }
}
