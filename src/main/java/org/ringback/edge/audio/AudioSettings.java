package org.ringback.edge.audio;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.BadSetting;
import org.ringback.engine.Endpoint;

/**
 * The {@code audio} section of the config.
 *
 * @param reachAt the address that Asterisk connects to, where that is not the one listened on
 */
public record AudioSettings(Endpoint listen, @Nullable Endpoint reachAt) {
    public AudioSettings {
        BadSetting.require(
                reachAt != null || !List.of("0.0.0.0", "::").contains(listen.host()),
                "reachAt",
                "the address at which Asterisk reaches this server, since listen names every address");
    }
}
