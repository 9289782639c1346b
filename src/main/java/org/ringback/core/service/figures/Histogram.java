package org.ringback.core.service.figures;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Times, each rounded up: to the second as far as 2 minutes, then to 30 s as far as an hour, then to 10 minutes.
 *
 * @param counts by the rounded time in seconds
 */
public record Histogram(SortedMap<Long, Integer> counts) {
    public static Histogram of(Stream<Long> millis) {
        SortedMap<Long, Integer> counts = new TreeMap<>();
        millis.forEach(time -> counts.merge(roundedUp(time), 1, Integer::sum));
        return new Histogram(counts);
    }

    static Histogram sum(Stream<Histogram> parts) {
        SortedMap<Long, Integer> counts = new TreeMap<>();
        parts.forEach(part -> part.counts.forEach((seconds, count) -> counts.merge(seconds, count, Integer::sum)));
        return new Histogram(counts);
    }

    private static long roundedUp(long millis) {
        long step = millis <= 120_000 ? 1 : millis <= 3_600_000 ? 30 : 600;
        return (millis + step * 1000 - 1) / (step * 1000) * step;
    }

    public int total() {
        return upTo(Long.MAX_VALUE - 1);
    }

    public int upTo(long seconds) {
        return counts.headMap(seconds + 1).values().stream()
                .mapToInt(Integer::intValue)
                .sum();
    }

    /** The seconds within which that share lies, or null if there are no times. */
    public @Nullable Long within(double share) {
        double wanted = share * total();
        int seen = 0;
        for (Map.Entry<Long, Integer> count : counts.entrySet()) {
            seen += count.getValue();
            if (seen >= wanted) {
                return count.getKey();
            }
        }
        return null;
    }
}
