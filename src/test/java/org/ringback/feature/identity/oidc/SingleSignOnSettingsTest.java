package org.ringback.feature.identity.oidc;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.app.Settings;
import org.ringback.lab.Folders;

class SingleSignOnSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "issuer, http://login.example.org, an https address",
        "url, https://ringback.example.org/console, no path",
        "secret, '', client secret",
        "roles, {}, the roles of each group",
        "scopes, [profile], openid",
        "checkEvery, 2h, 1s to 1h"
    })
    void aSettingThatCannotWorkIsNamed(String key, String value, String expected, @TempDir Path other) {
        Map<String, String> keys = new HashMap<>(Map.of(
                "issuer",
                "https://login.example.org",
                "clientId",
                "ringback",
                "secret",
                "s",
                "url",
                "https://ringback.example.org",
                "roles",
                "{IT: administrator}"));
        keys.put(key, value);
        Path file = Folders.write(
                other.resolve("ringback.yaml"),
                "asterisk: {secret: s}\nsingleSignOn:\n"
                        + keys.entrySet().stream()
                                .map(it -> "  " + it.getKey() + ": " + it.getValue() + "\n")
                                .collect(joining()));
        assertThatThrownBy(() -> Settings.config(file)).hasMessageContainingAll("singleSignOn." + key, expected);
    }
}
