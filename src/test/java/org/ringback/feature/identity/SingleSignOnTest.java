package org.ringback.feature.identity;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ringback.app.ApiClient;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Authenticator;
import org.ringback.http.access.Role;
import org.ringback.lab.Folders;
import org.ringback.system.console.Desk;
import org.slf4j.LoggerFactory;

class SingleSignOnTest {
    private static final List<String> TAKERS = List.of("Call takers");
    private static final HttpClient BROWSER = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private static final Logger LOG = (Logger) LoggerFactory.getLogger("org.ringback.feature.identity");
    private static final ListAppender<ILoggingEvent> LOGGED = new ListAppender<>();

    @TempDir
    static Path folder;

    private static TestProvider provider;
    private static LoneServer server;

    @BeforeAll
    static void start() throws IOException {
        LOGGED.list = new CopyOnWriteArrayList<>();
        LOGGED.start();
        LOG.addAppender(LOGGED);
        provider = new TestProvider();
        server = new LoneServer(folder, """
                singleSignOn:
                  issuer: %s
                  clientId: ringback
                  secret: "%s"
                  url: https://ringback.example.org
                  ask: County IT on 555-0142
                  checkEvery: 1s
                  roles: {Call takers: [callTaker], Shift leads: [supervisor], IT: [administrator]}
                """.formatted(provider.issuer(), TestProvider.SECRET));
        server.awaitDatabase();
    }

    @AfterAll
    static void stop() {
        LOG.detachAppender(LOGGED);
        server.close();
        provider.close();
    }

    @AfterEach
    void reset() {
        provider.behave();
        provider.people.clear();
        LOGGED.list.clear();
    }

    private record Begun(String cookie, String address) {}

    private static Begun begin() {
        HttpResponse<String> begun = server.stranger().post("/session/sso", Map.of("position", "Desk 2"));
        assertThat(begun.statusCode()).as(begun.body()).isEqualTo(200);
        return new Begun(
                begun.headers().firstValue("Set-Cookie").orElseThrow().replaceFirst(";.*", ""),
                ApiClient.parse(begun.body()).path("url").asText());
    }

