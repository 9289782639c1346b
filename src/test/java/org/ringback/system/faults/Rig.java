package org.ringback.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.awaitility.core.ConditionFactory;
import org.openqa.selenium.Keys;
import org.ringback.app.ApiClient;
import org.ringback.common.FileTree;
import org.ringback.common.Teardown;
import org.ringback.engine.Failure;
import org.ringback.lab.Folders;
import org.ringback.lab.Lab;
import org.ringback.lab.LabDialplan;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.database.DatabaseNetwork;
import org.ringback.system.console.Browser;
import org.ringback.system.console.Desk;

/** A lab of its own with a wire on each link, and a console open in a browser. */
public final class Rig implements AutoCloseable {
    private static final String PASSWORD = "four plain words here";

    private final Teardown teardown = new Teardown();
    final Path folder;
    final Lab lab;
    final Wire ami;
    final List<Wire> ali;
    final ApiClient api;
    final Parties parties;
    private final Browser browser;
    private int lines;

    /** @param moreConfig is added to the server's */
    Rig(Path folder, String moreConfig) throws IOException {
        this(folder, Lab.Options.PLAIN, moreConfig);
    }

    /** A pair writes its own configs, so the wires carry nothing. */
    static Rig paired(Path folder) throws IOException {
        return paired(folder, DatabaseNetwork.LOOPBACK);
    }

    static Rig paired(Path folder, DatabaseNetwork network) throws IOException {
        return new Rig(folder, new Lab.Options(1, true, LabDialplan.RINGBACK, network), "");
    }

    private Rig(Path folder, Lab.Options options, String moreConfig) throws IOException {
        this.folder = folder.toAbsolutePath();
        FileTree.delete(this.folder);
        Runtime.getRuntime().addShutdownHook(new Thread(teardown::close));
        try {
            lab = teardown.add(new Lab(folder, System.err::println, options));
            ami = teardown.add(new Wire(lab.wiring().ami()));
            ali = List.of(
                    teardown.add(new Wire(lab.wiring().ali())),
                    teardown.add(new Wire(lab.wiring().ali())));
            Folders.write(
                    lab.server().config(),
                    Folders.read(lab.server().config())
                                    .replace(
                                            "address: " + lab.wiring().ami(),
                                            "address: " + ami.address() + "\n  heartbeat: 1s")
                                    .replace(
                                            "[" + lab.wiring().ali() + "]",
                                            "[" + ali.get(0).address() + ", "
                                                    + ali.get(1).address() + "]")
                            + moreConfig);
            lab.start();
            api = lab.api();
            parties = teardown.add(new Parties(lab));
            browser = teardown.add(new Browser());
            signIn();
        } catch (IOException | RuntimeException fault) {
            teardown.close();
            throw fault;
        }
    }

    void signIn() {
        api.post("/users", Map.of("name", "Robin", "password", PASSWORD, "roles", List.of("SUPERVISOR")));
        browser.open("http://" + lab.wiring().api() + "/");
        browser.fill("Name", "Robin");
        browser.fill("Password", PASSWORD + Keys.ENTER);
        browser.shows(".pulse", "Live");
    }

    /** With a password, at another desk. */
    void admitsANewSignIn() {
        Desk desk = new Desk(() -> lab.wiring().api());
        // A pair's proxy cuts its connections as the server's role changes.
        patiently().ignoreException(CompletionException.class).untilAsserted(() -> {
            assertThat(desk.signIn("Robin", PASSWORD).statusCode()).isEqualTo(200);
            assertThat(desk.get("/board").statusCode()).isEqualTo(200);
        });
    }

    /** A new line, at a house of its own. */
    Subscriber home() {
        lines++;
        return parties.enrol(
                Subscriber.line("72055501%02d".formatted(lines), "RESD", "DOE, R", String.valueOf(lines), "ELK ST"));
    }

    /** On /health and on the console. */
    void showsDown(String part, String words) {
        patiently().untilAsserted(() -> {
            JsonNode health = api.health();
            assertThat(health.path("status").asText()).isNotEqualTo("UP");
            assertThat(health.path("parts")).anySatisfy(report -> {
                assertThat(report.path("part").asText()).isEqualTo(part);
                assertThat(report.path("up").asBoolean()).isFalse();
                assertThat(report.path("detail").asText()).contains(words);
            });
        });
        browser.shows(".alarms", part + ":", words);
    }

    void showsNoServer() {
        assertThatThrownBy(() -> api.send(
                        api.request("/health").timeout(Duration.ofSeconds(1)).build()))
                .isInstanceOf(Failure.class);
        browser.shows(".alarms", "This screen is not live");
    }

    void showsNoFault() {
        patiently()
                .untilAsserted(() -> assertThat(api.health().path("parts"))
                        .allMatch(part -> part.path("up").asBoolean()));
        patiently()
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(browser.text(".alarms")).isEmpty());
    }

    /** @param launcher as for {@link LabServer#start} */
    void restartServer(String... launcher) {
        lab.server().kill();
        lab.server().start(launcher).awaitReady(api::isHealthy);
    }

    public static ConditionFactory patiently() {
        return await().atMost(Duration.ofSeconds(60))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .ignoreExceptionsInstanceOf(Failure.class);
    }

    @Override
    public void close() {
        teardown.close();
    }
}
