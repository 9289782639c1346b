package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.PhoneCall;

/** The dial pad, a supervisor's buttons, and a call that its call taker holds, parks, loses or hands on. */
class DeskScreensIT extends OnConsole {
    private static final String COUNTY = "7195550177";

    @Test
    void r3_theDialPadWarnsAndRingsOnceWithTheFocusLeftAlone() {
        Subscriber who = home();
        api.post("/incidents", Map.of("typeCode", "DOM", "text", "A quarrel", "callbackNumber", who.key()));
        browser.go("calls");
        browser.alt('9');
        browser.type("555", Keys.ENTER);
        browser.shows(".dial-pad", "area code");
        browser.fill("Number", shown(who) + Keys.ENTER + Keys.ENTER);

        browser.shows(".dial-pad", shown(who) + " has not been rung", "domestic history");
        assertThat(browser.driver.switchTo().activeElement()).isEqualTo(browser.field("Number"));
        assertThat(channels()).isEmpty();
        browser.isAccessible("dial-pad-warning");

        new Actions(browser.driver)
                .doubleClick(browser.driver.findElement(By.cssSelector(".dial-pad button.danger")))
                .perform();
        ringAt(1, "Dial pad").answer();
        parties.ringingAt(who.key());
        assertThat(api.list("/audit?by=Robin&subject=" + shown(who)))
                .extracting(entry -> entry.path("action").asText())
                .containsExactly("dial.confirmed", "dial.warned");
    }

    @Test
    void o6_aCallThatIsHeldOrHandedOnShowsItsWaitAndHidesNoOtherCaller() {
        Subscriber first = homeWithHistory();
        browser.go("calls");
        Parties.Conversation talk = answerHere(first);
        talk.taker().hold(true);
        lookAtBoth("held", "On hold", true);

        talk.taker().hold(false);
        talk.taker().transfer("701");
        lookAtBoth("parked", "Parked", true);
        talk.taker().hangUp();

        PhoneCall fetcher = parties.dialFrom(1, "701").await(PhoneCall.State.ANSWERED);
        browser.shows(".pop", "With position 1");
        fetcher.hangUp(38);
        lookAtBoth("requeued", "Back in the queue", true);

        PhoneCall again = ringAt(1, first.key());
        again.answer();
        browser.shows(".pop", "With position 1");
        again.transfer(COUNTY);
        parties.ringingAt(COUNTY).answer();
        again.hangUp();
        lookAtBoth("transferred", "Left with 719-555-0177", false);
        browser.shows("[aria-label='Handed over']", shown(first));
        assertThat(browser.text(".call-screen")).contains("Has the caller").doesNotContain("Say:", "Phrases");

        Subscriber next = home();
        answerHere(next);
        browser.shows(".pop", shown(next));
        assertThat(browser.text(".own-call")).isEmpty();
    }

    @Test
    void a7_aSupervisorListensFromTheFloor() {
        Subscriber who = home();
        browser.go("supervise");
        PhoneCall caller = parties.dial(who.key());
        ringAt(2, who.key()).answer();
        speak(who, caller.await(PhoneCall.State.ANSWERED));
        browser.shows(".seats", "Ready", "On a call");

        browser.press("Listen");
        ringAt(1, "Listen in").answer();

        browser.shows(".conversations", "With position 2");
        browser.isAccessible("supervise-listening");
        browser.press(shown(who));
        browser.shows(".timeline", "A supervisor is listening", "Robin");
    }

    private static void lookAtBoth(String name, String words, boolean timed) {
        browser.shows(".pop", words);
        browser.has(timed ? ".pop .tag time" : ".pop:not(:has(.tag time))");
        browser.isAccessible(name + "-taker");
        String call = (String) browser.driver.executeScript("return location.hash.slice(2)");
        browser.go("supervise");
        browser.shows(".conversations", words);
        assertThat(browser.text(".conversations .tag time").isEmpty()).isNotEqualTo(timed);
        browser.isAccessible(name + "-supervisor");
        browser.go(call);
    }

    private static PhoneCall ringAt(int position, String from) {
        return Wait.until(
                "position " + position + " to ring from " + from,
                () -> parties.positions().get(position - 1).live().stream()
                        .filter(call -> call.state() == PhoneCall.State.RINGING
                                && call.header("From").contains(from))
                        .findFirst());
    }
}