    private static HttpResponse<Void> comeBack(String cookie, String query) {
        return BROWSER.sendAsync(
                        HttpRequest.newBuilder(URI.create("http://" + server.address() + "/sso/return?" + query))
                                .header("Cookie", cookie)
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .join();
    }

    private static HttpResponse<Void> tryAs(String person, List<String> groups) {
        provider.people.put(person, groups);
        Begun begun = begin();
        return comeBack(begun.cookie, provider.signIn(person, begun.address));
    }

    private static Optional<String> sessionCookie(HttpResponse<?> response) {
        return response.headers().allValues("Set-Cookie").stream()
                .filter(cookie -> cookie.startsWith("ringback-session="))
                .map(cookie -> cookie.replaceFirst(";.*", ""))
                .findFirst();
    }

    private static Desk signedIn(String person, List<String> groups) {
        HttpResponse<Void> back = tryAs(person, groups);
        assertThat(back.headers().firstValue("Location")).as(log()).contains("/");
        Desk desk = server.stranger().with("Cookie", sessionCookie(back).orElseThrow());
        return desk.with(
                Authenticator.CSRF_HEADER,
                desk.read("/session").path("csrfToken").asText());
    }

    /** What the sign-in page then says. */
    private static String refusal(HttpResponse<Void> back) {
        assertThat(sessionCookie(back)).isEmpty();
        String query = back.headers().firstValue("Location").orElseThrow().substring(1);
        return server.stranger().read("/session/sso" + query).path("refusal").asText();
    }

    private static String log() {
        return LOGGED.list.stream().map(ILoggingEvent::getFormattedMessage).collect(joining("\n"));
    }

    private static void awaitSignedOut(Desk desk) {
        await().until(() -> desk.get("/session").statusCode() == 401);
    }

    /** The second has begun only once the first has been dealt with. */
    private static void awaitTwoChecksOf(String person) {
        for (int check = 0; check < 2; check++) {
            Set<String> before = tokensOf(person);
            await().until(() -> !before.containsAll(tokensOf(person)));
        }
    }

    private static Set<String> tokensOf(String person) {
        return provider.refreshTokens.entrySet().stream()
                .filter(it -> it.getValue().equals(person))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    private static String health() {
        return BROWSER.sendAsync(
                        HttpRequest.newBuilder(URI.create("http://" + server.address() + "/health"))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join()
                .body();
    }

    @Test
    void groupsGiveTheRolesAndAChangeOfThemReachesAnOpenSession() {
        Desk ana = signedIn("ana", List.of("Call takers", "Choir"));
        JsonNode session = ana.read("/session");
        assertThat(session.path("name").asText()).isEqualTo("ana");
        assertThat(session.path("position").asText()).isEqualTo("Desk 2");
        assertThat(ana.get("/calls").statusCode()).isEqualTo(200);
        assertThat(ana.get("/alerts").statusCode()).isEqualTo(403);

        provider.people.put("ana", List.of("Shift leads"));
        await().until(() -> ana.get("/alerts").statusCode() == 200);
        provider.people.put("ana", List.of("Choir"));
        awaitSignedOut(ana);

        assertThat(server.script().read("/audit?subject=ana:").findValuesAsText("action"))
                .containsExactly("session.withdrawn", "users.roles", "users.add");
    }

    @Test
    void aLeaverIsOutEvenAfterARestartAndOthersStayWhileThereIsAProvider() {
        Desk leaver = signedIn("lee", TAKERS);
        Desk other = signedIn("oda", TAKERS);
        awaitTwoChecksOf("oda");
        server.restart();
        assertThat(leaver.get("/session").statusCode()).isEqualTo(200);

        provider.people.remove("lee");

        awaitSignedOut(leaver);
        awaitTwoChecksOf("oda");
        assertThat(other.get("/session").statusCode()).isEqualTo(200);

        Path config = folder.resolve("ringback.yaml");
        String withProvider = Folders.read(config);
        server.restartAfter(() -> Folders.write(config, withProvider.replace(provider.issuer(), "")));
        int withNoProvider = other.get("/session").statusCode();
        server.restartAfter(() -> Folders.write(config, withProvider));
        assertThat(withNoProvider).isEqualTo(401);
    }

    @Test
    void anOutageEndsNoSessionEvenIfItOutlastsTheRefreshTokenAndLocalAccountsWork() {
        provider.onAnswer = answer -> answer.put("refresh_expires_in", 2);
        Desk desk = signedIn("uma", TAKERS);
        provider.down = true;
        int before = provider.turnedAway.get();
        Instant expired = Instant.now().plusSeconds(2);
        await().until(() ->
                provider.turnedAway.get() >= before + 2 && Instant.now().isAfter(expired));

        assertThat(desk.get("/calls").statusCode()).isEqualTo(200);
        assertThat(health()).contains("need a local account");
        HttpResponse<String> begun = server.stranger().post("/session/sso", Map.of());
        assertThat(begun.statusCode()).isEqualTo(503);
        assertThat(begun.body()).contains("local account");
        assertThat(server.person("Spare", Role.CALL_TAKER).get("/calls").statusCode())
                .isEqualTo(200);

        provider.refreshTokens.clear();
        provider.behave();
        await().until(() -> log().contains("uma ran out while the provider was away"));
        assertThat(desk.get("/calls").statusCode()).isEqualTo(200);
        await().until(() -> !health().contains("need a local account"));
    }

    static Stream<Arguments> badTokens() {
        long now = Instant.now().getEpochSecond();
        return Stream.of(
                Arguments.of("iss", "https://elsewhere.example.org", "wrong issuer: https://elsewhere.example.org"),
                Arguments.of("iss", null, "wrong issuer"),
                Arguments.of("aud", List.of("payroll"), "wrong audience: [payroll]"),
                Arguments.of("aud", null, "wrong audience"),
                Arguments.of("azp", "payroll", "another client"),
                Arguments.of("sub", null, "no subject"),
                Arguments.of("exp", now - 120, "expired at"),
                Arguments.of("exp", null, "no expiry"),
                Arguments.of("iat", now - 600, "too old"),
                Arguments.of("iat", now + 3600, "clocks"),
                Arguments.of("nbf", now + 3600, "clocks"),
                Arguments.of("auth_time", now - 3600, "earlier sign-in"),
                Arguments.of("nonce", "another", "wrong nonce"),
                Arguments.of("nonce", null, "wrong nonce"));
    }

    @ParameterizedTest
    @MethodSource("badTokens")
    void aTokenWithAWrongClaimIsRefusedWithTheCauseInTheLog(String claim, Object value, String cause) {
        provider.onClaims = claims -> claims.compute(claim, (name, old) -> value);
        assertThat(refusal(tryAs("mal", TAKERS))).contains("could not trust", "County IT on 555-0142");
        assertThat(log()).contains(cause);
        assertThat(server.script().read("/users").findValuesAsText("name")).doesNotContain("mal");
    }

    @Test
    void aTokenThatTheProvidersKeyDidNotSignIsRefused() {
        provider.forger = TestProvider.newKey();
        assertThat(refusal(tryAs("mal", TAKERS))).contains("could not trust");
        assertThat(log()).contains("no good signature");

        provider.behave();
        for (String form : List.of("%s.%s.", "%s.%s", "%s.%s.AAAA")) {
            for (String algorithm : List.of("none", "HS256", "RS256")) {
                LOGGED.list.clear();
                provider.onAnswer = answer -> answer.put(
                        "id_token",
                        form.formatted(
                                TestProvider.encoded(Map.of("alg", algorithm)),
                                answer.get("id_token").toString().split("\\.")[1]));
                assertThat(refusal(tryAs("mal", TAKERS)))
                        .as("%s %s %s", form, algorithm, log())
                        .contains("could not trust");
                assertThat(log()).contains("no good signature");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"id_token, , no ID token", "id_token, rubbish, not a signed JWT", "refresh_token, , no refresh token"})
    void anAnswerThatLacksATokenIsRefused(String field, String value, String cause) {
        provider.onAnswer = answer -> answer.compute(field, (name, old) -> value);
        assertThat(refusal(tryAs("mal", TAKERS))).contains("could not trust");
        assertThat(log()).contains(cause);
    }

    @Test
    void aNewKeyIsTakenUpAndAForgedRenewalChangesNothing() {
        provider.people.put("kim", TAKERS);
        Begun begun = begin();
        provider.key = TestProvider.newKey();
        Desk kim = server.stranger()
                .with(
                        "Cookie",
                        sessionCookie(comeBack(begun.cookie, provider.signIn("kim", begun.address)))
                                .orElseThrow());

        provider.forger = TestProvider.newKey();
        provider.onClaims = claims -> claims.put("groups", provider.forger == null ? TAKERS : List.of("Shift leads"));
        awaitTwoChecksOf("kim");

        assertThat(kim.get("/alerts").statusCode()).isEqualTo(403);
        assertThat(health()).contains("no good signature");
    }

    @Test
    void aReturnIsGoodOnlyOnceAndOnlyInTheBrowserThatBeganIt() {
        provider.people.put("bo", TAKERS);
        Begun mine = begin();
        Begun theirs = begin();
        String back = provider.signIn("bo", mine.address);

        assertThat(refusal(comeBack(theirs.cookie, back))).contains("begun elsewhere");
        assertThat(refusal(comeBack("ringback-sign-on=zz", back))).contains("begun elsewhere");
        assertThat(sessionCookie(comeBack(mine.cookie, back))).isPresent();
        assertThat(refusal(comeBack(mine.cookie, back))).contains("not signed in");

        String stolenCode = provider.signIn("bo", mine.address).split("&")[0];
        String theirState = provider.signIn("bo", theirs.address).split("&")[1];
        assertThat(refusal(comeBack(theirs.cookie, stolenCode + "&" + theirState)))
                .as("PKCE")
                .contains("not signed in");
        assertThat(refusal(comeBack(theirs.cookie, "error=access_denied%0AWARN&" + theirState)))
                .contains("not signed in");
        assertThat(log()).contains("access_denied WARN");
    }

    @Test
    void someoneWithNoMappedGroupIsToldWhomToAsk() {
        assertThat(refusal(tryAs("nat", List.of("Choir")))).contains("no group", "Ask County IT on 555-0142.");
        assertThat(log()).contains("nat", "[Choir]");
        assertThat(server.script().read("/audit?by=nat").findValuesAsText("action"))
                .containsExactly("session.refused");
    }

    @Test
    void aNameAtTheProviderNeverTakesOverAnotherAccount() {
        Desk local = server.person("Root", Role.ADMINISTRATOR);
        assertThat(signedIn("root", TAKERS).read("/session").path("name").asText())
                .isEqualTo("root (SSO)");
        assertThat(signedIn("script", TAKERS).read("/session").path("name").asText())
                .isEqualTo("script (SSO)");
        assertThat(signedIn("<b>\nO'Neil", TAKERS).read("/session").path("name").asText())
                .isEqualTo("b O'Neil");
        provider.onClaims = claims -> claims.put("preferred_username", "renamed");
        assertThat(signedIn("root", TAKERS).read("/session").path("name").asText())
                .isEqualTo("root (SSO)");
        assertThat(local.get("/users").statusCode()).isEqualTo(200);

        Desk administrator = signedIn("ivy", List.of("IT"));
        assertThat(administrator.post("/users/Root/disable", Map.of()).body()).contains("last administrator");
    }

    @Test
    void theirAccountHasNoPasswordAndCanBeDisabledHereAtOnce() {
        Desk dee = signedIn("dee", TAKERS);
        Desk script = server.script();
        assertThat(server.stranger().signIn("dee", "").statusCode()).isEqualTo(403);
        assertThat(script.post("/users/dee/password", Map.of("password", LoneServer.PASSWORD))
                        .statusCode())
                .isEqualTo(409);
        assertThat(script.post("/users/dee/roles", Map.of("roles", List.of(Role.ANALYST)))
                        .statusCode())
                .isEqualTo(409);
        assertThat(dee.post("/session/totp/new", Map.of()).statusCode()).isEqualTo(409);

        script.post("/users/dee/disable", Map.of());

        assertThat(dee.get("/session").statusCode()).isEqualTo(401);
        assertThat(refusal(tryAs("dee", TAKERS))).contains("disabled");
    }

    @Test
    void signingOutRevokesTheRefreshToken() {
        Desk sol = signedIn("sol", TAKERS);
        assertThat(sol.post("/session/end", Map.of()).statusCode()).isEqualTo(200);
        await().until(() -> tokensOf("sol").isEmpty());
    }
}
