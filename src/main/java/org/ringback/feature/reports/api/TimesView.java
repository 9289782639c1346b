package org.ringback.feature.reports.api;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.service.figures.Histogram;

/** How some times are spread. The median and the 90th percentile are rounded up, as {@link Histogram} says. */
record TimesView(
        int calls, @Nullable Long medianSeconds, @Nullable Long p90Seconds, List<Band> bands) {
    static final List<Long> WAITS = List.of(2L, 5L, 10L, 15L, 20L, 30L, 60L, 120L);
    static final List<Long> DELAYS = List.of(5L, 10L, 30L, 60L, 120L, 300L, 600L);

    /** The first has no lower bound, and the last no upper one. */
    record Band(@Nullable Long overSeconds, @Nullable Long upToSeconds, int calls) {}

    static TimesView of(Histogram times, List<Long> edges) {
        List<Band> bands = new ArrayList<>();
        Long over = null;
        int below = 0;
        for (Long edge : edges) {
            bands.add(new Band(over, edge, times.upTo(edge) - below));
            over = edge;
            below = times.upTo(edge);
        }
        bands.add(new Band(over, null, times.total() - below));
        return new TimesView(times.total(), times.within(0.5), times.within(0.9), bands);
    }
}
