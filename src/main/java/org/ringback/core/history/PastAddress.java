package org.ringback.core.history;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ringback.core.address.Address;
import org.ringback.core.address.Likeness;

/** H3: an address that a number has had in the centre's records. The caller may be nowhere near it now. */
public record PastAddress(String address, Instant lastAt) {
    private static final int MOST = 5;

    /** The latest few, each in its latest spelling. */
    public static List<PastAddress> latest(Stream<PastAddress> seen) {
        Map<Address, PastAddress> kept = new LinkedHashMap<>();
        seen.sorted(Comparator.comparing(PastAddress::lastAt).reversed())
                .takeWhile(past -> kept.size() < MOST)
                .forEach(past -> Address.within(past.address).stream()
                        .filter(place -> kept.keySet().stream()
                                .noneMatch(it -> it.equals(place) || it.likenessTo(place) == Likeness.SAME))
                        .findFirst()
                        .ifPresent(place -> kept.put(place, past)));
        return List.copyOf(kept.values());
    }
}
