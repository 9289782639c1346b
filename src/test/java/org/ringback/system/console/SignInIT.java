package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;

class SignInIT extends SignedIn {
    @TempDir
    static Path folder;

    @BeforeAll
    static void start() {
        server = new LoneServer(folder, "");
        server.person("Dana", Role.DISPATCHER);
        signIn("Dana");
    }

    @Test
    void aSignInOnAPageThatHasStoodForAWhileNeverReadsNotLive() {
        browser.alt('0');
        browser.press("Sign out");
        browser.fill("Name", "Dana");
        // The page's clock runs on a minute, and its first drawing after the sign-in is noted.
        browser.driver.executeScript("""
                const now = Date.now;
                Date.now = () => now() + 60000;
                new MutationObserver(() => window.first ??= document.querySelector('.pulse')?.textContent)
                  .observe(document.body, { childList: true, subtree: true });""");

        browser.fill("Password", LoneServer.PASSWORD + Keys.ENTER);

        Browser.eventually(() ->
                assertThat(browser.driver.executeScript("return window.first")).isEqualTo("Connecting"));
    }
}
