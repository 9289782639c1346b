package org.ringback.edge.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.lab.Cast;
import org.ringback.lab.OnLab;
import org.ringback.lab.Programs;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.signal.Pcm;
import org.ringback.signal.TtyReceiver;
import org.ringback.signal.TtySender;

/** The screen-pop page in a real Chromium, with real calls. */
class ConsoleIT extends OnLab {
    private static ChromeDriver browser;

    @BeforeAll
    static void openBrowser() {
        ChromeOptions options = new ChromeOptions()
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--window-size=1440,1000",
                        "--disable-dev-shm-usage")
                .addArguments(
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--no-proxy-server")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        File driver = Programs.find("chromedriver").orElseThrow().toFile();
        browser = new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(driver).build(), options);
    }

    @AfterAll
    static void closeBrowser() {
        browser.quit();
    }

    @BeforeEach
    void signIn() {
        browser.get("about:blank");
        browser.get(api.console());
        shows("[role=status]", "Live");
    }

    private static void shows(String selector, String... texts) {
        patiently()
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(
                                browser.findElement(By.cssSelector(selector)).getText())
                        .contains(texts));
    }

    private static void press(String label) {
        browser.findElement(By.xpath("//main//button[.='" + label + "']")).click();
    }

    @Test
    void aCallPopsWithItsHistoryIncidentAndDecisionsAndItsCallbackIsApprovedThere() throws IOException {
        Subscriber who = homeWithHistory();
        PhoneCall caller = cast.dial(who.key());
        shows(
                ".pop",
                new PhoneNumber(who.key()).display(),
                "Ringing",
                who.house() + " ELK ST",
                "Domestic history: 1 incident at this address");
        caller.hangUp();
        shows(".incident", "Incident 952", "Priority 2");
        shows(".timeline", "C2", "The callback is held");
        Files.write(Path.of("target/console.png"), browser.getScreenshotAs(OutputType.BYTES));
        press("Approve");
        cast.takeCallback(who.number()).caller().answer();
        shows(".callback", "Who answered?");
        shows(".pop", "Leave no message");
        press("A child");
        shows(".incident", "was answered by a child. (Position 1)");
        assertThat(browser.getCurrentUrl()).doesNotContain("token");
    }

    @Test
    void markupFromARecordOrAPersonShowsAsTextAndANewCallLeavesTypingAlone() {
        Subscriber who = cast.enrol(home().withName("<img src=x onerror=alert(1)>"));
        cast.abandon(who.key());
        shows(".incident", "<img src=x onerror=alert(1)>");
        browser.findElement(By.cssSelector("input[aria-label='What the caller said']"))
                .sendKeys("<script>x</script>");
        Subscriber next = home();
        cast.dial(next.key());
        shows("nav", new PhoneNumber(next.key()).display());
        press("Add");
        shows(".incident", "<script>x</script>");
        assertThat(browser.findElements(By.cssSelector("body img, body script")))
                .isEmpty();
    }

    @Test
    void aTtyConversationIsHeldOnThePage() throws IOException {
        Cast.Conversation talk = cast.connect(home().key());
        patiently().until(() -> channels().contains("ChanSpy"));
        talk.caller().audio().play(TtySender.tones("NEED HELP GA"));
        shows(".tty", "NEED HELP GA", "your turn");
        press("PLS HD");
        shows(".tty ol", "Centre\nPLS HD");
        assertThat(new TtyReceiver().receive(Arrays.copyOf(talk.caller().audio().heard(), 60 * Pcm.RATE)))
                .isEqualTo("PLS HD");
        Files.write(Path.of("target/console-tty.png"), browser.getScreenshotAs(OutputType.BYTES));
    }

    @Test
    void aScreenThatHasLostTheServerSaysSoAndComesBack() {
        lab.server().kill();
        try {
            shows("[role=alert]", "This screen is not live");
        } finally {
            lab.server().start().awaitReady(api::isHealthy);
        }
        Subscriber who = home();
        cast.dial(who.key());
        shows(".pop", new PhoneNumber(who.key()).display());
    }

    @Test
    void aWrongTokenShowsNoCalls() {
        browser.get("about:blank");
        browser.get(api.console() + "-wrong");
        shows("[role=alert]", "That token is not known here.");
        assertThat(browser.findElements(By.tagName("nav"))).isEmpty();
    }
}
