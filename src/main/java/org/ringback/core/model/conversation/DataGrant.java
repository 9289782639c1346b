package org.ringback.core.model.conversation;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Lets another centre, which has been sent a secret, fetch a call's place and incident.
 *
 * @param digest of that secret, which is kept nowhere
 * @param expiresAt null while the conversation lasts
 */
public record DataGrant(String digest, @Nullable Instant expiresAt) {
    public boolean admits(String offered, Instant now) {
        return digest.equals(offered) && (expiresAt == null || now.isBefore(expiresAt));
    }
}
