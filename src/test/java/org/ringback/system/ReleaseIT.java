package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.common.Secret;
import org.ringback.engine.Endpoint;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.lab.SetUpAsterisk;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.Phone;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.Voice;
import org.ringback.lab.process.ChildProcess;
import org.ringback.lab.process.Programs;
import org.ringback.signal.Sounds;

/** The archive, unpacked away from the checkout. */
class ReleaseIT {
    private static final String TOKEN = "a-token-of-twenty-or-more";

    @TempDir
    static Path away;

    private static Path home;

    @BeforeAll
    static void unpack() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("target"))) {
            Path archive = files.filter(file -> file.toString().endsWith(".tar.gz"))
                    .findFirst()
                    .orElseThrow();
            home = Folders.create(away.resolve("a release"));
            Programs.run(List.of("tar", "-xzf", archive.toString(), "-C", home.toString(), "--strip-components=1"));
        }
        // All that the launcher may use, beside Java.
        Path bin = Folders.create(away.resolve("bin"));
        for (String tool : List.of("dirname", "readlink")) {
            Files.createSymbolicLink(bin.resolve(tool), Programs.find(tool).orElseThrow());
        }
        Files.createSymbolicLink(bin.resolve("ringback"), home.resolve("ringback"));
    }

    private static List<String> withOnlyJava(Object... arguments) {
        Stream<String> start = Stream.of(
                "env",
                "-i",
                "-C",
                away.toString(),
                "PATH=" + away.resolve("bin"),
                "JAVA_HOME=" + System.getProperty("java.home"),
                "ringback");
        return Stream.concat(start, Stream.of(arguments).map(Object::toString)).toList();
    }

    private static Programs.Finished ringback(Object... arguments) {
        return Programs.attempt(withOnlyJava(arguments));
    }

    /** The example, with this test's own places in it. Nothing listens at Asterisk's. */
    private static Path config(String name, Path data, Endpoint api) {
        return Folders.write(
                away.resolve(name),
                Folders.read(home.resolve("ringback.example.yaml"))
                        .replace("/var/lib/ringback", data.toString())
                        .replace(
                                "/var/spool/asterisk/monitor/ringback",
                                Folders.create(away.resolve("recordings")).toString())
                        .replace("127.0.0.1:5038", FreePorts.on("127.0.0.1").toString())
                        .replace("  secret:\n", "  secret: unused\n")
                        .replace("127.0.0.1:8911", api + "\n  tokens: [{name: Test, secret: " + TOKEN + "}]"));
    }

    private static ChildProcess serve(Path config) {
        Path log = config.resolveSibling(config.getFileName() + ".log");
        ChildProcess server = new ChildProcess("the server", withOnlyJava("serve", "--config", config), log);
        try {
            server.awaitReady(() -> Folders.read(log).contains("database: the embedded")
                    && Folders.read(log).contains("is listening"));
            return server;
        } catch (RuntimeException fault) {
            server.close();
            throw fault;
        }
    }

    @Test
    void theDemoPlaysEveryScenarioRightAndShowsTheCad() {
        Programs.Finished demo = Programs.attempt(
                List.of("env", "-C", away.toString(), home.resolve("ringback").toString(), "demo", "--once"));
        assertThat(demo.output())
                .containsPattern("\n(\\d+) of \\1 calls ended as they should")
                .contains("Its receipt is confirmed")
                .doesNotContain("WARN");
        assertThat(demo.status()).isZero();
    }

    @Test
    void aServerWithOnlyJavaIsBackedUpWhileItRunsAndComesBackElsewhere() throws IOException {
        Endpoint address = FreePorts.on("127.0.0.1");
        ApiClient api = new ApiClient(address, new Secret(TOKEN));
        Path config = config("first.yaml", away.resolve("deeper-than-a-socket-may-be-".repeat(4)), address);
        String id;
        try (ChildProcess server = serve(config)) {
            id = api.post("/incidents", Map.of("typeCode", "DOM", "text", "Before the backup"))
                    .path("id")
                    .asText();
            assertThat(ringback("backup", "--config", config, "monday").output())
                    .startsWith("monday has ");
            assertThat(ringback("serve", "--config", config).output()).contains("in use by another Ringback");
            assertThat(ringback("restore", "--config", config, "monday").output())
                    .contains("in use by another Ringback");
            server.kill();
        }
        assertThat(ringback("backup", "--config", config, "after a crash").status())
                .isZero();

        Path elsewhere = config("second.yaml", away.resolve("elsewhere"), address);
        Folders.write(
                away.resolve("monday"), Folders.read(away.resolve("monday")).replaceFirst("\"start\"", "\"stark\""));
        Programs.Finished restore = ringback("restore", "--config", elsewhere, "monday");
        assertThat(restore.output())
                .contains("monday: Line 2 is damaged.", "Restored ")
                .doesNotContain("Lost");
        assertThat(restore.status()).isEqualTo(3);
        try (ChildProcess server = serve(elsewhere)) {
            assertThat(api.get("/incidents/" + id).path("text").asText()).contains("Before the backup");
        }
    }

    @Test
    void setupLeadsToACallbackAtAPhoneThatRegistersAndIsHeardOverSrtp() throws IOException {
        Path site = Folders.create(away.resolve("site"));
        Endpoint sip = FreePorts.on("127.0.0.1");
        Endpoint carrier = FreePorts.on("127.0.0.2");
        Endpoint fixedDesk = FreePorts.on("127.0.0.4");
        Path file = Folders.write(
                site.resolve("setup.yaml"),
                Folders.read(home.resolve("setup.example.yaml"))
                                .replace("192.0.2.5:5060", sip.toString())
                                .replace("198.51.100.10:5060", carrier.toString())
                                .replace("192.0.2.21:5060", fixedDesk.toString())
                        + """
                        ami: %s
                        console: %s
                        folders: {asterisk: etc, asteriskLog: log, asteriskSpool: spool, config: config, data: data}
                        users: {asterisk: root, ringback: root}
                        """.formatted(FreePorts.on("127.0.0.1"), FreePorts.on("127.0.0.1")));
        assertThat(ringback("setup", file).output()).startsWith("Wrote ");
        Path config = site.resolve("config/ringback.yaml");
        String password = Folders.read(site.resolve("etc/site/passwords.conf"))
                .replaceFirst("(?s).*username = position-3\\npassword = (\\w+).*", "$1");

        try (Phone trunk = new Phone(carrier);
                Phone desk = new Phone(fixedDesk);
                SetUpAsterisk asterisk = new SetUpAsterisk(site.resolve("etc"), site.resolve("run"))) {
            try (Baresip mistyped = new Baresip(site.resolve("mistyped"), sip, "position-3", password + "x")) {
                mistyped.awaitLog("401 Unauthorized");
            }
            try (Baresip phone = new Baresip(site.resolve("phone"), sip, "position-3", password);
                    ChildProcess server = serve(config)) {
                phone.awaitLog("200 OK");
                OnLab.patiently()
                        .until(() ->
                                asterisk.console("queue show emergency").matches("(?s).*position-3[^\n]*Not in use.*"));
                desk.dial("position-1", sip, new InviteContent("sip:103@" + sip, List.of(), List.of()))
                        .await(PhoneCall.State.ANSWERED)
                        .release();
                asterisk.console("queue pause member PJSIP/position-1");

                trunk.dial("7195550142", sip).await(PhoneCall.State.ANSWERED).hangUp();
                PhoneCall back = answerCallback(trunk, "17195550142");

                assertThat(back.header("From")).contains("Pine Hollow 911", "7195550199");
                back.audio().play(Sounds.of(60, time -> 8000 * Sounds.sine(1000, time)));
                OnLab.patiently().until(() -> Sounds.latestPeakAt(1000, phone.heard()), peak -> peak > 4000);
                OnLab.patiently()
                        .until(
                                () -> Sounds.latestPeakAt(
                                        Baresip.HERTZ, back.audio().heard()),
                                peak -> peak > 2000);
                assertThat(phone.log()).contains("SRTP is Enabled");
                back.hangUp();

                CompletableFuture<Programs.Finished> doctor = CompletableFuture.supplyAsync(() -> ringback(
                        "doctor", "--config", config, "--asterisk-config", "site/etc", "--test-call", "719-555-0143"));
                answerCallback(trunk, "17195550143").audio().play(Voice.talking(Duration.ofSeconds(30)));
                assertThat(doctor.join().output()).contains("heard speech").endsWith("No fault was found.\n");
                assertThat(site.resolve("log/cel-custom/ringback.csv")).isNotEmptyFile();
                assertThat(site.resolve("spool/monitor/ringback")).isNotEmptyDirectory();
            }
        }
    }

    private static PhoneCall answerCallback(Phone trunk, String number) {
        PhoneCall back = Wait.until(
                "the callback",
                () -> trunk.received().stream()
                        .filter(call -> call.target().contains(":" + number + "@"))
                        .findFirst());
        back.answer();
        return back;
    }

    @Test
    void theServerLoadsNothingOfTheLab() throws IOException {
        try (JarFile jar = new JarFile(home.resolve("ringback.jar").toFile())) {
            assertThat(jar.stream().map(JarEntry::getName))
                    .contains("console/main.js")
                    .noneMatch(name -> name.matches(".*(/lab/|/demo/|wsrep).*"));
        }
        Path config = config("alone.yaml", away.resolve("alone"), FreePorts.on("127.0.0.1"));
        try (ChildProcess server = serve(config)) {
            assertThat(Programs.run(List.of("ls", "-l", "/proc/" + server.pid() + "/fd")))
                    .contains("ringback.jar")
                    .doesNotContain("ringback-lab.jar");
        }
    }

    @Test
    void theLabsCommandsComeFirstInTheHelpAndHaveTheirOwn() {
        assertThat(ringback("--help").output()).containsSubsequence("Commands:\n  demo ", "\n  lab ", "\n  serve ");
        assertThat(ringback("demo", "--help").output()).contains("Usage: ringback demo", "--once");
        assertThat(ringback("help", "lab").output()).contains("Usage: ringback lab", "--dir");
    }

    @Test
    void itHoldsAllThatTheManualNames() {
        assertThat(List.of(
                        "README.md",
                        "LICENSE",
                        "docs/phone-engineers/install.md",
                        "asterisk-config/site/pjsip.conf.in",
                        "ringback.service"))
                .allSatisfy(name -> assertThat(home.resolve(name)).isNotEmptyFile());
        assertThat(ringback("--version").output()).matches("Ringback \\d+\\.\\d+\\.\\d+\n");
        assertThat(ringback("serve", "--config", home.resolve("ringback.example.yaml"))
                        .output())
                .contains("asterisk.secret");
    }
}
