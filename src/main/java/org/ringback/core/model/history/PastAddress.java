package org.ringback.core.model.history;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ringback.core.address.Address;
import org.ringback.core.address.Likeness;

/**
 * H3: an address that a number has had in the centre's records. The caller may be nowhere near it now.
 *
 * @param sealed only sealed records give it, so it is checked and not shown (R4)
 */
public record PastAddress(String address, Instant lastAt, boolean sealed) {
    private static final int MOST = 5;

    public PastAddress(String address, Instant lastAt) {
        this(address, lastAt, false);
    }

    /** The latest few, each in its latest spelling. A sealed record gives neither the spelling nor the date of any. */
    public static List<PastAddress> latest(Stream<PastAddress> seen) {
        List<PastAddress> all = seen.toList();
        Map<Address, PastAddress> kept = new LinkedHashMap<>();
        keepLatest(all.stream().filter(past -> !past.sealed), kept);
        keepLatest(all.stream().filter(past -> past.sealed), kept);
        return List.copyOf(kept.values());
    }

    private static void keepLatest(Stream<PastAddress> seen, Map<Address, PastAddress> kept) {
        int most = kept.size() + MOST;
        seen.sorted(Comparator.comparing(PastAddress::lastAt).reversed())
                .takeWhile(past -> kept.size() < most)
                .forEach(past -> Address.within(past.address).stream()
                        .filter(place -> kept.keySet().stream()
                                .noneMatch(it -> it.equals(place) || it.likenessTo(place) == Likeness.SAME))
                        .findFirst()
                        .ifPresent(place -> kept.put(place, past)));
    }
}
