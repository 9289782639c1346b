package org.ringback.feature.history;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Match;
import org.ringback.core.model.history.Matching;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.map.CountyMap;
import org.ringback.engine.Failure;

/**
 * G2: gives a history check the county's map. No record is stored with a position from it. A check asks the map which
 * addresses lie near a fix and seeks those, so a new map holds for every record, however old, from its first moment.
 */
public final class HistoryPlaces {
    private final Function<Handle, Optional<CountyMap>> inForce;
    private volatile @Nullable UnplacedSearch search;

    /** @param inForce empty if the map is damaged */
    public HistoryPlaces(Function<Handle, Optional<CountyMap>> inForce) {
        this.inForce = inForce;
    }

    /** R3: with a damaged map, only an answer that holds the callback anyway is given. */
    Found find(Handle handle, HistoryQuery query, HistoryScope scope, int earlierCalls) {
        Optional<CountyMap> known = inForce.apply(handle);
        CountyMap map = known.orElse(CountyMap.NONE);
        Found found = HistoryLookup.find(handle, query, scope, earlierCalls, map);
        if (known.isEmpty() && Matching.of(query, found, scope).stream().noneMatch(Match::holds)) {
            throw new Failure("The county's map is damaged");
        }
        return found.withUnplacedRecords(!query.positions().isEmpty()
                && (map.hasAddresses()
                        ? search(map, scope).mayHaveAny(handle, scope)
                        : UnplacedRecords.any(handle, scope)));
    }

    /** For the SQL writer. */
    public void saw(List<Incident> incidents) {
        UnplacedSearch current = search;
        if (current != null) {
            incidents.forEach(incident -> current.saw(incident.asPrior()));
        }
    }

    /** Spends a while on the search for records that the map cannot place, so that the checks need not. */
    public void readOn(Handle handle, HistoryScope scope, Duration span) {
        long deadline = System.nanoTime() + span.toNanos();
        inForce.apply(handle)
                .filter(CountyMap::hasAddresses)
                .map(map -> search(map, scope))
                .ifPresent(current -> {
                    while (current.isBehind() && System.nanoTime() - deadline < 0) {
                        current.mayHaveAny(handle, scope);
                    }
                });
    }

    /** A new map, other domestic types or a longer look back start it afresh. */
    private synchronized UnplacedSearch search(CountyMap map, HistoryScope scope) {
        UnplacedSearch current = search;
        if (current == null
                || !current.map.equals(map)
                || !current.typeCodes.equals(scope.typeCodes())
                || scope.since().plus(Duration.ofHours(1)).isBefore(current.since)) {
            current = new UnplacedSearch(map, scope);
            search = current;
        }
        return current;
    }
}
