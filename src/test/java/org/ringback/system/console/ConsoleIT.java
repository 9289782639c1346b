package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;
import org.ringback.core.caller.Fix;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.demo.ReverseProxy;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.Voice;
import org.ringback.signal.Pcm;
import org.ringback.signal.TtyReceiver;
import org.ringback.signal.TtySender;

/** The call taker's screen. */
class ConsoleIT extends OnConsole {
    @Test
    void aCallPopsWithItsHistoryAndItsHeldCallbackIsApprovedByKeyboardAlone() {
        Subscriber who = homeWithHistory();
        PhoneCall caller = parties.dial(who.key());
        browser.shows(
                ".pop",
                shown(who),
                "Ringing",
                "Landline",
                who.house() + " ELK ST",
                "not verified",
                "Domestic history: 1 incident at this address");
        caller.hangUp();
        browser.shows(".incident", "Incident 952", "Priority 2");
        browser.shows(".timeline", "C2", "The callback is held");
        browser.isAccessible("held-callback");
        assertThat(parties.dialled(who.number())).isEmpty();

        browser.alt('a');
        PhoneCall rungBack = parties.takeCallback(who.number()).caller();
        rungBack.answer();
        browser.shows(".prompts", "Leave no message");
        browser.shows(".recall", "Callback");
        rungBack.audio().play(Voice.talking(Duration.ofSeconds(30)));
        browser.shows(".timeline", "A voice was heard on the callback");
        browser.alt('r');
        Browser.eventually(() -> assertThat(browser.driver.executeScript(
                        "return document.querySelector('audio[src*=callbacks][src$=\"last=15\"]').duration > 0"))
                .isEqualTo(true));
        browser.alt('w');
        browser.type("3");
        browser.shows(".incident", "was answered by a child.", "Robin");
    }

    @Test
    void aTtyConversationIsHeldBothWaysAndRecalled() {
        Parties.Conversation talk = parties.connect(home().key());
        patiently().until(() -> channels().contains("ChanSpy"));
        talk.caller().audio().play(TtySender.tones("NEED HELP GA"));
        browser.shows(".tty", "NEED HELP GA", "Your turn");
        browser.alt('t');
        browser.type("#4", Keys.ENTER);
        browser.shows(".tty .fault", "Not sent yet", "$4");
        browser.type(Keys.BACK_SPACE, Keys.BACK_SPACE, "where q ga", Keys.ENTER);
        browser.shows(".transcript .CENTRE:not(.unsent)", "WHERE Q GA");
        patiently()
                .untilAsserted(() -> assertThat(new TtyReceiver()
                                .receive(Arrays.copyOf(talk.caller().audio().heard(), 60 * Pcm.RATE)))
                        .contains("WHERE Q GA"));
        browser.alt('r');
        Browser.eventually(
                () -> assertThat(browser.driver.executeScript("return document.querySelector('audio').duration > 1"))
                        .isEqualTo(true));
        browser.isAccessible("tty");
    }

    @Test
    void aCardAnsweredByKeyboardChangesThePriority() {
        Subscriber who = home();
        speak(who, parties.connect(who.key()).caller());
        browser.shows(".pop", shown(who), "With position");
        browser.alt('l');
        browser.press("Card 3: the caller can speak freely");
        browser.shows(".card h2", "Card 3");
        browser.alt('c');
        browser.type("He is shouting at her", Keys.ENTER, "y");
        browser.shows(".pop", "DOM · Priority");
        browser.driver
                .findElement(By.cssSelector(".question[aria-label*='only words'] [aria-label=Yes]"))
                .click();
        browser.shows(".pop", "DOM · Priority 3");

        browser.has("[data-key='Alt+C'][aria-label*=weapon]");
        browser.alt('c');
        browser.type("y");
        browser.shows(".pop", "DOM · Priority 2");
        browser.type("a knife", Keys.ENTER);
        browser.shows(".incident", "He is shouting at her", "a knife");
        browser.isAccessible("card");
    }

    @Test
    void anInterpreterWhoWasAddedInMidCallIsBroughtInByKey() {
        Subscriber who = home();
        speak(who, parties.connect(who.key()).caller());
        browser.shows(".pop", shown(who), "With position");
        JsonNode before = api.get("/directory").path("items");
        api.post(
                "/policy",
                Map.of(
                        "set",
                        Map.of(
                                "directory",
                                List.of(Map.of(
                                        "name", "Somali line", "kind", "interpreter", "number", "303-555-0198")))));
        try {
            browser.shows(".actions", "Conference");
            browser.alt('j');
            browser.shows(".actions", "Somali line");
            browser.type("1");
            browser.shows(".referrals", "Somali line", "Ringing");
            patiently()
                    .until(() -> parties.dialled("3035550198"), calls -> !calls.isEmpty())
                    .get(0)
                    .await(PhoneCall.State.RINGING)
                    .answer();
            browser.shows(".referrals", "On the line");
            browser.press("Drop them");
            browser.shows(".referrals", "Dropped");
        } finally {
            api.post("/policy", Map.of("set", Map.of("directory", before)));
        }
    }

