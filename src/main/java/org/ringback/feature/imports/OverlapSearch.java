package org.ringback.feature.imports;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.engine.Failure;
import org.ringback.feature.history.records.Change;
import org.ringback.feature.history.records.ImportedRow;

/**
 * R4: works out what a file would do to the stored records that protect. A record's rows may lie anywhere in the file,
 * so one reading picks the ids that seem to change, and a second judges each by all its rows.
 */
final class OverlapSearch {
    private static final int PER_QUERY = 500;

    /** Of the stored rows in memory at once. Years of nightly exports can leave hundreds under each id. */
    private static final int MOST_STORED = 50_000;

    private static final int MOST_LISTED = 1000;

    /** Any more are judged by the first reading alone, which can count too many but never too few. */
    private static final int MOST_HELD = 20_000;

    /** The same, in bytes of their rows. */
    private static final int LARGEST_HELD = 64 << 20;

    private final Batches batches;
    private final int batch;
    private final Set<Integer> undone;
    private final Instant now;
    private final Map<IncidentId, Rows> doubtful = new LinkedHashMap<>();
    private final Map<IncidentId, Overlap.Entry> atFirstReading = new HashMap<>();
    private final List<Overlap.Entry> listed = new ArrayList<>();
    private int replaced;
    private int kept;
    private long weight;

    /** The file's rows under one id, and the line of the first. */
    private record Rows(String line, List<PriorIncident> rows) {}

    /**
     * @param batch the number that the file's rows will have
     * @param undone the batches that this one takes the place of
     */
    OverlapSearch(Batches batches, int batch, Set<Integer> undone, Instant now) {
        this.batches = batches;
        this.batch = batch;
        this.undone = undone;
        this.now = now;
    }

    /** @param file gives each row that will be stored, with its line, each time that it is called */
    Overlap of(Consumer<BiConsumer<String, PriorIncident>> file) {
        Map<IncidentId, Rows> part = new LinkedHashMap<>();
        file.accept((line, row) -> {
            if (weight > Weight.PER_STEP || (part.size() == PER_QUERY && !part.containsKey(row.id()))) {
                judge(part, this::doubt);
                part.clear();
                weight = 0;
            }
            weight += Weight.of(row);
            part.computeIfAbsent(row.id(), id -> new Rows(line, new ArrayList<>()))
                    .rows
                    .add(row);
        });
        judge(part, this::doubt);
        if (!doubtful.isEmpty()) {
            weight = 0;
            file.accept((line, row) -> hold(row));
            judge(doubtful, this::count);
        }
        listed.sort(Comparator.comparing(entry -> entry.change() == Change.KEPT));
        return new Overlap(replaced, kept, List.copyOf(listed));
    }

    private void hold(PriorIncident row) {
        Rows held = doubtful.get(row.id());
        if (held != null) {
            held.rows.add(row);
            weight += Weight.of(row);
            if (weight > LARGEST_HELD) {
                weight -= held.rows.stream().mapToLong(Weight::of).sum();
                doubtful.remove(row.id());
                count(requireNonNull(atFirstReading.get(row.id())));
            }
        }
    }

    private void doubt(Overlap.Entry entry) {
        IncidentId id = new IncidentId(entry.id());
        if (doubtful.size() < MOST_HELD || doubtful.containsKey(id)) {
            doubtful.putIfAbsent(id, new Rows(entry.line(), new ArrayList<>()));
            atFirstReading.merge(id, entry, (first, later) -> first.change() == Change.KEPT ? later : first);
        } else {
            count(entry);
        }
    }

    private void count(Overlap.Entry entry) {
        int soFar = entry.change() == Change.KEPT ? kept++ : replaced++;
        if (soFar < MOST_LISTED) {
            listed.add(entry);
        }
    }

    private void judge(Map<IncidentId, Rows> records, Consumer<Overlap.Entry> onChange) {
        List<IncidentId> ids = List.copyOf(records.keySet());
        int step = PER_QUERY;
        for (int from = 0; from < ids.size(); ) {
            List<IncidentId> some = ids.subList(from, Math.min(ids.size(), from + step));
            List<ImportedRow> stored = batches.versions(some, MOST_STORED + 1);
            if (stored.size() <= MOST_STORED) {
                Map<IncidentId, List<ImportedRow>> byId = stored.stream()
                        .collect(Collectors.groupingBy(version -> version.row().id()));
                some.forEach(id -> change(id, byId.getOrDefault(id, List.of()), requireNonNull(records.get(id)))
                        .ifPresent(onChange));
                from += some.size();
            } else if (some.size() > 1) {
                step = some.size() / 2;
            } else {
                throw new Failure("The id on line " + requireNonNull(records.get(some.get(0))).line
                        + " already has over 50,000 rows in history. Undo the import that gave it those.");
            }
        }
    }

    private Optional<Overlap.Entry> change(IncidentId id, List<ImportedRow> before, Rows file) {
        return before.stream().anyMatch(version -> Change.protects(version.row(), now))
                ? Change.between(ImportedRow.current(before), after(before, file), now)
                        .map(change -> new Overlap.Entry(file.line, id.value(), change))
                : Optional.empty();
    }

    private List<PriorIncident> after(List<ImportedRow> before, Rows file) {
        return ImportedRow.current(Stream.concat(
                        before.stream()
                                .filter(version -> version.batch() != batch && !undone.contains(version.batch())),
                        file.rows.stream().map(row -> new ImportedRow(batch, true, row)))
                .toList());
    }
}
