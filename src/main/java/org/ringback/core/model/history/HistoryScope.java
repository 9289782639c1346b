package org.ringback.core.model.history;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.ringback.core.policy.Policy;

/**
 * H1: which records count, at one moment.
 *
 * @param typeCodes the domestic types among Ringback's own incidents
 * @param hazardousTypes those that the pop shows besides (G4)
 */
public record HistoryScope(
        List<String> typeCodes, Instant since, Instant now, int meters, List<String> hazardousTypes) {
    public HistoryScope(List<String> typeCodes, Instant since, Instant now, int meters) {
        this(typeCodes, since, now, meters, List.of());
    }

    /** What is older than this is not kept. */
    public static Optional<Instant> keptSince(Policy policy, Instant now) {
        return Optional.ofNullable(policy.history().keepFor())
                .map(span -> now.atZone(policy.timeZone()).minus(span).toInstant());
    }

    public static HistoryScope of(Policy policy, Instant now) {
        Policy.Domestic rules = policy.history();
        return new HistoryScope(
                rules.typeCodes(),
                now.atZone(policy.timeZone()).minus(rules.lookBack()).toInstant(),
                now,
                rules.nearbyMeters(),
                policy.hazards().typeCodes());
    }

    public boolean counts(PriorIncident prior) {
        return prior.restriction() != Restriction.ERASED
                && switch (prior.kind()) {
                    case OWN ->
                        typeCodes.contains(prior.typeCode()) && !prior.at().isBefore(since);
                    case IMPORTED ->
                        !prior.typeCode().equals(PriorIncident.OTHER)
                                && !prior.at().isBefore(since);
                    case ORDER -> prior.isInForce(now);
                };
    }
}