    @Test
    void aCallTakerStepsAwayAndComesBack() {
        try {
            browser.alt('z');
            browser.type("2");
            browser.shows(".position", "Not ready: ");
            browser.isAccessible("not-ready");
            browser.alt('y');
            patiently()
                    .until(() -> api.list("/positions")
                            .get(0)
                            .path("activity")
                            .asText()
                            .equals("READY"));
        } finally {
            api.post("/positions/1/ready", Map.of());
        }
    }

    @Test
    void aTowerIsDrawnAsATowerAndRebidsLeaveATrail() {
        Subscriber who = parties.enrol(
                Subscriber.mobile("3035110190", "3035550190", "WPH1", new Fix(38.9252, -104.7668, 1400.0, null)));
        PhoneCall caller = parties.connect(who.key()).caller();
        speak(who, caller);
        browser.shows(".pop", "With position", "Tower only", "Tower: 2950 RELAY HILL RD");
        browser.has(".map .tower");
        for (double latitude : List.of(38.9166, 38.9176)) {
            parties.enrol(who.withClassOfService("WPH2").withFix(new Fix(latitude, -104.7566, 25.0, null)));
            browser.alt('b');
            browser.shows(".pop", latitude + "0, -104.75660", "within 25 m");
        }
        browser.shows(".map-panel", "Moved 111 m north", " Ave");
        browser.has(".map .earlier-fix");
        browser.isAccessible("map");
    }

    @Test
    void aNewCallLeavesTypingAloneADraftOutlastsAReloadAndMarkupStaysText() {
        Subscriber who = parties.enrol(homeWithHistory().withName("<img src=x onerror=alert(1)>"));
        PhoneCall caller = parties.dial(who.key());
        browser.shows(".pop", "<img src=x onerror=alert(1)>");
        caller.hangUp();
        browser.shows(".incident", "Incident 952");
        browser.alt('i');
        browser.type("<script>x");

        Subscriber next = home();
        PhoneCall second = parties.dial(next.key());
        browser.shows(".own-call", "Ringing: " + shown(next));
        browser.type("</script>");
        assertThat(browser.text(".pop")).contains(shown(who));
        second.hangUp();
        parties.takeCallback(next.number()).caller().refuse(486);
        parties.callback(next.key(), Callback.State.DONE);

        browser.driver.navigate().refresh();
        Browser.eventually(() -> assertThat(browser.field("Add what was said").getDomProperty("value"))
                .isEqualTo("<script>x</script>"));
        browser.press("Add");
        browser.shows(".incident .entries", "<script>x</script>");
        assertThat(browser.driver.findElements(By.cssSelector("body img, body script")))
                .isEmpty();
    }

    @Test
    void aScreenThatHasLostTheServerSaysSoAndCatchesUp() {
        Subscriber who = home();
        lab.server().kill();
        try {
            browser.shows(".alarms", "This screen is not live");
            assertThat(browser.driver.getTitle()).startsWith("NOT LIVE");
            browser.isAccessible("lost");
            parties.dial(who.key());
        } finally {
            lab.server().start().awaitReady(api::isHealthy);
        }
        browser.shows(".pop", shown(who));
        assertThat(browser.text(".alarms")).doesNotContain("not live");
    }

    @Test
    void tenTabsBehindABufferingProxyAllStayLive() {
        String first = browser.driver.getWindowHandle();
        List<String> tabs = new ArrayList<>();
        try (ReverseProxy proxy = new ReverseProxy(lab.wiring().api())) {
            while (tabs.size() < 10) {
                tabs.add(browser.driver.switchTo().newWindow(WindowType.TAB).getWindowHandle());
                browser.driver.get("http://" + proxy.address() + "/");
            }
            Subscriber who = home();
            parties.dial(who.key());
            for (String tab : tabs) {
                browser.driver.switchTo().window(tab);
                browser.shows(".pop", shown(who));
                browser.shows(".pulse", "Live");
            }
        } finally {
            tabs.forEach(tab -> browser.driver.switchTo().window(tab).close());
            browser.driver.switchTo().window(first);
        }
    }
}
