package org.ringback.feature.identity.oidc;

import static java.util.Objects.requireNonNull;
import static org.ringback.feature.identity.oidc.SingleSignOnSettings.withoutLastSlash;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;

/**
 * An ID token's claims, and the checks of OpenID Connect Core 1.0, section 3.1.3.7, apart from the signature. The
 * library does not check the nonce or the age, takes a token with no audience, and does not say why it drops one.
 */
record IdToken(JsonObject claims) {
    /** How far the two clocks may differ. */
    static final Duration LEEWAY = Duration.ofMinutes(1);

    private static final Duration OLDEST = Duration.ofMinutes(5);

    /** Nothing in it can be believed until its signature has been checked. */
    static IdToken read(String token) {
        try {
            return new IdToken(
                    new JsonObject(Buffer.buffer(Base64.getUrlDecoder().decode(token.split("\\.", -1)[1]))));
        } catch (IllegalArgumentException | IndexOutOfBoundsException | DecodeException malformed) {
            throw ProviderFault.badToken("its ID token is not a signed JWT");
        }
    }

    void requireFor(SingleSignOnSettings settings, Instant now) {
        require(
                withoutLastSlash(text("iss")).equals(withoutLastSlash(requireNonNull(settings.issuer()))),
                "has the wrong issuer: " + text("iss"));
        require(
                texts(claims.getValue("aud")).contains(settings.clientId()),
                "has the wrong audience: " + texts(claims.getValue("aud")));
        require(
                !claims.containsKey("azp") || text("azp").equals(settings.clientId()),
                "was given to another client: " + text("azp"));
        require(!text("sub").isEmpty(), "names no subject");
        Instant expires = time("exp").orElseThrow(() -> fault("has no expiry"));
        Instant issued = time("iat").orElseThrow(() -> fault("has no time of issue"));
        require(expires.isAfter(now.minus(LEEWAY)), "expired at " + expires);
        require(issued.isAfter(now.minus(OLDEST)), "is too old: it was issued at " + issued);
        require(
                issued.isBefore(now.plus(LEEWAY)) && time("nbf").orElse(now).isBefore(now.plus(LEEWAY)),
                "is not good yet; compare the clocks");
    }

    /** @param asked whether the provider was told to ask the person afresh, which a browser can leave out */
    void requireFrom(Attempt attempt, boolean asked, Instant now) {
        require(new Secret(attempt.nonce()).matches(text("nonce")), "has the wrong nonce");
        require(
                !asked
                        || time("auth_time")
                                .orElse(now)
                                .isAfter(now.minus(Attempt.LONGEST).minus(LEEWAY)),
                "rests on an earlier sign-in, which may be someone else's");
    }

    Vouched person(SingleSignOnSettings settings) {
        return new Vouched(
                text("iss") + " " + text("sub"),
                texts(at(settings.nameClaim())).stream().findFirst().orElse(""),
                texts(at(settings.groupsClaim())));
    }

    /** The claim of that very name, or else the one down that path of dots. */
    private @Nullable Object at(String name) {
        if (claims.containsKey(name)) {
            return claims.getValue(name);
        }
        Object value = claims;
        for (String step : name.split("\\.", -1)) {
            value = value instanceof JsonObject inner ? inner.getValue(step) : null;
        }
        return value;
    }

    private String text(String name) {
        return claims.getValue(name) instanceof String text ? text : "";
    }

    private static List<String> texts(@Nullable Object value) {
        Stream<?> items = value instanceof JsonArray list ? list.stream() : Stream.ofNullable(value);
        return items.filter(String.class::isInstance).map(String.class::cast).toList();
    }

    private Optional<Instant> time(String name) {
        return claims.getValue(name) instanceof Number seconds
                ? Optional.of(Instant.ofEpochMilli((long) (seconds.doubleValue() * 1000)))
                : Optional.empty();
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw fault(otherwise);
        }
    }

    private static ProviderFault fault(String words) {
        return ProviderFault.badToken("its ID token " + words);
    }
}
