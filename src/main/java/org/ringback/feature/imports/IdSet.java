package org.ringback.feature.imports;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ringback.core.id.IncidentId;

/** Record ids as 64-bit digests, so that ten million of them fit in memory. Add them all, and then ask. */
final class IdSet {
    private long[] digests = new long[1024];
    private int size;

    void add(IncidentId id) {
        if (size == digests.length) {
            digests = Arrays.copyOf(digests, size + size / 2);
        }
        digests[size++] = digest(id);
    }

    /** Ends the adding, and gives how many distinct ids there were. */
    int close() {
        Arrays.sort(digests, 0, size);
        return (int) IntStream.range(0, size)
                .filter(at -> at == 0 || digests[at] != digests[at - 1])
                .count();
    }

    boolean contains(IncidentId id) {
        return Arrays.binarySearch(digests, 0, size, digest(id)) >= 0;
    }

    /** FNV-1a. */
    private static long digest(IncidentId id) {
        return id.value()
                .chars()
                .asLongStream()
                .reduce(0xCBF29CE484222325L, (hash, next) -> (hash ^ next) * 0x100000001B3L);
    }
}
