package org.ringback.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.app.Settings;
import org.ringback.core.Story;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.lab.Lab;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.Voice;
import org.ringback.lab.process.ChildProcess;
import org.ringback.lab.process.Programs;

/** The packaged jar, through the launcher, as a person runs it. */
class CommandsIT extends OnLab {
    @TempDir
    Path folder;

    static Programs.Finished ringback(Object... arguments) {
        return Programs.attempt(
                Stream.concat(Stream.of("./ringback"), Stream.of(arguments).map(Object::toString))
                        .toList());
    }

    private static void assertRefused(Programs.Finished finished, String... words) {
        assertThat(finished.status()).isEqualTo(1);
        assertThat(finished.output()).hasLineCount(1).startsWith("ringback: ").contains(words);
    }

    private Programs.Finished serve(UnaryOperator<String> edit) {
        return ringback(
                "serve",
                "--config",
                Folders.write(
                        folder.resolve("ringback.yaml"),
                        edit.apply(lab.wiring().config().replaceFirst("  map: .*\n", ""))));
    }

    @Test
    void aPortInUseGetsOneLine() {
        assertRefused(
                serve(config -> config),
                "Cannot listen on " + lab.wiring().api() + " (api.listen)",
                "Address already in use");
        assertRefused(
                serve(config -> config + "audio: {listen: '" + lab.wiring().ami() + "'}"), "audio.listen");
        assertRefused(
                serve(config -> config.replace(lab.wiring().api().toString(), "127.0.0.1:0")), "frontDoor.listen");
    }

    @Test
    void aWrongAmiSecretGetsOneLine() {
        Programs.Finished finished =
                serve(config -> config.replace(lab.wiring().amiSecret().value(), "not-it")
                        .replace(lab.wiring().api().toString(), "127.0.0.1:0")
                        .replace(
                                lab.wiring().frontDoor().toString(),
                                FreePorts.on("127.0.0.1").toString()));
        assertRefused(finished, "refused the login of ringback", "asterisk.secret");
        assertThat(finished.output()).doesNotContain("not-it");
    }

    @Test
    void aWrongConfigStartsNothing() {
        assertRefused(serve(config -> config + "audio: {lisen: x}"), "ringback.yaml: audio.lisen: no such key");
        assertThat(folder.resolve("data")).doesNotExist();
    }

    @Test
    void inspectGivesALineForEachFileAndNamesOneThatItCannotRead() {
        Path screen = Folders.write(folder.resolve("screen"), "\u0002201" + home().screen() + "\u0003");
        Path pidf = Folders.write(folder.resolve("pidf"), InviteContent.circle(38.5, -104.5, 20, "GPS"));
        Path invite = Folders.write(
                folder.resolve("sip"),
                "INVITE urn:service:sos SIP/2.0\nf: <tel:+1-719-555-0101>\nc: application/pidf+xml\n\n"
                        + Folders.read(pidf));
        assertThat(ringback("inspect", "ali", "--layout", "30w", screen, screen).output())
                .hasLineCount(2)
                .contains("\"street\":\"ELK ST\"");
        assertThat(ringback("inspect", "sip", invite).output())
                .contains("\"callbackNumber\":\"7195550101\"", "\"uncertaintyMeters\":20");
        Programs.Finished mixed = ringback("inspect", "pidf", screen, pidf);
        assertThat(mixed.status()).isEqualTo(1);
        assertThat(mixed.output())
                .hasLineCount(3)
                .contains("ringback: " + screen + ": it is not well-formed XML", "\"latitude\":38.5");
        assertRefused(ringback("inspect", "ali", "--layout", "31x", screen), "no layout 31x", "cbn40");
    }

    @Test
    void theDefaultPolicyIsAPolicy() {
        assertThat(Settings.policy(Folders.write(
                        folder.resolve("policy.yaml"),
                        ringback("defaults", "policy").output())))
                .isEqualTo(Story.DEFAULTS);
    }

    @Test
    void replayJudgesALogRecordedFromRealCallsUnderAnyPolicy() throws IOException {
        Subscriber abandoned = home();
        Subscriber cutOff = home();
        Path log = folder.resolve("ami.log");
        try (Socket ami =
                new Socket(lab.wiring().ami().host(), lab.wiring().ami().port())) {
            ami.getOutputStream()
                    .write(("Action: Login\r\nUsername: ringback\r\nSecret: "
                                    + lab.wiring().amiSecret().value() + "\r\n\r\n")
                            .getBytes(UTF_8));
            patiently().until(() -> ami.getInputStream().available() > 60);
            PhoneCall caller = parties.connect(cutOff.key()).caller();
            caller.audio().say(Voice.talking(Duration.ofMillis(3500)));
            parties.abandon(abandoned.key());
            caller.hangUp();
            leaveItQuiet();
            ami.getOutputStream().write("Action: Logoff\r\n\r\n".getBytes(UTF_8));
            Files.write(log, ami.getInputStream().readAllBytes());
        }
        assertThat(ringback("replay", log).output())
                .contains(
                        new PhoneNumber(abandoned.key()).display() + ": HANG_UP",
                        new PhoneNumber(cutOff.key()).display() + ": INTERRUPTED")
                .contains("I1  Incident opened: type 952", "C1  A callback to", "Contact is assumed");
        assertThat(ringback(
                                "replay",
                                log,
                                "--policy",
                                Folders.write(folder.resolve("p.yaml"), "outcomes: {interruptedUnder: 1s}"))
                        .output())
                .contains(": COMPLETED");
        // A call that the dialplan has marked is found in any context.
        Path unmarked =
                Folders.write(folder.resolve("unmarked.log"), Folders.read(log).replace("RINGBACK_CALL", "OTHER"));
        assertRefused(ringback("replay", unmarked, "--context", "elsewhere"), "no call arrives in elsewhere");
        assertRefused(
                ringback("replay", Folders.write(log, Folders.read(log).replaceAll("Timestamp: .*\r\n", ""))),
                "timestampevents=yes");
        assertRefused(ringback("replay", "pom.xml"), "no AMI events");
    }

    @Test
    void theLabWritesItsManifestRestartsItsServerAndStopsAllThatItStarted() {
        Path manifest = folder.resolve(Lab.MANIFEST);
        List<ProcessHandle> started;
        try (ChildProcess child = new ChildProcess(
                "the lab", List.of("./ringback", "lab", "--dir", folder.toString()), folder.resolve("log"))) {
            child.awaitReady(() -> Files.exists(manifest));
            assertRefused(ringback("lab", "--dir", folder), "in use by another Ringback");
            Path pidFile = Path.of(ApiClient.parse(Folders.read(manifest))
                    .path("serverPidFile")
                    .asText());
            String first = Folders.read(pidFile);
            ProcessHandle.of(Long.parseLong(first.strip())).orElseThrow().destroyForcibly();
            patiently().until(() -> !Folders.read(pidFile).equals(first));
            started = ProcessHandle.of(child.pid()).orElseThrow().descendants().toList();
        }
        assertThat(started).hasSize(2).noneMatch(ProcessHandle::isAlive);
        assertThat(manifest).doesNotExist();
    }
}
