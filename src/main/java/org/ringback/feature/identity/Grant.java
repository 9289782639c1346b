package org.ringback.feature.identity;

import static java.util.Objects.requireNonNullElse;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.feature.identity.oidc.Provider;

/**
 * What lets Ringback ask the provider again about a session's person.
 *
 * @param refreshToken null once there is nothing more to ask. It is of no use without the client secret.
 * @param expiresAt the token's, if the provider said
 * @param checkedAt when the provider last answered
 * @param missed the provider has been away since then
 * @param refusedAt when it stopped vouching for them
 */
@RecordBuilder
public record Grant(
        @Nullable String refreshToken,
        @Nullable Instant expiresAt,
        Instant checkedAt,
        boolean missed,
        @Nullable Instant refusedAt)
        implements GrantBuilder.With {
    static Grant of(Provider.RefreshToken token, Instant now) {
        return new Grant(token.secret().value(), token.expiresAt(), now, false, null);
    }

    /** A clock that was set back must not put the next check off. */
    boolean isDue(Duration every, Instant now) {
        return refreshToken != null && (now.isBefore(checkedAt) || !now.isBefore(checkedAt.plus(every)));
    }

    /** Then a refusal says nothing about the person. */
    boolean ranOutInAnOutage(Instant now) {
        return missed && expiresAt != null && !now.isBefore(expiresAt);
    }

    Grant refused(Instant now) {
        return withRefreshToken(null).withRefusedAt(requireNonNullElse(refusedAt, now));
    }

    @Override
    public String toString() {
        return "(grant)";
    }
}
