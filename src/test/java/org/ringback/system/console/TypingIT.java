package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;

/** Nothing that the call taker did not ask for moves the focus, changes the call that is shown, or drops a key. */
class TypingIT extends OnConsole {
    private final Subscriber who = home();
    private Parties.Conversation talk;
    private String call;

    @BeforeEach
    void takeACall() {
        talk = answerHere(who);
        browser.shows(".pop", shown(who), "With position 1");
        call = "/calls/" + id(parties.call(who.key(), "the call", any -> true));
        browser.shows("body:not(.settling) .card h2", "Any call");
    }

    /** Each answer on the call's timeline, which has those of every card. */
    private static List<String> answers(String call) {
        return api.get(call)
                .path("timeline")
                .valueStream()
                .filter(entry -> entry.path("by").asText().equals("Robin")
                        && entry.path("rule").asText().equals("H4"))
                .map(entry -> entry.path("text").asText())
                .toList();
    }

    private void recorded(String... parts) {
        Browser.eventually(() -> assertThat(answers(call))
                .zipSatisfy(List.of(parts), (answer, part) -> assertThat(answer).contains(part)));
    }

    private static void goTo(String question) {
        Browser.eventually(() -> browser.driver.executeScript(
                "document.querySelector(`[data-place$=' ${arguments[0]}']`).focus()", question));
    }

    @Test
    void aCallbackThatOnlyRingsLeavesTheKeysWithTheirCall() {
        Subscriber other = home();
        api.post("/positions/2/not-ready", Map.of("reason", "Break"));
        try {
            parties.queue(other.key()).hangUp();
            parties.incident(other.key());
            goTo("hurt");
            browser.type("n");
            talk.taker().release();
            parties.callbackRing(other.number());
            browser.shows(".own-call", "Callback ringing: " + shown(other));

            browser.type("u");

            recorded("no", "unknown");
            assertThat(browser.text(".pop")).contains(shown(who));
            browser.isAccessible("callback-ringing");
        } finally {
            api.post("/positions/2/ready", Map.of());
        }
    }

    @Test
    void theNextCallersAddressGoesToTheNextCallerAndNoButtonKeyActsOnAGuess() {
        browser.alt('c');
        browser.type("12 Larch St", Keys.ENTER, "719");
        talk.taker().release();
        Subscriber next = home();
        answerHere(next);
        browser.shows(".own-call.in-ear", "In your ear: " + shown(next), next.house() + " ELK ST");
        assertThat(browser.text(".pop")).contains(shown(who));
        browser.isAccessible("in-ear");

        browser.typeAfterAlt('c', "98 Vetch St", Keys.ENTER, "303");

        browser.shows(".pop", shown(next));
        String second = "/calls/" + id(parties.call(next.key(), "the call", any -> true));
        Browser.eventually(
                () -> assertThat(answers(second)).singleElement().asString().contains("98 Vetch St"));
        recorded("12 Larch St", "719");

        parties.hangUpAll();
        Subscriber third = home();
        answerHere(third);
        browser.shows(".own-call.in-ear", shown(third));
        browser.typeAfterAlt('f');
        browser.shows(".notice", "Alt+F did nothing");
        browser.shows(".pop", shown(third));
        assertThat(parties.call(third.key(), "the call", any -> true).path("marks"))
                .isEmpty();
    }

    @Test
    void aChoiceThatWasMeantForTheLastCallSendsNoTonesToTheNext() {
        browser.alt('c');
        browser.type("12 Larch");
        talk.taker().release();
        Subscriber next = home();
        answerHere(next);
        browser.shows(".own-call.in-ear", shown(next));

        browser.typeAfterAlt('p', "1");
        browser.shows(".notice", "not recorded: “1”");
        browser.alt('p');
        Browser.eventually(() -> browser.driver
                .findElement(By.cssSelector(".tty .choices button"))
                .click());
        browser.type("23");

        browser.shows(".notice", "23”");
        Browser.eventually(() -> assertThat(browser.driver.findElements(By.cssSelector(".transcript .CENTRE")))
                .hasSize(1));
    }

    @Test
    void onceASentenceIsFinishedTheScreenTurnsToTheCallerInTheEarAndANoteThatIsLeftIsToFinish() {
        browser.alt('i');
        browser.type("She is hiding");
        browser.alt('c');
        browser.type("12 Larch");
        talk.taker().hangUp();
        Subscriber next = home();
        answerHere(next);
        browser.shows(".own-call.in-ear", shown(next));

        browser.type(" St", Keys.ENTER, "98 Vetch St", Keys.ENTER);

        browser.shows(".pop", shown(next));
        browser.shows(".notice", "98 Vetch St");
        browser.shows(".rail [aria-label='To finish']", shown(who), "Not sent");
        recorded("12 Larch St");
    }

