package org.ringback.feature.history.records;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringback.core.model.history.PriorIncident;

/**
 * One imported row. Rows are never changed, which is why a batch can be repeated or undone: what a record says today
 * is worked out from all its rows when it is read.
 *
 * @param finished whether every row of its batch is in
 */
public record ImportedRow(int batch, boolean finished, PriorIncident row) {
    /** Some CADs use their numbers again each year. Rows this far apart are different incidents. */
    private static final Duration APART = Duration.ofDays(7);

    /**
     * Each record as its latest finished batch has it, with whatever a later, unfinished one adds. A row that only
     * shares its id with a later batch's stays, as a record of its own.
     */
    public static List<PriorIncident> current(Collection<ImportedRow> versions) {
        Map<String, List<ImportedRow>> byId = versions.stream()
                .collect(Collectors.groupingBy(
                        version -> version.row.kind() + " " + version.row.id(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return byId.values().stream()
                .flatMap(rows -> underOneId(rows).stream())
                .sorted(Comparator.comparing(PriorIncident::at))
                .toList();
    }

    private static List<PriorIncident> underOneId(List<ImportedRow> versions) {
        List<ImportedRow> standing = new ArrayList<>();
        for (List<ImportedRow> batch : byBatch(versions)) {
            if (batch.get(0).finished) {
                List<PriorIncident> later = Stream.concat(
                                records(batch).stream(), batch.stream().map(ImportedRow::row))
                        .distinct()
                        .toList();
                standing.removeIf(old -> later.stream().anyMatch(record -> Sameness.isSameRecord(old.row, record)));
            }
            standing.addAll(batch);
        }
        List<PriorIncident> current = new ArrayList<>();
        for (List<ImportedRow> batch : byBatch(standing)) {
            int earlier = batch.get(0).finished ? 0 : current.size();
            for (PriorIncident record : records(batch)) {
                IntStream.range(0, earlier)
                        .filter(at -> Sameness.isSameRecord(current.get(at), record))
                        .findFirst()
                        .ifPresentOrElse(at -> current.set(at, current.get(at).and(record)), () -> current.add(record));
            }
        }
        return current;
    }

    private static Collection<List<ImportedRow>> byBatch(List<ImportedRow> versions) {
        return versions.stream()
                .collect(Collectors.groupingBy(ImportedRow::batch, TreeMap::new, Collectors.toList()))
                .values();
    }

    /** What one batch's rows under one id come to. */
    private static List<PriorIncident> records(List<ImportedRow> batch) {
        List<PriorIncident> rows = batch.stream()
                .map(ImportedRow::row)
                .sorted(Comparator.comparing(PriorIncident::at))
                .toList();
        List<PriorIncident> records = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= rows.size(); end++) {
            if (end == rows.size() || isAnother(rows.get(end - 1), rows.get(end))) {
                records.add(rows.subList(start, end).stream()
                        .reduce(PriorIncident::and)
                        .orElseThrow());
                start = end;
            }
        }
        return records;
    }

    private static boolean isAnother(PriorIncident earlier, PriorIncident later) {
        return later.kind() != PriorIncident.Kind.ORDER
                && earlier.at().plus(APART).isBefore(later.at());
    }
}
