package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.openqa.selenium.Keys;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.http.access.Role;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.system.OnLab;

/** Tests of the console in a real Chromium, with real calls. Each starts signed in at position 1, with every role. */
abstract class OnConsole extends OnLab {
    static final String PASSWORD = "four plain words here";

    static Browser browser;

    @BeforeAll
    static void openBrowser() {
        browser = new Browser();
        if (api.list("/users").stream()
                .noneMatch(user -> user.path("name").asText().equals("Robin"))) {
            api.post("/users", Map.of("name", "Robin", "password", PASSWORD, "roles", List.of(Role.values())));
        }
    }

    @AfterAll
    static void closeBrowser() {
        browser.close();
    }

    static String console() {
        return "http://" + lab.wiring().api() + "/";
    }

    static String shown(Subscriber who) {
        return new PhoneNumber(who.number()).display();
    }

    static void signIn(String name, String password, String position) {
        browser.fill("Name", name);
        browser.fill("Password", password);
        browser.fill("Position", position + Keys.ENTER);
    }

    /** Position 1 takes the call, and the caller speaks. */
    static Parties.Conversation answerHere(Subscriber who) {
        PhoneCall caller = parties.queue(who.key());
        PhoneCall taker = patiently()
                .until(
                        () -> parties.positions().get(0).live().stream()
                                .filter(ring -> ring.state() == PhoneCall.State.RINGING
                                        && !ring.header("From").contains("Callback")
                                        && ring.header("From").contains(who.key()))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
        taker.answer();
        speak(who, caller.await(PhoneCall.State.ANSWERED));
        return new Parties.Conversation(caller, taker);
    }

    @BeforeEach
    void openTheConsole() {
        browser.open(console());
        browser.has(".top, .sign-in");
        if (browser.driver.manage().getCookies().isEmpty()) {
            signIn("Robin", PASSWORD, "1");
        }
        browser.shows(".pulse", "Live");
    }

    @AfterEach
    void noScriptFailed() {
        assertThat(browser.bugs()).isEmpty();
    }
}
