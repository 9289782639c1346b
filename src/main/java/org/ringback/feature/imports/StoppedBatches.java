package org.ringback.feature.imports;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells a batch that was cut off from one that is going on. Any process may be importing, so only progress can say. */
final class StoppedBatches {
    /** Longer than an import waits for a slow database. */
    private static final Duration STILL_FOR = Duration.ofSeconds(15);

    private record Progress(int batch, int done) {}

    private Map<Progress, Instant> firstSeen = Map.of();

    synchronized List<Batch> mark(List<Batch> all, Instant now) {
        Map<Progress, Instant> importing = new HashMap<>();
        List<Batch> marked = new ArrayList<>();
        for (Batch batch : all) {
            Progress progress = new Progress(batch.id(), batch.done());
            Instant since = firstSeen.getOrDefault(progress, now);
            if (batch.state() == Batch.State.IMPORTING) {
                importing.put(progress, since);
            }
            boolean stopped =
                    importing.containsKey(progress) && !since.plus(STILL_FOR).isAfter(now);
            marked.add(stopped ? batch.withState(Batch.State.STOPPED) : batch);
        }
        firstSeen = importing;
        return marked;
    }
}
