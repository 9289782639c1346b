package org.ringback.core.model.history;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;

/**
 * What the store found for a query. The rules decide which of the candidates match.
 *
 * @param earlierCalls other 9-1-1 calls from the number, of any kind
 * @param unplacedRecords whether any domestic record has an address and no position (R5)
 * @param notices the notes and hazardous incidents that bear on it (G4)
 * @param map the one that the candidates were sought by, which gives addresses their positions (G2)
 */
public record Found(
        List<PriorIncident> candidates,
        List<PastAddress> pastAddresses,
        int earlierCalls,
        boolean unplacedRecords,
        List<Notice> notices,
        AddressMap map) {
    public static final Found NOTHING = new Found(List.of(), List.of(), 0);

    public Found(List<PriorIncident> candidates, List<PastAddress> pastAddresses, int earlierCalls) {
        this(candidates, pastAddresses, earlierCalls, false, List.of(), AddressMap.NONE);
    }

    public Found withUnplacedRecords(boolean any) {
        return new Found(candidates, pastAddresses, earlierCalls, any, notices, map);
    }

    public Found with(List<Notice> more) {
        return new Found(candidates, pastAddresses, earlierCalls, unplacedRecords, more, map);
    }

    public Found on(AddressMap county) {
        return new Found(candidates, pastAddresses, earlierCalls, unplacedRecords, notices, county);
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
                notices.stream()
                        .filter(notice -> !new IncidentId(notice.id()).equals(own))
                        .toList(),
                map);
    }
}