    @Test
    void verifyingTakesThePlaceThatIsBeingTypedAndAnAmbulanceOutlastsAnOutage() {
        browser.alt('g');
        browser.shows(".incident", "952");
        browser.alt('c');
        browser.type("55 Oak St");
        browser.alt('v');
        browser.shows(".pop", "55 Oak St", "Verified");

        lab.server().kill();
        try {
            browser.alt('m');
            browser.shows(".notice", "Not sent yet", "Ambulance");
        } finally {
            lab.server().start().awaitReady(api::isHealthy);
        }
        Browser.eventually(
                () -> assertThat(parties.incident(who.key()).path("requests").toString())
                        .contains("AMBULANCE"));
    }

    @Test
    void signingOutSaysWhatItWouldDrop() {
        browser.alt('i');
        browser.type("A man at the door");
        browser.alt('0');

        browser.shows("dialog", "A man at the door", "Signing out drops");
    }

    @Test
    void aCardThatChangesInMidWordKeepsItsQuestionUntilThatIsFinished() {
        goTo("number text");
        browser.type("71");
        browser.alt('u');
        browser.shows(".card h2", "The card has changed", "not safe to speak");
        browser.isAccessible("card-changed");

        browser.type("9 555 0142", Keys.ENTER, "n");

        recorded("719 555 0142", "no");
    }

    @Test
    void wordsAfterAnAnswerAreItsDetailsAndAnAnswerCanBeCleared() {
        goTo("hurt");
        browser.type(
                "yyoung son saw, punched in the eye",
                Keys.ENTER,
                "no he ran up a lane",
                Keys.ENTER,
                "unknown",
                Keys.ENTER);
        recorded("yes", "young son saw, punched in the eye", "no", "no; he ran up a lane", "unknown");

        goTo("hurt");
        browser.type(Keys.DELETE);
        Browser.eventually(() -> assertThat(api.get(call + "/card").toString()).doesNotContain("young son"));
    }

    @Test
    void textForANewIncidentStaysWhenOneOpensByItself() {
        browser.alt('i');
        browser.type("A man is at the");
        browser.alt('m');
        browser.shows(".incident", "Add to it");
        browser.type(" back");
        talk.caller().hangUp();
        browser.shows(".pop", "ended");
        browser.type(" door");
        browser.isAccessible("opened-meanwhile");
        browser.press("Add to it");

        Browser.eventually(
                () -> assertThat(wording(parties.incident(who.key()))).contains("A man is at the back door"));
    }

    @Test
    void aPhraseTakesOneDigitCanBeStoppedAndTtyTextOutlastsTheCall() {
        browser.alt('t');
        browser.type("room ");
        browser.alt('p');
        browser.type("1", "212");
        browser.press("Stop sending");
        browser.shows(".timeline", "This was stopped");
        browser.alt('t');
        assertThat(browser.driver.findElements(
                        By.xpath("//*[@aria-label='Timeline']//li[b='T3' or small/b='T3'][contains(., 'Robin')]")))
                .as("one phrase, and its stop")
                .hasSize(2);

        talk.caller().hangUp();
        browser.shows(".leftover", "Not sent");
        browser.type(" q");
        assertThat(browser.driver.switchTo().activeElement().getDomProperty("value"))
                .isEqualTo("room 212 q");
    }

    @Test
    void keysThatNoFieldTakesAreShownAndACallThatMayBeCutOffIsToFinish() {
        browser.type("blue van");
        browser.shows(".notice", "blue van");

        policy("outcomes: {interruptedUnder: 1s}");
        try {
            Instant answered = Instant.parse(api.get(call).path("answeredAt").asText());
            patiently().until(() -> Instant.now().isAfter(answered.plusSeconds(2)));
            talk.caller().hangUp();
            browser.shows(".rail [aria-label='To finish']", shown(who));
        } finally {
            policy("");
        }
    }

    @Test
    void theEarlierRecordsOpenInSight() {
        browser.alt('g');
        browser.shows(".incident", "952");
        browser.alt('h');
        browser.has(".earlier.shown .empty:not(.loading)");

        assertThat(
                        browser.driver.executeScript(
                                "return document.querySelector('.earlier .empty').getBoundingClientRect().bottom < innerHeight / 2"))
                .isEqualTo(true);
    }

    @Test
    void aDoubleClickActsOnceThoughItsButtonFlips() {
        WebElement show = browser.driver.findElement(By.cssSelector(".earlier button"));
        browser.driver.executeScript("arguments[0].scrollIntoView()", show);
        browser.driver.executeScript("Element.prototype.scrollIntoView = () => {}");

        new Actions(browser.driver).doubleClick(show).perform();

        assertThat(browser.text(".earlier header")).contains("Hide");
    }
}
