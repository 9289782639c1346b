package org.ringback.core.model.incident;

import static java.util.stream.Collectors.joining;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.lists.Lists;
import org.ringback.core.model.call.Alert;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.cards.Interview;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.Match;
import org.ringback.core.model.history.Party;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.history.Restriction;
import org.ringback.core.model.map.Surroundings;
import org.ringback.core.model.scene.Scene;
import org.ringback.core.policy.Question;

/**
 * A call for service.
 *
 * @param openedBy the person who opened it, or null where Ringback did
 * @param response today's values
 * @param callerKeys every number, address and position that it or its calls have had (R2)
 * @param interview the dispatcher's card
 * @param parties those whom its calls' cards name
 * @param strangulation whether its calls' cards show signs of it
 * @param attended a dispatcher has acted on it, and on each change since (I11)
 * @param verified a call taker has verified its present place
 * @param helpAsked a caller has pressed # on one of its calls
 * @param summary empty if it has not changed since it was stored without one
 * @param history null unless it was opened with no call, since a call has its own
 * @param alerts as a call's, where it has none
 * @param closedInCad the close came from the centre's CAD, which leaves callbacks running (I8)
 * @param restriction as it was when the rules last had the incident in hand (R4)
 * @param cited the records of history that its text has told of
 * @param bystanders the calls that have joined it as a scene's, which are not among its own (G5)
 * @param merged its calls have gone to a scene's incident
 */
