package org.ringback.feature.identity;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Slows failed sign-ins, and never locks an account: that would let anyone take a call taker off the floor. A name is
 * slowed at the address that it was tried from. An address that tries many names, and a name that is tried from many
 * addresses, are slowed less, since consoles behind a proxy share an address.
 */
final class Throttle {
    private static final Duration FORGET_AFTER = Duration.ofMinutes(15);

    private record Key(String subject, int freeTries, int longestSeconds) {}

    private record Tries(int count, Instant last) {}

    private final Map<Key, Tries> tries = new HashMap<>();
    private final InstantSource clock;

    Throttle(InstantSource clock) {
        this.clock = clock;
    }

    /**
     * How long to wait, or zero to go ahead. A try counts as failed until {@link #succeeded}, so guesses sent together
     * gain nothing.
     */
    synchronized Duration attempt(String name, String address) {
        Instant now = clock.instant();
        tries.values().removeIf(old -> old.last().plus(FORGET_AFTER).isBefore(now));
        List<Key> keys = keys(name, address);
        Instant allowed = keys.stream()
                .map(this::nextAllowed)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        if (allowed.isAfter(now)) {
            return Duration.between(now, allowed);
        }
        keys.forEach(key -> tries.merge(key, new Tries(1, now), (old, one) -> new Tries(old.count() + 1, now)));
        return Duration.ZERO;
    }

    /** One good password does not wipe out an address's guesses at other names. */
    synchronized void succeeded(String name, String address) {
        withdraw(name, address);
        tries.remove(keys(name, address).get(0));
    }

    /** The try was no guess, and no success either, so earlier guesses still count. */
    synchronized void withdraw(String name, String address) {
        keys(name, address)
                .forEach(key -> tries.computeIfPresent(key, (same, old) -> new Tries(old.count() - 1, old.last())));
    }

    private Instant nextAllowed(Key key) {
        Tries made = tries.get(key);
        if (made == null || made.count() < key.freeTries()) {
            return Instant.MIN;
        }
        long doubled = 1L << Math.min(made.count() - key.freeTries(), 10);
        return made.last().plusSeconds(Math.min(doubled, key.longestSeconds()));
    }

    private static List<Key> keys(String name, String address) {
        // As loose as equalsIgnoreCase, by which names are looked up.
        String folded = name.strip()
                .codePoints()
                .mapToObj(letter -> Character.toString(Character.toLowerCase(Character.toUpperCase(letter))))
                .collect(joining());
        return List.of(
                new Key(address + " " + folded, 3, 60),
                new Key("from " + address, 30, 2),
                new Key("as " + folded, 30, 2));
    }
}
