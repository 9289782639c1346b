package org.ringback.feature.texts;

import static org.ringback.core.policy.BadSetting.require;
import static org.ringback.core.policy.BadSetting.requirePositive;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.feature.cad.Signature;
import org.ringback.feature.cad.WebhookSettings;

/**
 * The {@code textGateway} section of the config.
 *
 * @param url null for no gateway
 */
public record GatewaySettings(
        @Nullable String url, @Nullable Secret secret, Duration timeout) {
    public GatewaySettings {
        requirePositive(timeout, "timeout");
        if (url != null) {
            require(
                    WebhookSettings.isHttp(url),
                    "url",
                    "an address such as https://sms.example.org/send, with no user name in it");
            require(secret != null && Signature.isKey(secret), "secret", Signature.KEY);
        }
    }
}
