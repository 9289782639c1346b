package org.ringback.core.incident;

import static java.util.stream.Collectors.joining;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.history.HistoryQuery;
import org.ringback.core.history.PriorIncident;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.policy.Finding;

/**
 * A call for service.
 *
 * @param openedBy the person who opened it, or null where Ringback did
 * @param response today's values
 * @param callerKeys the calling phone's own number and address, whatever a person has since put in those fields
 * @param told what the text and supplements last said of the call, so that only news is added
 */
@RecordBuilder
public record Incident(
        IncidentId id,
        Instant openedAt,
        @Nullable String openedBy,
        Response response,
        Overrides overrides,
        @Nullable String address,
        @Nullable PhoneNumber callbackNumber,
        HistoryQuery callerKeys,
        String text,
        List<Supplement> supplements,
        List<Finding> told,
        List<CallId> callIds,
        @Nullable Instant onSceneAt,
        @Nullable Instant closedAt)
        implements IncidentBuilder.With {

    public static Incident open(IncidentId id, Instant at, Response response, String text) {
        return IncidentBuilder.builder()
                .id(id)
                .openedAt(at)
                .response(response)
                .overrides(Overrides.NONE)
                .callerKeys(HistoryQuery.NOTHING)
                .text(text)
                .supplements(List.of())
                .told(List.of())
                .callIds(List.of())
                .build();
    }

    public boolean isOpen() {
        return closedAt == null;
    }

    public Incident supplemented(Instant at, String words, @Nullable String by) {
        return withSupplements(Stream.concat(supplements.stream(), Stream.of(new Supplement(at, words, by)))
                .toList());
    }

    /** I1: the fields take today's values, and one supplement records what changed along with any other news. */
    public Incident updated(Instant at, Response today, List<String> news, @Nullable String by) {
        String words = Stream.concat(news.stream(), today.changesFrom(response).stream())
                .collect(joining(" "));
        return words.isEmpty() ? this : withResponse(today).supplemented(at, words, by);
    }

    /** A person has said this in a supplement of their own, so no review need repeat it. */
    public Incident having(Finding said) {
        return withTold(Stream.concat(told.stream(), Stream.of(said)).toList());
    }

    public PriorIncident asPrior() {
        return new PriorIncident(id, response.typeCode(), openedAt, callerKeys.and(callbackNumber, address));
    }
}
