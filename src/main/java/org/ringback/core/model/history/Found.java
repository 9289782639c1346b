package org.ringback.core.model.history;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;

/**
 * What the store found for a query. The rules decide which of the candidates match.
 *
 * @param earlierCalls other 9-1-1 calls from the number, of any kind
 * @param unplacedRecords whether any domestic record has an address and no position (R5)
 * @param map the one that the candidates were sought by, which gives addresses their positions (G2)
 */
public record Found(
        List<PriorIncident> candidates,
        List<PastAddress> pastAddresses,
        int earlierCalls,
        boolean unplacedRecords,
        AddressMap map) {
    public static final Found NOTHING = new Found(List.of(), List.of(), 0);

    public Found(List<PriorIncident> candidates, List<PastAddress> pastAddresses, int earlierCalls) {
        this(candidates, pastAddresses, earlierCalls, false, AddressMap.NONE);
    }

    public Found withUnplacedRecords(boolean any) {
        return new Found(candidates, pastAddresses, earlierCalls, any, map);
    }

    public Found on(AddressMap county) {
        return new Found(candidates, pastAddresses, earlierCalls, unplacedRecords, county);
    }

    public static Found only(List<PriorIncident> candidates) {
        return new Found(candidates, List.of(), 0);
    }

    public Found without(@Nullable IncidentId own) {
        return new Found(
                candidates.stream().filter(prior -> !prior.id().equals(own)).toList(),
                pastAddresses,
                earlierCalls,
                unplacedRecords,
                map);
    }
}
