package org.ringback.feature.imports;

import org.ringback.core.model.history.PriorIncident;

/**
 * About how many bytes a row takes in memory. One row may have a thousand names or addresses, so a count is no bound.
 */
final class Weight {
    /** Of the rows that go to the database at once. */
    static final int PER_STEP = 4 << 20;

    private Weight() {}

    static long of(PriorIncident row) {
        return 500
                + 100L * row.keys().numbers().size()
                + row.keys().addresses().stream()
                        .mapToLong(address -> 200 + 2L * address.length())
                        .sum()
                + row.parties().stream()
                        .mapToLong(party ->
                                200 + 2L * (party.name().length() + party.role().length()))
                        .sum();
    }
}
