package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.PhoneCall;

/** The wallboard in Chromium, with real calls. */
class WallboardIT extends OnConsole {
    @Test
    void aCallThatWaitsPastTheTargetShowsAtOnceAndLeavesACallbackOwed() {
        browser.press("Wallboard");
        browser.shows("[aria-label='Positions free']", "2 of 2");
        Instant from = Instant.now();
        for (Subscriber who : List.of(home(), home())) {
            speak(who, parties.connect(who.key()).caller());
        }
        Subscriber lost = home();
        PhoneCall waiting = parties.queue(lost.key());

        browser.shows("[aria-label='Calls waiting'] .value", "1");
        browser.shows("[aria-label='Positions free']", "0 of 2", "2 on emergency calls");
        browser.shows(".danger[aria-label='Longest wait']", "Past the target");
        waiting.hangUp();

        browser.shows("[aria-label='Calls waiting'] .value", "0");
        browser.shows("[aria-label='Callbacks owed'] .value", "1");
        Browser.eventually(() -> {
            JsonNode today = api.get("/wallboard").at("/targets/0/today");
            assertThat(browser.text("[aria-label='90% in 10 s'] [aria-label='Today']"))
                    .contains(
                            today.path("offered").asInt() == 0
                                    ? "no calls"
                                    : today.path("inTime") + " of " + today.path("offered") + " in time");
        });
        browser.isAccessible("wallboard");

        browser.go("reports/calls/"
                + URLEncoder.encode("show=missed&from=" + from + "&to=" + Instant.now(), StandardCharsets.UTF_8));
        browser.shows(".listing", "Abandoned", "2 on emergency calls");
        browser.has(".listing a[href$='/" + id(parties.call(lost.key(), "the call", any -> true)) + "']");
    }
}
