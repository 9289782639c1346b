package org.ringback.feature.identity.oidc;

import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import org.ringback.common.Secret;
import org.ringback.common.Secrets;

/**
 * One try at signing in. All that ties its end to its start follows from a secret in the browser's cookie, so the
 * server holds nothing for a stranger, and a restart in the middle does no harm.
 */
public record Attempt(Secret secret) {
    public static final Duration LONGEST = Duration.ofMinutes(10);

    public boolean isAnsweredBy(String state) {
        return new Secret(state()).matches(state);
    }

    String state() {
        return derived("state");
    }

    String nonce() {
        return derived("nonce");
    }

    String codeVerifier() {
        return derived("verifier");
    }

    /** RFC 7636, section 4.2. */
    String codeChallenge() {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(HexFormat.of().parseHex(Secrets.digest(codeVerifier())));
    }

    private String derived(String use) {
        return Secrets.digest(use + " " + secret.value());
    }
}
