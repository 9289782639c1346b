package org.ringback.core.policy;

import static org.ringback.core.policy.BadSetting.require;
import static org.ringback.core.policy.BadSetting.requirePositive;

import java.time.Duration;

/** G5. */
public record SceneSettings(int calls, int meters, Duration within, Duration suggestFor, Duration lapseAfter) {
    public SceneSettings {
        require(calls >= 2, "calls", "2 or more");
        require(meters >= 0 && meters <= 5000, "meters", "0 to 5000");
        requirePositive(within, "within");
        requirePositive(suggestFor, "suggestFor");
        requirePositive(lapseAfter, "lapseAfter");
    }
}
