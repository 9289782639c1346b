package org.ringback.feature.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.http.LoneServer;

class WrongSecretTest {
    private static final HttpClient BROWSER =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    private static String get(LoneServer server, String path, String cookie) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://" + server.address() + path))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Cookie", cookie)
                .build();
        return BROWSER.send(request, HttpResponse.BodyHandlers.ofString()).body();
    }

    @Test
    void healthSaysSoThoughNobodyHasASessionToCheck(@TempDir Path folder) throws Exception {
        try (TestProvider provider = new TestProvider();
                LoneServer server = new LoneServer(folder, """
                        singleSignOn:
                          issuer: %s
                          clientId: ringback
                          secret: last year's
                          url: https://ringback.example.org
                          ask: County IT on 555-0142
                          roles: {Call takers: [callTaker]}
                        """.formatted(provider.issuer()))) {
            provider.people.put("ana", List.of("Call takers"));
            HttpResponse<String> begun = server.stranger().post("/session/sso", Map.of());
            String cookie =
                    begun.headers().firstValue("Set-Cookie").orElseThrow().replaceFirst(";.*", "");
            String answer = provider.signIn(
                    "ana", ApiClient.parse(begun.body()).path("url").asText());

            get(server, "/sso/return?" + answer, cookie);

            await().atMost(Duration.ofSeconds(20))
                    .untilAsserted(() -> assertThat(get(server, "/health", cookie))
                            .contains("singleSignOn.secret", "invalid_client"));
        }
    }
}
