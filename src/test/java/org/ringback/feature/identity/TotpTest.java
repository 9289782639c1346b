package org.ringback.feature.identity;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.app.ApiClient;
import org.ringback.app.command.UserCommand;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;
import org.ringback.system.console.Desk;
import picocli.CommandLine;

class TotpTest {
    /** RFC 6238's own key, the digits 1 to 0 twice. */
    private static final String RFC_KEY = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

    @TempDir
    static Path folder;

    private static LoneServer server;

    @BeforeAll
    static void start() {
        server = new LoneServer(folder, "");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static int signIn(String name, String code) {
        return server.stranger()
                .post("/session", Map.of("name", name, "password", LoneServer.PASSWORD, "code", code))
                .statusCode();
    }

    private static int turnOn(Desk desk, String password, String key, String code) {
        return desk.post("/session/totp", Map.of("password", password, "key", key, "code", code))
                .statusCode();
    }

    /** The last six digits of the codes in its appendix B. */
    @ParameterizedTest
    @CsvSource({"59, 287082", "1111111109, 081804", "1234567890, 005924", "20000000000, 353 130"})
    void theCodesOfTheRfcAreGoodForOneStepEitherWay(long seconds, String code) {
        for (int off : List.of(-30, 0, 30)) {
            assertThat(Totp.stepOf(RFC_KEY, code, Instant.ofEpochSecond(seconds + off)))
                    .contains(seconds / 30);
        }
        assertThat(Totp.stepOf(RFC_KEY, code, Instant.ofEpochSecond(seconds + 60)))
                .isEmpty();
    }

    @Test
    void onceItIsOnEachSignInNeedsACodeThatHasNotBeenUsed() {
        Desk ana = server.person("Ana Ruiz", Role.CALL_TAKER);
        JsonNode offer = ApiClient.parse(ana.post("/session/totp/new", Map.of()).body());
        String key = offer.path("key").asText();
        assertThat(offer.path("uri").asText()).startsWith("otpauth://totp/Ringback:Ana%20Ruiz?secret=" + key);
        String first = AuthenticatorApp.code(key, 0);
        assertThat(turnOn(ana, LoneServer.PASSWORD, key, "12345")).isEqualTo(400);
        assertThat(turnOn(ana, LoneServer.PASSWORD, "short", first)).isEqualTo(400);
        assertThat(turnOn(ana, "not her password", key, first)).isEqualTo(403);
        assertThat(signIn("Ana Ruiz", "")).isEqualTo(200);

        assertThat(turnOn(ana, LoneServer.PASSWORD, key, first)).isEqualTo(200);

        assertThat(signIn("Ana Ruiz", "")).isEqualTo(401);
        assertThat(signIn("Ana Ruiz", first)).isEqualTo(403);
        String next = AuthenticatorApp.code(key, 1);
        assertThat(signIn("Ana Ruiz", next)).isEqualTo(200);
        server.restart();
        assertThat(signIn("Ana Ruiz", next)).isEqualTo(403);
        assertThat(turnOn(ana, LoneServer.PASSWORD, RFC_KEY, AuthenticatorApp.code(RFC_KEY, 0)))
                .isEqualTo(409);
        assertThat(server.script().get("/users").body())
                .contains("PASSWORD_AND_CODE")
                .doesNotContain(key);

        server.script().post("/users/Ana%20Ruiz/totp/remove", Map.of());
        assertThat(signIn("Ana Ruiz", "")).isEqualTo(200);
    }

    @Test
    void guessesAtTheCodeAreSlowedThoughThePasswordIsRight() {
        turnOn(server.person("Gus", Role.CALL_TAKER), LoneServer.PASSWORD, RFC_KEY, AuthenticatorApp.code(RFC_KEY, 0));
        List<Integer> answers = new ArrayList<>();
        for (int guess = 0; guess < 6; guess++) {
            signIn("Gus", "");
            answers.add(signIn("Gus", "x"));
        }
        assertThat(answers).startsWith(403, 403, 403).contains(429);
    }

    @Test
    void itsOwnerRemovesItOnlyWithACode() {
        Desk mia = server.person("Mia", Role.CALL_TAKER);
        turnOn(mia, LoneServer.PASSWORD, RFC_KEY, AuthenticatorApp.code(RFC_KEY, 0));
        assertThat(mia.post("/session/totp/remove", Map.of("password", LoneServer.PASSWORD, "code", "x"))
                        .statusCode())
                .isEqualTo(403);
        assertThat(signIn("Mia", "")).isEqualTo(401);
        mia.post(
                "/session/totp/remove",
                Map.of("password", LoneServer.PASSWORD, "code", AuthenticatorApp.code(RFC_KEY, 1)));
        assertThat(signIn("Mia", "")).isEqualTo(200);
    }

    @Test
    void theCommandLineRemovesALostOne() {
        turnOn(
                server.person("Lou", Role.ADMINISTRATOR),
                LoneServer.PASSWORD,
                RFC_KEY,
                AuthenticatorApp.code(RFC_KEY, 0));
        assertThat(signIn("Lou", "")).isEqualTo(401);
        new CommandLine(new UserCommand())
                .execute(
                        "remove-totp",
                        "--config",
                        folder.resolve("ringback.yaml").toString(),
                        "lou");
        assertThat(signIn("Lou", "")).isEqualTo(200);
    }

    @Test
    void anOlderCopyOfTheAccountNeitherRemovesItNorFreesAUsedCode() {
        AccountList.User plain = new AccountList.User("Ana", "hash", List.of(Role.CALL_TAKER), false);
        AccountRow before = AccountRow.of(plain, 1, false);
        AccountRow on = before.changedTo(plain.withTotp(RFC_KEY), false);
        AccountRow used = on.usingCodeOf(7).orElseThrow();
        AccountRow off = on.changedTo(plain, false);
        for (List<AccountRow> olderAndNewer : List.of(List.of(before, on), List.of(on, used), List.of(used, off))) {
            assertThat(AccountRow.TYPE.merge(olderAndNewer.get(0), olderAndNewer.get(1)))
                    .isEqualTo(olderAndNewer.get(1));
            assertThat(AccountRow.TYPE.merge(olderAndNewer.get(1), olderAndNewer.get(0)))
                    .isEqualTo(olderAndNewer.get(1));
        }
    }
}
