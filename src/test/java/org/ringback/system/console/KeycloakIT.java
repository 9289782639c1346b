package org.ringback.system.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.ringback.engine.Endpoint;
import org.ringback.feature.identity.AuthenticatorApp;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;

/**
 * One desk through a day, against a real Keycloak. Each test leaves the desk signed out, and the last stops Keycloak.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class KeycloakIT extends SignedIn {
    private static final String BUTTON = "Sign in with the county's directory";

    @TempDir
    static Path folder;

    private static Keycloak keycloak;

    @BeforeAll
    static void start() throws IOException {
        keycloak = new Keycloak();
        Endpoint console = FreePorts.on("127.0.0.1");
        server = new LoneServer(folder, console, """
                singleSignOn:
                  issuer: %s
                  clientId: ringback
                  secret: "a secret+with%%odd:signs"
                  url: http://%s
                  ask: County IT on 555-0142
                  checkEvery: 1s
                  roles: {Call takers: [callTaker], Shift leads: [supervisor]}
                """.formatted(keycloak.issuer("county"), console));
        browser = new Browser();
        browser.open("http://" + console + "/#/search");
        keycloak.awaitReady();
        keycloak.admin("POST", "", Folders.resource("/keycloak-realm.json").replace("CONSOLE", "http://" + console));
    }

    @AfterAll
    static void stopKeycloak() {
        keycloak.close();
    }

    private static void givePasswordAtKeycloak(String name) {
        browser.press(BUTTON);
        browser.fill("Username or email", name);
        browser.fill("Password", LoneServer.PASSWORD + Keys.ENTER);
    }

    private static void signOut() {
        browser.alt('0');
        browser.press("Sign out");
    }

    private static JsonNode sessionsAtKeycloak(String user) {
        return keycloak.admin("GET", "/county/users/" + user + "/offline-sessions/ringback", "");
    }

    @Test
    @Order(1)
    void theSecondFactorAppliesGroupsGiveRolesAndALeaverIsOut() {
        browser.fill("Position", "2");
        browser.isAccessible("sign-in-provider");
        givePasswordAtKeycloak("ana");
        browser.fill("One-time code", AuthenticatorApp.code("the key in her phone".getBytes(UTF_8), 0) + Keys.ENTER);
        browser.shows(".pulse", "Live");
        assertThat(browser.text(".who")).isEqualTo("ana");
        assertThat(browser.driver.getCurrentUrl()).endsWith("/#/search");
        assertThat(browser.text(".top nav")).contains("Calls").doesNotContain("Supervise");

        keycloak.admin("PUT", "/county/users/ana/groups/leads", "");
        Browser.eventually(
                () -> assertThat(server.script().get("/users").body()).contains("SUPERVISOR"));

        keycloak.admin("PUT", "/county/users/ana", "{\"enabled\": false}");
        browser.shows(".sign-in", BUTTON);
    }

    @Test
    @Order(2)
    void someoneWithNoMappedGroupIsToldWhomToAsk() {
        givePasswordAtKeycloak("rod");
        browser.shows(".sign-in [role=alert]", "no group", "County IT on 555-0142");
        browser.isAccessible("sign-in-no-group");
    }

    @Test
    @Order(3)
    void signingOutEndsTheSessionAtKeycloakToo() {
        givePasswordAtKeycloak("ben");
        browser.shows(".who", "ben");
        assertThat(sessionsAtKeycloak("ben")).hasSize(1);
        signOut();
        Browser.eventually(() -> assertThat(sessionsAtKeycloak("ben")).isEmpty());
    }

    @Test
    @Order(4)
    void withKeycloakDownTheDeskWorksOnAndALocalAccountSignsInWithItsCode() {
        server.person("Spare", Role.CALL_TAKER);
        givePasswordAtKeycloak("ben");
        browser.shows(".who", "ben");

        keycloak.close();

        browser.shows(".alarms", "single sign-on", "need a local account");
        server.api().post("/incidents", Map.of("typeCode", "459", "text", "A window is broken"));
        browser.go("dispatch");
        browser.shows("main", "459 · Priority");
        browser.isAccessible("provider-down");
        signOut();
        browser.press(BUTTON);
        browser.shows(".sign-in [role=alert]", "local account");

        giveLocalPassword();
        browser.alt('0');
        browser.press("Authenticator app");
        browser.press("Add an app");
        browser.has(".totp svg");
        browser.isAccessible("authenticator-app");
        String key = browser.text(".totp b").replace(" ", "");
        browser.fill("Code from the app", AuthenticatorApp.code(key, 0));
        browser.fill("Your password", LoneServer.PASSWORD + Keys.ENTER);
        browser.shows("dialog", "asks for the code");
        browser.press("Sign out");

        giveLocalPassword();
        browser.fill("Code", AuthenticatorApp.code(key, 1));
        browser.isAccessible("sign-in-code");
        browser.press("Sign in");
        browser.shows(".who", "Spare");
    }

    private static void giveLocalPassword() {
        browser.press("Use a local account");
        browser.fill("Name", "Spare");
        browser.fill("Password", LoneServer.PASSWORD + Keys.ENTER);
    }
}
