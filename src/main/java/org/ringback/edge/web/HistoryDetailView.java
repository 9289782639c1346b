package org.ringback.edge.web;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.history.History;
import org.ringback.core.history.Match;
import org.ringback.core.history.Party;
import org.ringback.core.history.PastAddress;
import org.ringback.core.history.PriorIncident;
import org.ringback.core.id.IncidentId;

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
        List<PastAddress> pastAddresses,
        int earlierCalls) {

    /** @param record left out while the database is away */
    record MatchView(
            Match.Kind kind,
            boolean past,
            boolean holds,
            IncidentId id,
            String typeCode,
            Instant at,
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
            List<Party> parties) {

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
                    prior.parties());
        }
    }

    static HistoryDetailView of(History history, List<PriorIncident> records, ZoneId zone, Instant now) {
        List<MatchView> matches = history.allMatches().stream()
                .map(match -> new MatchView(
                        match.kind(),
                        match.past(),
                        match.holds(),
                        match.incidentId(),
                        match.typeCode(),
                        match.at(),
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
                history.pastAddresses(),
                history.earlierCalls());
    }
}
