package org.ringback.feature.history;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.map.CountyMap;
import org.ringback.core.model.map.Site;
import org.ringback.core.policy.Words;

/** G2: counts how many of the domestic records that have only an address a map can place. */
public final class PlacedShare {
    private final CountyMap map;
    private @Nullable IncidentId last;
    private int seen;
    private int placed;
    private int estimated;

    public PlacedShare(CountyMap map) {
        this.map = map;
    }

    /** R5: any one of its addresses will do, as any one position does. */
    static boolean isPlaced(PriorIncident record, CountyMap map) {
        return record.keys().addresses().stream()
                .anyMatch(line -> map.place(line).sure());
    }

    /** A record's rows count once where they follow each other. */
    public void add(PriorIncident record) {
        if (record.id().equals(last)
                || !record.keys().lacksPosition()
                || record.typeCode().equals(PriorIncident.OTHER)) {
            return;
        }
        last = record.id();
        seen++;
        if (isPlaced(record, map)) {
            placed++;
            Site site = map.place(record.keys().addresses().get(0)).site();
            estimated += site != null && site.estimated() ? 1 : 0;
        }
    }

    public int seen() {
        return seen;
    }

    /** Nothing if no record needs placing. The share is rounded down, so that 100% means all. */
    public Optional<String> describe() {
        return Optional.of("Of " + Words.count(seen, "domestic record")
                        + " with an address and no position, the county's map places "
                        + placed + " (" + 100L * placed / Math.max(1, seen) + "%)"
                        + (estimated == 0 ? "." : ", " + estimated + " of them only by a road's range of numbers.")
                        + (placed == seen ? "" : " A mobile's fix cannot be checked against the rest."))
                .filter(any -> seen > 0);
    }
}
