package org.ringback.core.map;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Agencies;
import org.ringback.core.caller.Caller;
import org.ringback.core.history.HistoryChanges;
import org.ringback.core.history.MapInForce;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.map.Agency;
import org.ringback.core.model.map.CountyMap;
import org.ringback.core.model.map.Surroundings;
import org.ringback.core.policy.DirectoryEntry;
import org.ringback.core.turn.Turn;

/** G1 and G3: keeps the surroundings of each call and incident true to its place. */
public final class MapRules {
    private MapRules() {}

    public static void review(Turn turn, Call call) {
        Surroundings next = current(
                turn,
                call.location().surroundings(),
                query(turn.caseOf(call).typedPlace(), call),
                HistoryChanges.isCurrent(turn, call));
        turn.put(call.withLocation(location -> location.withSurroundings(next)));
    }

    /** @param calls its own, in the order that they joined */
    public static Incident placed(Turn turn, Incident incident, List<Call> calls) {
        Place place = incident.place();
        // Its place is one call's, whose ALI screen is then the one to go by.
        Optional<Surroundings.Query> source = calls.stream()
                .filter(call -> place.origin() == Place.Origin.TYPED
                        || !place.isKnown()
                        || Place.of(null, List.of(call), turn.policy.incidents())
                                .equals(place))
                .reduce((older, newer) -> newer)
                .map(call -> query(Optional.empty(), call));
        Surroundings.Query query = new Surroundings.Query(
                place.address().orElse(null),
                place.fix() != null
                        ? place.fix()
                        : source.map(Surroundings.Query::own).orElse(null),
                source.map(Surroundings.Query::onRecord)
                        .filter(any -> place.origin() != Place.Origin.TYPED)
                        .orElse(null),
                source.map(Surroundings.Query::ali).orElse(Agencies.NONE));
        return incident.withSurroundings(current(turn, incident.surroundings(), query, incident.isOpen()));
    }

    /** S3 and S7: neither a tower nor a default location is put on the map. */
    private static Surroundings.Query query(Optional<String> typed, Call call) {
        Caller caller = call.caller();
        return new Surroundings.Query(
                typed.or(caller::ownAddress).orElse(null),
                caller.ownPosition().or(call.location().bids()::lastOwnPosition).orElse(null),
                typed.isEmpty() && caller.ownAddress().isPresent()
                        ? caller.record().fix()
                        : null,
                requireNonNullElse(caller.record().agencies(), Agencies.NONE));
    }

    /**
     * What is over keeps what its own day's map said. So does all else after a restart, until the map has been read.
     */
    private static @Nullable Surroundings current(
            Turn turn, @Nullable Surroundings known, Surroundings.Query query, boolean goingOn) {
        CountyMap map = MapInForce.of(turn);
        boolean unmoved = known == null || known.about().equals(query.about());
        boolean awaitsMap = known != null && known.at() != null && map.equals(CountyMap.NONE);
        if (unmoved && (!goingOn || awaitsMap)) {
            return known;
        }
        return Surroundings.of(query, map)
                .map(found -> found.withTransferTo(nextDoor(turn, found)))
                .orElse(null);
    }

    private static @Nullable String nextDoor(Turn turn, Surroundings place) {
        return place.agency(Agency.Role.PSAP)
                .filter(centre -> centre.basis() == Agency.Basis.BOUNDARY)
                .flatMap(centre -> NextDoor.entryFor(centre.name(), turn.policy.directory()))
                .map(DirectoryEntry::name)
                .orElse(null);
    }
}
