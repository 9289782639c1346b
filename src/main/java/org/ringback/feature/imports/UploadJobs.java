package org.ringback.feature.imports;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ringback.feature.imports.Uploads.Stage;

/** The uploads in hand, bounded in number and in memory. To make room, the oldest that are not at work are dropped. */
final class UploadJobs {
    static final int MOST = 100;
    static final int LARGEST = 64 << 20;

    private final Map<String, UploadJob> jobs = new LinkedHashMap<>();
    private final Consumer<UploadJob> onDrop;

    UploadJobs(Consumer<UploadJob> onDrop) {
        this.onDrop = onDrop;
    }

    synchronized void add(UploadJob job) {
        requireRoom(job, 1, 0);
        jobs.put(job.now().id(), job);
    }

    synchronized Optional<UploadJob> find(String id) {
        return Optional.ofNullable(jobs.get(id));
    }

    /** Oldest first. */
    synchronized List<UploadJob> all() {
        return List.copyOf(jobs.values());
    }

    synchronized void expire(Instant openedBefore) {
        jobs.values().removeIf(job -> job.openedAt.isBefore(openedBefore));
    }

    /** @throws Uploads.OutOfTurn if those at work leave none */
    synchronized void requireRoom(UploadJob spared, int places, long bytes) {
        long atWork = jobs.values().stream()
                .filter(UploadJobs::isAtWork)
                .mapToLong(UploadJob::weight)
                .sum();
        if ((bytes > 0 && atWork + bytes > LARGEST) || !makeRoom(spared, places, bytes)) {
            throw new Uploads.OutOfTurn("Too many uploads are waiting. Cancel one, or wait for one to end.");
        }
    }

    /** Those that have ended go first. Says whether that many places are free. */
    synchronized boolean makeRoom(UploadJob spared, int places, long bytes) {
        List<UploadJob> idle = new ArrayList<>(jobs.values());
        idle.removeIf(job -> job == spared || isAtWork(job));
        List<UploadJob> ended = idle.stream()
                .filter(job -> job.isIn(Stage.DONE, Stage.CANCELLED))
                .toList();
        idle.sort(Comparator.comparing(job -> !ended.contains(job)));
        long excess = jobs.values().stream().mapToLong(UploadJob::weight).sum() + bytes - LARGEST;
        for (UploadJob job : idle) {
            // One that is still being sent holds nothing, so dropping it frees only a place.
            if (jobs.size() + places > MOST || (excess > 0 && job.weight() > 0)) {
                excess -= job.weight();
                jobs.remove(job.now().id());
                onDrop.accept(job);
            }
        }
        return jobs.size() + places <= MOST;
    }

    private static boolean isAtWork(UploadJob job) {
        return job.isIn(Stage.CHECKING, Stage.IMPORTING);
    }
}
