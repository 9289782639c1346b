package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.text.TextEvent;
import org.ringback.core.turn.Effect;
import org.ringback.engine.port.TextLink;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;

/** Text conversations in Chromium. The test stands where the front door does. */
class TextScreensIT extends SignedIn {
    private static final String MARKUP = "<img src=x onerror=alert(1)> & <b>he is in the house</b> 😨";
    private static final String HEBREW = "אני מתחבאת בארון, דירה 4";

    @TempDir
    static Path folder;

    private static final List<Effect.SendText> SENT = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void start() {
        server = new LoneServer(folder, "");
        server.awaitDatabase();
        server.sendTextsBy(new TextLink() {
            @Override
            public void send(Effect.SendText line) {
                SENT.add(line);
            }

            @Override
            public void end(Effect.EndText order) {}
        });
        server.api()
                .post(
                        "/users",
                        Map.of("name", "Robin", "password", LoneServer.PASSWORD, "roles", List.of(Role.values())));
        browser = new Browser();
        browser.open("http://" + server.address() + "/");
        browser.fill("Name", "Robin");
        browser.fill("Password", LoneServer.PASSWORD);
        browser.fill("Position", "1" + Keys.ENTER);
        browser.shows(".pulse", "Live");
    }

    private static TextSessionId arrives(String number, Carrier carrier) {
        TextSessionId session = new TextSessionId("s" + number);
        keep(new TextEvent.Arrived(session, carrier, new PhoneNumber(number), new DialogKey(number, false)));
        return session;
    }

    private static void keep(TextEvent event) {
        server.texts().keep(event).join();
    }

    private static long count(String script) {
        return (Long) browser.driver.executeScript("return " + script);
    }

    @Test
    void twoConversationsAreTakenHeldAndEnded() throws IOException {
        browser.driver.executeScript("""
                window.notes = 0;
                const start = OscillatorNode.prototype.start;
                OscillatorNode.prototype.start = function (at) { window.notes++; start.call(this, at); };""");
        browser.go("search");
        TextSessionId hiding = arrives("7195550141", Carrier.MSRP);
        keep(new TextEvent.Message(hiding, MARKUP));
        browser.shows(".text-bar.waiting", "719-555-0141", MARKUP);
        Browser.eventually(
                () -> assertThat(count("window.notes")).as("it sounds again").isGreaterThan(3));
        browser.go("calls");
        browser.shows(".pop", "719-555-0141", "Waiting");
        browser.isAccessible("text-waiting");

        browser.press("Take it");
        browser.has(".tty form");
        assertThat(browser.driver.findElements(By.cssSelector(".text-bar.waiting")))
                .isEmpty();
        browser.typeAfterAlt('t', "What is the address?", Keys.ENTER);
        browser.shows(".transcript .CENTRE", "Sending");
        server.texts().accept(TextEvent.Delivered.taken(SENT.get(0)));
        browser.shows(".transcript .CENTRE", "Passed on", "Robin");
        keep(new TextEvent.Message(hiding, HEBREW));
        browser.typeAfterAlt('p', "3");
        browser.shows(".transcript", MARKUP, HEBREW, "Is it safe");
        server.texts().accept(TextEvent.Delivered.refused(SENT.get(1), "no answer in 30 s"));
        keep(new TextEvent.Composing(hiding, Duration.ofMinutes(1)));
        browser.shows(".tty", "Not sent: no answer in 30 s", "Typing");
        assertThat(count("document.querySelectorAll('.transcript .words:dir(rtl)').length"))
                .isOne();
        assertThat(count("document.querySelectorAll('.transcript :is(img, b)').length"))
                .isZero();
        browser.isAccessible("text-conversation");

        showsAPictureOnlyWhenAsked(hiding);
        holdsRealTimeTextBeside(hiding);

        browser.press("End");
        browser.press("End it, not finished");
        browser.shows(".callback", "Held", "may be hiding");
        browser.shows(".incident", "952", "he is in the house");
        browser.isAccessible("text-incomplete");
        browser.go("reports/texts");
        browser.shows("main", "2 offered");
        browser.isAccessible("text-report");
    }

    private static void showsAPictureOnlyWhenAsked(TextSessionId session) throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(120, 60, BufferedImage.TYPE_INT_RGB), "png", png);
        server.texts().keepPicture(session, "image/png", png.toByteArray()).join();
        browser.shows(".transcript", "Show the picture");
        assertThat(server.script().read("/audit").findValuesAsText("action")).doesNotContain("picture.show");
        browser.press("Show the picture (1 kB)");
        Browser.eventually(() -> assertThat(count("document.querySelector('.transcript img')?.naturalWidth ?? 0"))
                .isEqualTo(120));
        browser.press("Enlarge");
        browser.has("dialog[open] img");
        browser.type(Keys.ESCAPE);
    }

    private static void holdsRealTimeTextBeside(TextSessionId first) {
        TextSessionId typing = arrives("7195550142", Carrier.RTT);
        keep(new TextEvent.Keys(typing, "My husband"));
        browser.shows(".text-bar.waiting", "My husband");
        browser.shows(".pop", "719-555-0141");
        assertThat(browser.driver.executeScript("""
                const before = location.hash;
                document.querySelector('.text-bar.waiting button').click();
                return location.hash !== before;"""))
                .as("the screen turns before the server answers, so the next keys reach no other caller")
                .isEqualTo(true);
        browser.shows(".pop", "719-555-0142");
        String rest = " fell on the stairs and is not moving. ".repeat(40);
        rest.chars().forEach(key -> server.texts().accept(new TextEvent.Keys(typing, Character.toString(key))));
        browser.shows(".transcript", rest.strip());
        browser.driver.executeAsyncScript("""
                const box = document.querySelector('.transcript');
                box.addEventListener('scroll', () => arguments[0](), { once: true });
                box.scrollTop = -box.scrollHeight;""");
        keep(new TextEvent.Keys(typing, "\nWe are at 41\b\b14 "));
        keep(new TextEvent.Lost(typing));
        keep(new TextEvent.Keys(typing, " Street 🙏"));
        browser.press("The caller has written more");
        browser.shows(".transcript del", "41");
        browser.shows(".transcript", "My husband" + rest.stripTrailing(), "text lost", "Street 🙏");

        keep(new TextEvent.Message(first, "he is upstairs"));
        browser.shows(".text-bar", "719-555-0141", "not seen");
        browser.typeAfterAlt('w');
        browser.shows(".notice", "nothing to act on");
        assertThat(count("document.querySelector('.notice').getBoundingClientRect().bottom"
                        + " > document.querySelector('.text-bar').getBoundingClientRect().top ? 1 : 0"))
                .as("a notice covers the bar")
                .isZero();
        browser.isAccessible("text-real-time");
        browser.press("Show it");
        browser.shows(".transcript", "he is upstairs");
    }
}
