package org.ringback.feature.identity.oidc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.ringback.core.policy.BadSetting.require;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.http.access.Role;

/**
 * The {@code singleSignOn} section of the config.
 *
 * @param issuer null if there is no provider
 * @param url where browsers reach the console
 * @param roles by the provider's groups
 */
public record SingleSignOnSettings(
        @Nullable String issuer,
        @Nullable String clientId,
        @Nullable Secret secret,
        @Nullable String url,
        @Nullable Path trust,
        String name,
        String ask,
        List<String> scopes,
        String nameClaim,
        String groupsClaim,
        Map<String, List<Role>> roles,
        Duration checkEvery,
        boolean askEachTime) {
    /** Where the provider sends the browser back. */
    public static final String RETURN_PATH = "/sso/return";

    private static final Pattern SAFE_ADDRESS = Pattern.compile(
            "(https://[A-Za-z0-9.-]+|http://(localhost|127(\\.\\d{1,3}){3}))(:\\d{1,5})?(?<path>/[\\w./~%:-]*)?");

    public SingleSignOnSettings {
        if (issuer != null) {
            require(SAFE_ADDRESS.matcher(issuer).matches(), "issuer", "an https address, or an http one on loopback");
            require(clientId != null, "clientId", "Ringback's id at the provider");
            require(secret != null, "secret", "Ringback's client secret at the provider");
            Matcher console = SAFE_ADDRESS.matcher(requireNonNullElse(url, ""));
            require(
                    console.matches()
                            && requireNonNullElse(console.group("path"), "/").equals("/"),
                    "url",
                    "the console's https address with no path, such as https://ringback.example.org:8911");
            require(scopes.contains("openid"), "scopes", "a list that has openid");
            require(
                    !roles.isEmpty() && roles.values().stream().noneMatch(List::isEmpty),
                    "roles",
                    "the roles of each group, such as {Call takers: [callTaker]}");
        }
        require(
                checkEvery.compareTo(Duration.ofSeconds(1)) >= 0 && checkEvery.compareTo(Duration.ofHours(1)) <= 0,
                "checkEvery",
                "a time from 1s to 1h");
    }

    public SingleSignOnSettings off() {
        return new SingleSignOnSettings(
                null,
                null,
                null,
                null,
                null,
                name,
                ask,
                scopes,
                nameClaim,
                groupsClaim,
                roles,
                checkEvery,
                askEachTime);
    }

    public List<Role> rolesOf(List<String> groups) {
        return groups.stream()
                .flatMap(group -> roles.getOrDefault(group, List.of()).stream())
                .distinct()
                .sorted()
                .toList();
    }

    String returnAddress() {
        return withoutLastSlash(requireNonNull(url)) + RETURN_PATH;
    }

    static String withoutLastSlash(String address) {
        return address.replaceFirst("/$", "");
    }
}
