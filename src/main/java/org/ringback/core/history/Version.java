package org.ringback.core.history;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One imported row. Rows are never changed, which is why a batch can be repeated or undone: what a record says today
 * is worked out from all its rows when it is read.
 *
 * @param finished whether every row of its batch is in
 */
public record Version(int batch, boolean finished, PriorIncident row) {
    /** Some CADs use their numbers again each year. Rows this far apart are different incidents. */
    private static final Duration APART = Duration.ofDays(7);

    /** Each record as its latest finished batch has it, with whatever a later, unfinished one adds. */
    public static List<PriorIncident> current(Collection<Version> versions) {
        Map<String, List<Version>> records = new LinkedHashMap<>();
        versions.stream()
                .sorted(Comparator.comparing(version -> version.row.at()))
                .forEach(version -> records.computeIfAbsent(
                                version.row.kind() + " " + version.row.id(), key -> new ArrayList<>())
                        .add(version));
        List<PriorIncident> current = new ArrayList<>();
        for (List<Version> rows : records.values()) {
            int start = 0;
            for (int end = 1; end <= rows.size(); end++) {
                if (end == rows.size() || isAnother(rows.get(end - 1).row, rows.get(end).row)) {
                    current.add(merged(rows.subList(start, end)));
                    start = end;
                }
            }
        }
        return current;
    }

    private static boolean isAnother(PriorIncident earlier, PriorIncident later) {
        return later.kind() != PriorIncident.Kind.ORDER
                && earlier.at().plus(APART).isBefore(later.at());
    }

    private static PriorIncident merged(List<Version> rows) {
        int latest = rows.stream()
                .filter(Version::finished)
                .mapToInt(Version::batch)
                .max()
                .orElse(0);
        return rows.stream()
                .filter(version -> version.batch >= latest)
                .map(Version::row)
                .reduce(PriorIncident::and)
                .orElseThrow();
    }
}
