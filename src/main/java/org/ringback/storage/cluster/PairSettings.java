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

    /** How often the lease is renewed, and looked at. */
    Duration beat() {
        return lease.dividedBy(10);
    }
}
