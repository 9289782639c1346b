package org.ringback.storage.cluster;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.BadSetting;

/**
 * The {@code pair} section of the config.
 *
 * @param name null for a lone server
 */
public record PairSettings(@Nullable String name, Duration lease) {
    public PairSettings {
        BadSetting.require(
                name == null || name.matches("[\\w.-]{1,64}"),
                "name",
                "up to 64 letters, digits, dots, hyphens and underscores");
        BadSetting.require(
                lease.compareTo(Duration.ofSeconds(1)) >= 0 && lease.compareTo(Duration.ofMinutes(1)) <= 0,
                "lease",
                "from 1s to 60s");
    }

    public PairSettings alone() {
        return new PairSettings(null, lease);
    }

    /**
     * How often a standby reads the lease. It sees the last renewal up to this late, and a takeover is that much later.
     */
    Duration look() {
        return lease.dividedBy(30);
    }

    /** How often the lease is renewed. */
    Duration beat() {
        return lease.dividedBy(10);
    }
}
