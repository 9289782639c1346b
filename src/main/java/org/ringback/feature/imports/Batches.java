package org.ringback.feature.imports;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.map.CountyMap;
import org.ringback.feature.history.records.ImportedRow;

/** Where imports go. Each method blocks, and throws a {@link Failure} if the database fails it. */
public interface Batches {

    /** @param domestic whether this or another row of its record is, so that a history check must find it */
    record Row(int ordinal, PriorIncident prior, boolean domestic, boolean hazardous) {
        public Row(int ordinal, PriorIncident prior, boolean domestic) {
            this(ordinal, prior, domestic, false);
        }
    }

    /**
     * Where all imports stand. It differs after any change to them.
     *
     * @param arriving how many rows the unfinished batches have dealt with
     */
    record Progress(long finished, long undone, long arriving) {}

    /** Cheap enough to ask all the time. It waits for no other work. */
    Progress progress();

    /** The county's map, which gives positions to addresses (G2). */
    CountyMap map();

    /** The stored rows that have these ids, of the batches that count, up to so many. */
    List<ImportedRow> versions(List<IncidentId> ids, int most);

    /** The ids that are sealed or erased, whose number is bounded. */
    Set<IncidentId> sealed();

    /** The batch that has this fingerprint and still counts. */
    Optional<Batch> find(String fingerprint);

    /** Newest first. */
    List<Batch> all();

    /** The batch that has this fingerprint and still counts, or else this one under a new id. */
    Batch begin(Batch wanted, String fingerprint);

    /** Adds the rows and moves the batch on, or does neither. It fails if the batch has been undone meanwhile. */
    void add(int batch, List<Row> rows, int done);

    Batch finish(int batch);

    /** Its rows stop counting, at once. */
    Batch withdraw(int batch);

    /** Withdraws it, and removes its rows. */
    Batch undo(int batch);

    /** Takes out of history all that is older. Gives how many imported rows that was. */
    int purge(Instant before);
}
