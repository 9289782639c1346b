package org.ringback.system.console;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.ringback.lab.Folders;
import org.ringback.lab.process.Programs;

/** A real Chromium at the smallest screen that the console is meant for. It can reach nothing but loopback. */
public final class Browser implements AutoCloseable {
    private static final int WIDTH = Integer.getInteger("screen.width", 1280);
    private static final String AXE = Folders.read(Path.of(".lint/node_modules/axe-core/axe.min.js"));

    private static final String AUDIT = """
            const done = arguments[0];
            const faults = [];
            (async () => {
              const before = document.documentElement.dataset.theme;
              for (const theme of ['dark', 'light']) {
                document.documentElement.dataset.theme = theme;
                const runOnly = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'];
                const found = await axe.run({ runOnly, resultTypes: ['violations'], preload: false });
                found.violations.forEach((rule) => rule.nodes.forEach((node) =>
                  faults.push(`${theme} ${rule.id} ${node.html} ${node.failureSummary}`)));
              }
              document.documentElement.dataset.theme = before;
              const ids = [...document.querySelectorAll('[id]')].map((element) => element.id);
              faults.push(...ids.filter((id, at) => ids.indexOf(id) < at).map((id) => `A second #${id}`));
              if (document.documentElement.scrollWidth > innerWidth) {
                faults.push('The page is wider than the screen');
              }
            })().catch((fault) => faults.push(String(fault))).then(() => done(faults));""";

    final ChromeDriver driver;

    public Browser() {
        ChromeOptions options = new ChromeOptions()
                .addArguments(
                        "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-dev-shm-usage")
                .addArguments(
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--no-proxy-server")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE 127.0.0.2");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        File program = Programs.find("chromedriver").orElseThrow().toFile();
        driver = new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(program).build(), options);
        driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", WIDTH, "height", WIDTH * 9 / 16, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Loads the page afresh, even if only the part after the # differs. */
    public void open(String address) {
        driver.get("about:blank");
        driver.get(address);
    }

    void go(String place) {
        driver.executeScript("location.hash = arguments[0]", "#/" + place);
    }

    public String text(String selector) {
        return driver.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .collect(joining("\n"));
    }

    public void shows(String selector, String... texts) {
        eventually(() -> assertThat(text(selector)).as(selector).contains(texts));
    }

    void has(String selector) {
        eventually(() -> assertThat(driver.findElements(By.cssSelector(selector)))
                .as(selector)
                .isNotEmpty());
    }

    /** Clicks the button, link or heading of a fold that has just these words. */
    void press(String label) {
        eventually(() -> shown("//*[self::button or self::a or self::summary or self::label][normalize-space()=\""
                        + label + "\"][not(@disabled)]")
                .click());
    }

    /** Waits for the row, since a list that is polled may still show only the others. */
    void pressInRow(String cell, String label) {
        eventually(() -> shown(
                        "//tr[*[normalize-space()=\"%s\"]]//button[normalize-space()=\"%s\"]".formatted(cell, label))
                .click());
    }

    WebElement field(String label) {
        return shown("//*[@id=//label[normalize-space()=\"" + label + "\"]/@for]");
    }

    public void fill(String label, String text) {
        eventually(() -> field(label).sendKeys(Keys.chord(Keys.CONTROL, "a"), text));
    }

    /** To whatever has the focus. */
    void type(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** Holds Alt and presses a key, once a control has that key and the screen has settled on its call. */
    void alt(char key) {
        has("body:not(.settling) [data-key='Alt+" + Character.toUpperCase(key) + "']");
        typeAfterAlt(key);
    }

    /** Waits for nothing, as someone does who is not looking at the screen. */
    void typeAfterAlt(char key, CharSequence... keys) {
        new Actions(driver)
                .keyDown(Keys.ALT)
                .sendKeys(String.valueOf(key))
                .keyUp(Keys.ALT)
                .sendKeys(String.join("", keys))
                .perform();
    }

    /** By axe-core, against WCAG 2.1 A and AA, in both themes. The picture is left in target/screens. */
    void isAccessible(String name) {
        eventually(() -> assertThat(text("body")).doesNotContain("Loading…"));
        if (driver.executeScript("return window.axe?.version") == null) {
            driver.executeScript(AXE);
        }
        try {
            Files.write(
                    Folders.create(Path.of("target/screens")).resolve(name + ".png"),
                    driver.getScreenshotAs(OutputType.BYTES));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        assertThat(text("body")).as(name).doesNotContain("This view met a bug");
        assertThat((List<?>) driver.executeAsyncScript(AUDIT)).as(name).isEmpty();
    }

    /** Uncaught errors and breaches of the content policy, since this was last asked. */
    List<String> bugs() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> message.contains("Uncaught") || message.contains("Content Security Policy"))
                .toList();
    }

    private WebElement shown(String xpath) {
        return driver.findElements(By.xpath(xpath)).stream()
                .filter(WebElement::isDisplayed)
                .findFirst()
                .orElseThrow(
                        () -> new AssertionError("Nothing on the screen is " + xpath + ", among:\n" + text("body")));
    }

    /** The page may be redrawn between any two steps. */
    static void eventually(org.awaitility.core.ThrowingRunnable step) {
        await().atMost(Duration.ofSeconds(60))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .ignoreExceptions()
                .untilAsserted(step);
    }

    @Override
    public void close() {
        driver.quit();
    }
}
