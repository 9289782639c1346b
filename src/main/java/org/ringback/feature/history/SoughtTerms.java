package org.ringback.feature.history;

import java.util.List;
import java.util.function.Predicate;
import org.ringback.core.model.history.AddressMap;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.PastAddress;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.CountyMap;
import org.ringback.core.model.map.StreetSpots;
import org.ringback.storage.sql.IndexTerms;

/**
 * What a query is sought by in the index: its own keys, the number's past addresses (H3), and by the county's map the
 * fixes near its addresses and the addresses near its fixes (G2).
 *
 * @param mayMatch as {@link IndexTerms#mayMatch}
 */
public record SoughtTerms(List<String> terms, Predicate<String> mayMatch) {
    public static SoughtTerms of(HistoryQuery query, List<PastAddress> past, int meters, CountyMap map) {
        List<Point> placed = query.addresses().stream()
                .flatMap(line -> map.positionsOf(line).stream())
                .map(AddressMap.Position::at)
                .toList();
        List<StreetSpots> around = map.addressesAround(query.positions(), meters);
        HistoryQuery wider = query.and(new HistoryQuery(
                List.of(), past.stream().map(PastAddress::address).toList(), placed));
        return new SoughtTerms(IndexTerms.sought(wider, meters, around), IndexTerms.mayMatch(wider, around));
    }
}
