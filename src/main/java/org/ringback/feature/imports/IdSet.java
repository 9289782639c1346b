package org.ringback.feature.imports;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.engine.Failure;

/** A file's record ids as 64-bit digests, so that ten million rows fit in memory. Add them all, and then ask. */
final class IdSet {
    /** Ten million on the service's heap, where they take a quarter of it, and more on a larger one. */
    static final long MOST_ROWS = Math.max(10_000_000, Runtime.getRuntime().maxMemory() / 48 / 1_000_000 * 1_000_000);

    /** A record is read whole for each call that matches it, so it cannot have any number of rows. */
    private static final int MANY_ROWS = 10_000;

    /** Many small arrays, so that growing never needs room for a copy of the whole. */
    private static final int BUCKETS = 1024;

    /** The lowest bit says whether the row is domestic. */
    private final long[][] digests = new long[BUCKETS][0];

    private final int[] sizes = new int[BUCKETS];
    private final Set<Long> repeated = new HashSet<>();
    private int records;
    private int domestic;

    void add(IncidentId id, boolean isDomestic) {
        long digest = digest(id);
        int bucket = bucket(digest);
        int size = sizes[bucket]++;
        if (size == digests[bucket].length) {
            digests[bucket] = Arrays.copyOf(digests[bucket], size + size / 4 + 4);
        }
        digests[bucket][size] = isDomestic ? digest | 1 : digest;
    }

    /** Ends the adding, and keeps only the domestic records. */
    void close() {
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            long[] all = digests[bucket];
            Arrays.sort(all, 0, sizes[bucket]);
            int kept = 0;
            int rows = 0;
            for (int at = 0; at < sizes[bucket]; at++) {
                if (++rows > MANY_ROWS) {
                    repeated.add(all[at] >> 1);
                }
                if (at + 1 == sizes[bucket] || all[at + 1] >> 1 != all[at] >> 1) {
                    rows = 0;
                    records++;
                    all[kept] = all[at];
                    kept += (int) (all[at] & 1);
                }
            }
            digests[bucket] = Arrays.copyOf(all, kept);
            domestic += kept;
        }
    }

    int records() {
        return records;
    }

    /** How many records have a domestic row. */
    int domestic() {
        return domestic;
    }

    boolean isDomestic(IncidentId id) {
        long digest = digest(id);
        return Arrays.binarySearch(digests[bucket(digest)], digest | 1) >= 0;
    }

    boolean hasRepeatedIds() {
        return !repeated.isEmpty();
    }

    /** For one reading of the file. Of an id that has very many rows, it passes only those that say something new. */
    Predicate<PriorIncident> withoutRepeats() {
        Set<Long> said = new HashSet<>();
        return row -> {
            boolean isNew =
                    repeated.isEmpty() || !repeated.contains(digest(row.id()) >> 1) || said.add(digest(row.toString()));
            if (said.size() > MANY_ROWS) {
                throw new Failure("Over 10,000 different rows have the same id. Check columns.id in the mapping.");
            }
            return isNew;
        };
    }

    private static int bucket(long digest) {
        return Math.floorMod(Long.hashCode(digest), BUCKETS);
    }

    private static long digest(IncidentId id) {
        return digest(id.value());
    }

    /** FNV-1a, moved up by a bit. */
    private static long digest(String text) {
        return text.chars().asLongStream().reduce(0xCBF29CE484222325L, (hash, next) -> (hash ^ next) * 0x100000001B3L)
                << 1;
    }
}
