package org.ringback.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.ringback.app.ApiClient;
import org.ringback.app.Server;
import org.ringback.app.Settings;
import org.ringback.common.Secret;
import org.ringback.common.Secrets;
import org.ringback.engine.Endpoint;
import org.ringback.engine.port.TextInbox;
import org.ringback.engine.port.TextLink;
import org.ringback.http.access.Role;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.system.console.Desk;

/** The whole server in this process, with no Asterisk beside it. */
public final class LoneServer implements AutoCloseable {
    public static final String PASSWORD = "four plain words here";
    private static final String TOKEN = Secrets.fresh();

    final Path folder;
    private final Endpoint noAsterisk = FreePorts.on("127.0.0.1");
    private Server server;

    /** @param settings further lines of the config, which follow its {@code api} section */
    public LoneServer(Path folder, String settings) {
        this(folder, settings, 1_000_000);
    }

    /** For settings that must name the server's own address. */
    public LoneServer(Path folder, Endpoint listen, String settings) {
        this(folder, listen, settings, 1_000_000);
    }

    LoneServer(Path folder, String settings, int requestsPerSecond) {
        this(folder, new Endpoint("127.0.0.1", 0), settings, requestsPerSecond);
    }

    private LoneServer(Path folder, Endpoint listen, String settings, int requestsPerSecond) {
        this.folder = folder;
        Folders.write(
                folder.resolve("ringback.yaml"), """
                asterisk: {address: "%s", secret: unused}
                api:
                  listen: "%s"
                  requestsPerSecond: %d
                  tokens: [{name: Script, secret: "%s"}]
                %s""".formatted(noAsterisk, listen, requestsPerSecond, TOKEN, settings));
        start();
    }

    private void start() {
        server = Server.alone(Settings.load(folder.resolve("ringback.yaml")));
    }

    public void restart() {
        restartAfter(() -> {});
    }

    public void restartAfter(Runnable whileStopped) {
        server.close();
        whileStopped.run();
        start();
    }

    /** As after a long quiet spell, when every case has left memory for the database. */
    public void restartWithNothingInHand() throws IOException {
        server.close();
        Files.delete(folder.resolve("data/spool"));
        start();
        awaitDatabase();
    }

    public Endpoint address() {
        return server.api();
    }

    public WebServer web() {
        return server.web();
    }

    /** Where a test stands for the front door. */
    public TextInbox texts() {
        return server.texts();
    }

    public void sendTextsBy(TextLink link) {
        server.sendTextsBy(link);
    }

    public Desk stranger() {
        return new Desk(this::address);
    }

    /** It has every role. */
    public Desk script() {
        return stranger().with("Authorization", "Bearer " + TOKEN);
    }

    /** The same, for a test that expects no refusal. */
    public ApiClient api() {
        return new ApiClient(address(), new Secret(TOKEN));
    }

    public Desk token(String name, Role role) {
        HttpResponse<String> made = script().post("/tokens", Map.of("name", name, "roles", List.of(role)));
        assertThat(made.statusCode()).as(made.body()).isEqualTo(201);
        return stranger()
                .with(
                        "Authorization",
                        "Bearer " + ApiClient.parse(made.body()).path("secret").asText());
    }

    public Desk person(String name, Role role) {
        script().post("/users", Map.of("name", name, "password", PASSWORD, "roles", List.of(role)));
        Desk desk = stranger();
        assertThat(desk.signIn(name, PASSWORD).statusCode()).isEqualTo(200);
        return desk;
    }

    public void awaitDatabase() {
        await().atMost(Duration.ofMinutes(1))
                .until(() -> script().get("/incidents").statusCode() == 200);
    }

    @Override
    public void close() {
        server.close();
    }
}
