package org.ringback.feature.export.data;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Names the policy that was in force at each decision, and keeps track of those that it has named. */
public final class PoliciesCited {

    private static final int NAME_LENGTH = 8;

    private final NavigableMap<Instant, String> periods;
    private final Map<String, Instant> cited = new LinkedHashMap<>();

    /** @param periods each policy's digest, by when it came into force */
    public PoliciesCited(NavigableMap<Instant, String> periods) {
        this.periods = periods;
    }

    public static String nameOf(String digest) {
        return digest.substring(0, NAME_LENGTH);
    }

    /** Null for a time before policies were kept. */
    @Nullable
    String at(Instant time) {
        Map.Entry<Instant, String> period = periods.floorEntry(time);
        if (period == null) {
            return null;
        }
        cited.putIfAbsent(period.getValue(), period.getKey());
        return nameOf(period.getValue());
    }

    public Set<String> digests() {
        return cited.keySet();
    }
}
