package org.ringback.feature.history;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.Match;
import org.ringback.core.model.history.Party;
import org.ringback.core.model.history.PriorIncident;

/**
 * All that history says of a call or a query.
 *
 * @param text what matched, how often and when last
 */
record HistoryDetailView(
        History.Status status,
        boolean checked,
        String text,
        List<MatchView> matches,
        List<PastAddressView> pastAddresses,
        int earlierCalls) {

    record PastAddressView(String address, Instant lastAt) {}

    /**
     * @param otherAddress it matched an address of the call that is not its present place (I10)
     * @param record left out while the database is away
     */
    record MatchView(
            Match.Kind kind,
            boolean past,
            boolean otherAddress,
            boolean holds,
            IncidentId id,
            String typeCode,
            Instant at,
            boolean sealed,
            @Nullable RecordView record) {}

    /** @param inForce only for an order */
    record RecordView(
            IncidentId id,
            PriorIncident.Kind kind,
            String typeCode,
            @Nullable String description,
            Instant at,
            @Nullable Instant until,
            @Nullable Boolean inForce,
            List<String> addresses,
            List<PhoneNumber> numbers,
            List<Party> parties,
            boolean sealed) {

        static RecordView of(PriorIncident prior, Instant now) {
            return new RecordView(
                    prior.id(),
                    prior.kind(),
                    prior.typeCode(),
                    prior.description(),
                    prior.at(),
                    prior.until(),
                    prior.kind() == PriorIncident.Kind.ORDER ? Boolean.valueOf(prior.isInForce(now)) : null,
                    prior.keys().addresses(),
                    prior.keys().numbers(),
                    prior.parties(),
                    prior.isSealed());
        }
    }

    /** @param withSealed whether sealed records are listed. The text never tells more than that one matches. */
    static HistoryDetailView of(
            History history, List<PriorIncident> records, boolean withSealed, ZoneId zone, Instant now) {
        List<MatchView> matches = history.allMatches().stream()
                .filter(match -> withSealed || !match.sealed())
                .map(match -> new MatchView(
                        match.kind(),
                        match.past(),
                        match.isAtOneOf(history.otherAddresses()),
                        match.holds(),
                        match.incidentId(),
                        match.typeCode(),
                        match.at(),
                        match.sealed(),
                        records.stream()
                                .filter(prior -> prior.id().equals(match.incidentId()))
                                .min(Comparator.comparing(
                                                (PriorIncident prior) -> Duration.between(prior.at(), match.at())
                                                        .abs())
                                        .thenComparing(
                                                prior -> !prior.typeCode().equals(match.typeCode())))
                                .map(prior -> RecordView.of(prior, now))
                                .orElse(null)))
                .toList();
        return new HistoryDetailView(
                history.status(),
                history.checked(),
                history.describe(zone).text(),
                matches,
                history.pastAddresses().stream()
                        .filter(past -> !past.sealed())
                        .map(past -> new PastAddressView(past.address(), past.lastAt()))
                        .toList(),
                history.earlierCalls());
    }
}
