package org.ringback.feature.cad;

import static java.util.Objects.requireNonNull;
import static org.ringback.core.policy.BadSetting.require;
import static org.ringback.core.policy.BadSetting.requirePositive;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.feature.cad.eido.Eido;

/**
 * The {@code cad.webhook} section of the config.
 *
 * @param url null for no webhook
 * @param agency the centre's domain name, which NENA's identifiers end in
 * @param anySuccess whether every 2xx answer is a receipt, whatever its body
 * @param commonTypes APCO's common type for each of the centre's type codes
 */
@RecordBuilder
public record WebhookSettings(
        @Nullable String url,
        @Nullable Secret secret,
        @Nullable String agency,
        Duration timeout,
        boolean anySuccess,
        Map<String, String> commonTypes,
        String otherwiseType)
        implements WebhookSettingsBuilder.With {

    public WebhookSettings {
        requirePositive(timeout, "timeout");
        if (url != null) {
            require(isHttp(url), "url", "an address such as https://cad.example.org/eido, with no user name in it");
            require(secret != null && Signature.isKey(secret), "secret", Signature.KEY);
            require(
                    agency != null && agency.matches("[A-Za-z0-9-]{1,63}(\\.[A-Za-z0-9-]{1,63}){1,10}"),
                    "agency",
                    "the centre's domain name, such as psap.example.org");
        }
    }

    public static boolean isHttp(String url) {
        try {
            URI uri = new URI(url);
            return String.valueOf(uri.getScheme()).matches("(?i)https?")
                    && uri.getHost() != null
                    && uri.getPort() <= 65_535
                    && uri.getUserInfo() == null;
        } catch (URISyntaxException malformed) {
            return false;
        }
    }

    public Eido eido() {
        return new Eido(requireNonNull(agency), this::commonType);
    }

    public String commonType(String code) {
        return commonTypes.getOrDefault(code, otherwiseType);
    }
}
