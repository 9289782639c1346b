package org.ringback.edge.asterisk;

import static org.ringback.core.policy.BadSetting.require;

import java.time.Duration;
import java.util.List;
import org.ringback.core.policy.BadSetting;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Secret;

/** The {@code asterisk} section of the config. */
public record AsteriskSettings(Endpoint address, String user, Secret secret, Duration heartbeat, Dialplan dialplan) {

    public AsteriskSettings {
        require(Actions.isName(user), "user", NAME);
        BadSetting.requirePositive(heartbeat, "heartbeat");
    }

    private static final String NAME = "a name of letters, digits, dots, hyphens and underscores";

    /** The names that Ringback shares with the dialplan. */
    public record Dialplan(List<String> emergencyContexts, String queue, String callbackContext) {
        public Dialplan {
            require(!emergencyContexts.isEmpty(), "emergencyContexts", "one or more contexts");
            require(Actions.isName(callbackContext), "callbackContext", NAME);
        }
    }
}
