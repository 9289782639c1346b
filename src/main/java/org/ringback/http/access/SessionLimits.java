package org.ringback.http.access;

import java.time.Duration;
import org.ringback.core.policy.BadSetting;

/**
 * The {@code api.sessions} section of the config.
 *
 * @param idle since its last request; an open console makes one each second
 */
public record SessionLimits(Duration longest, Duration idle) {
    public SessionLimits {
        BadSetting.requirePositive(longest, "longest");
        BadSetting.requirePositive(idle, "idle");
    }
}
