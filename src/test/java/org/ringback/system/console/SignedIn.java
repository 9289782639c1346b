package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.openqa.selenium.Keys;
import org.ringback.http.LoneServer;

/** Tests of the console on a server with no switch. Each class starts its own server, and then signs in. */
abstract class SignedIn {
    static LoneServer server;
    static Browser browser;

    /** The browser is in another time zone than any test's centre. */
    static void signIn(String name) {
        browser = new Browser();
        browser.driver.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", "Asia/Tokyo"));
        browser.open("http://" + server.address() + "/");
        browser.fill("Name", name);
        browser.fill("Password", LoneServer.PASSWORD + Keys.ENTER);
        browser.shows(".pulse", "Live");
    }

    @AfterAll
    static void stop() {
        try (LoneServer stopped = server) {
            browser.close();
        }
    }

    @AfterEach
    void noScriptFailed() {
        assertThat(browser.bugs()).isEmpty();
    }
}