@RecordBuilder
public record Incident(
        IncidentId id,
        IncidentNumber number,
        Instant openedAt,
        @Nullable String openedBy,
        Response response,
        Overrides overrides,
        @Nullable String address,
        @Nullable PhoneNumber callbackNumber,
        HistoryQuery callerKeys,
        String text,
        List<Supplement> supplements,
        List<DispatchRequest> requests,
        Interview interview,
        List<Party> parties,
        boolean strangulation,
        List<Arrest> arrests,
        List<CallId> callIds,
        boolean attended,
        boolean closedInCad,
        @Nullable Instant dispatchedAt,
        @Nullable Instant onSceneAt,
        @Nullable Instant closedAt,
        @Nullable Restriction restriction,
        List<IncidentId> cited,
        Place place,
        @Nullable Surroundings surroundings,
        boolean verified,
        boolean helpAsked,
        Attention attention,
        List<SummaryLine> summary,
        @Nullable History history,
        List<Alert> alerts,
        @Nullable Scene scene,
        List<CallId> bystanders,
        boolean merged)
        implements IncidentBuilder.With {

    public static Incident open(IncidentId id, Instant at, Response response, String text) {
        return IncidentBuilder.builder()
                .id(id)
                .number(IncidentNumber.derived(id, at))
                .openedAt(at)
                .response(response)
                .overrides(Overrides.NONE)
                .callerKeys(HistoryQuery.NOTHING)
                .text(text)
                .supplements(List.of())
                .requests(List.of())
                .interview(Interview.UNBEGUN)
                .parties(List.of())
                .arrests(List.of())
                .callIds(List.of())
                .cited(List.of())
                .place(Place.UNKNOWN)
                .attention(new Attention(at, false, null))
                .summary(List.of())
                .alerts(List.of())
                .bystanders(List.of())
                .build();
    }

    public boolean isOpen() {
        return closedAt == null;
    }

    /** Whether that is its first call. */
    public boolean isOpenedBy(CallId call) {
        return !callIds.isEmpty() && callIds.get(0).equals(call);
    }

    /** Which of its calls that is, from 1, or 0. It is sought from the end, since the latest calls change most. */
    public int placeOf(CallId call) {
        return isOpenedBy(call) ? 1 : callIds.lastIndexOf(call) + 1;
    }

    public Incident supplemented(Instant at, String words, @Nullable String by) {
        return having(new Supplement(at, words, by));
    }

    public Incident having(Supplement supplement) {
        return withSupplements(Lists.append(supplements, supplement));
    }

    public Incident joinedBy(CallId call) {
        return withCallIds(Lists.append(callIds, call));
    }

    /** I1: the fields take today's values, and one supplement records what changed along with any other news. */
    public Incident updated(Instant at, Response today, List<String> news, @Nullable String by) {
        String words = Stream.concat(news.stream(), today.changesFrom(response).stream())
                .collect(joining(" "));
        return words.isEmpty() ? this : withResponse(today).supplemented(at, words, by);
    }

    /** R4: notes which records its text tells of, so that a later seal on one of them can be honoured. */
    public Incident citing(History checked) {
        return withCited(
                Stream.concat(cited.stream(), checked.allMatches().stream().map(Match::incidentId))
                        .distinct()
                        .toList());
    }

    /** I11: whoever was sent before has left. */
    public Incident reopened(Instant at) {
        return with(it -> it.closedAt(null)
                .closedInCad(false)
                .dispatchedAt(null)
                .onSceneAt(null)
                .attended(false)
                .attention(new Attention(at, true, null)));
    }

    /** A dispatcher has acted on it as it stands. */
    public Incident seen() {
        return withAttended(true)
                .withAttention(new Attention(attention.since(), false, new Attention.Seen(response, place, helpAsked)));
    }

    /** I11: what has changed since a dispatcher acted on it. */
    public List<Attention.Change> changes() {
        return isOpen() ? attention.changes(response, place, helpAsked) : List.of();
    }

    /** I11: with no call to be checked, it is checked itself. */
    public Incident toBeChecked() {
        return callIds.isEmpty() && history == null ? withHistory(History.NOTHING_TO_CHECK) : this;
    }

    /** With no place of its own, it has its scene's, or keeps the one that its calls gave before they left. */
    public Incident at(Place given) {
        Place next = given;
        if (!given.isKnown() && scene != null) {
            next = new Place(scene.circle().describe(), Place.Origin.SCENE, scene.circle());
        } else if (!given.isKnown() && merged) {
            next = place;
        }
        return withPlace(next).withAddress(next.address().orElse(null));
    }

    /** Its own calls, and then its scene's. */
    public List<CallId> allCallIds() {
        return bystanders.isEmpty()
                ? callIds
                : Stream.concat(callIds.stream(), bystanders.stream()).toList();
    }

    /** G5: a call that had gone to a scene is back, and keeps the alerts from here on. */
    public Incident regaining(CallId call) {
        return with(it -> it.merged(false).callIds(List.of(call)).alerts(List.of()));
    }

    public Optional<DispatchRequest> request(DispatchRequest.Kind kind) {
        return requests.stream().filter(request -> request.kind() == kind).findFirst();
    }

    public Incident having(DispatchRequest request) {
        return withRequests(Stream.concat(without(request.kind()).requests.stream(), Stream.of(request))
                .toList());
    }

    public Incident without(DispatchRequest.Kind kind) {
        return withRequests(
                requests.stream().filter(request -> request.kind() != kind).toList());
    }

    /** Counts people's changes, so that one who has not seen the last can be told. */
    public int revision() {
        return (int) supplements.stream().filter(it -> it.by() != null).count();
    }

    /** Who last did what, or nothing. */
    public String lastAct() {
        return supplements.stream()
                .filter(it -> it.by() != null)
                .reduce((older, newer) -> newer)
                .map(it -> it.by() + ": " + it.text())
                .orElse("");
    }

    public Incident having(Arrest arrest) {
        return withArrests(Stream.concat(
                        arrests.stream().filter(it -> it.number() != arrest.number()), Stream.of(arrest))
                .sorted(Comparator.comparingInt(Arrest::number))
                .toList());
    }

    public boolean owesPretrialReport() {
        return arrests.stream().anyMatch(Arrest::isOwed);
    }

    /** H7. */
    public Optional<String> warning() {
        return Optional.of(Interview.STRANGULATION.text())
                .filter(text -> strangulation || interview.shows(Question.Meaning.STRANGULATION));
    }

    /** As officers get it: any warning comes first, however late it was found. */
    public String headedText() {
        return warning().map(head -> head + " " + text).orElse(text);
    }

    public PriorIncident asPrior() {
        Stream<Party> arrested = arrests.stream().map(arrest -> new Party(arrest.name(), "Arrested"));
        return new PriorIncident(id, response.typeCode(), openedAt, callerKeys.and(callbackNumber, address))
                .withRestriction(restriction)
                .withParties(Stream.of(parties.stream(), interview.parties(), arrested)
                        .flatMap(Function.identity())
                        .distinct()
                        .toList());
    }
}
