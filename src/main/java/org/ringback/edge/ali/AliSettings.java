package org.ringback.edge.ali;

import static org.ringback.core.policy.BadSetting.require;
import static org.ringback.core.policy.BadSetting.requirePositive;

import java.time.Duration;
import java.util.List;
import org.ringback.engine.Endpoint;

/**
 * The {@code ali} section of the config.
 *
 * @param areaCodes for 14-byte requests, the area code of each NPD digit from 0 up; empty for 16-byte requests
 */
public record AliSettings(
        List<Endpoint> links,
        String layout,
        Duration timeout,
        Duration heartbeat,
        int positions,
        int trunk,
        List<String> areaCodes) {
    public AliSettings {
        requirePositive(timeout, "timeout");
        requirePositive(heartbeat, "heartbeat");
        require(positions >= 1 && positions <= 99, "positions", "a number from 1 to 99");
        require(trunk >= 0 && trunk <= 99, "trunk", "a number from 0 to 99");
        require(
                areaCodes.size() <= 10 && areaCodes.stream().allMatch(code -> code.matches("\\d{3}")),
                "areaCodes",
                "up to ten area codes of three digits");
    }
}
