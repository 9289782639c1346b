package org.ringback.http;

import static org.ringback.core.policy.BadSetting.require;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.engine.Endpoint;
import org.ringback.http.access.Role;
import org.ringback.http.access.SessionLimits;

/**
 * The {@code api} section of the config.
 *
 * @param tls a PEM file with the private key and the certificate chain, or null for plain HTTP
 * @param requestsPerSecond from each person or token, or null for no limit
 */
public record WebSettings(
        Endpoint listen,
        @Nullable Path tls,
        List<Token> tokens,
        @Nullable Integer requestsPerSecond,
        SessionLimits sessions,
        MapSource map) {
    public static final String POSITION =
            "a position's name in the queue, of up to 40 letters, digits, spaces or . _ -";

    public WebSettings {
        require(
                tokens.stream().map(Token::secret).distinct().count() == tokens.size(),
                "tokens",
                "a different secret for each");
        require(requestsPerSecond == null || requestsPerSecond > 0, "requestsPerSecond", "1 or more, or no value");
    }

    public static boolean isPosition(String name) {
        return name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]{0,39}");
    }

    /**
     * @param name who the record says acted, when this token is used
     * @param roles null for every role
     * @param position the one that it acts for, where an action needs one
     */
    public record Token(
            String name,
            Secret secret,
            @Nullable List<Role> roles,
            @Nullable String position) {
        public Token {
            require(!name.isBlank(), "name", "a name");
            require(
                    secret.value().matches("[\\x21-\\x7E]{20,}"),
                    "secret",
                    "20 or more characters with no spaces; try openssl rand -hex 24");
            require(position == null || isPosition(position), "position", POSITION);
        }

        public List<Role> allRoles() {
            return roles == null ? List.of(Role.values()) : roles;
        }
    }

    /** What the console's map is drawn on. */
    public record MapSource(
            @Nullable Path geoJson,
            @Nullable String tiles,
            @Nullable String credit) {
        private static final Pattern TILES =
                Pattern.compile("(https?://[A-Za-z0-9.-]+(?::\\d+)?)/(?=.*\\{z})(?=.*\\{x})(?=.*\\{-?y})\\S+");

        public MapSource {
            require(
                    tiles == null || TILES.matcher(tiles).matches(),
                    "tiles",
                    "an address such as https://maps.example.org/{z}/{x}/{y}.png");
        }

        Optional<String> tileOrigin() {
            return Optional.ofNullable(tiles)
                    .map(address -> TILES.matcher(address).replaceFirst("$1"));
        }
    }
}
