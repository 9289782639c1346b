package org.ringback.edge.asterisk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.common.Secret;
import org.ringback.common.Teardown;
import org.ringback.core.Story;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.callback.PlacingFault;
import org.ringback.core.caller.Dialable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.conference.ConferenceEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.position.Duty;
import org.ringback.core.model.position.Position;
import org.ringback.core.recovery.SwitchEvent;
import org.ringback.core.risk.gate.Permits;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.edge.Findings;
import org.ringback.edge.asterisk.doctor.AsteriskCheck;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Health;
import org.ringback.engine.Threads;
import org.ringback.lab.Subscriber;
import org.ringback.lab.Wiring;
import org.ringback.system.OnLab;

/** The link against the lab's Asterisk, through a wire that the test can jam. */
class AmiLinkIT extends OnLab {
    private final Teardown teardown = new Teardown();

    @AfterEach
    void stop() {
        teardown.close();
    }

    private Socket ami() throws IOException {
        return teardown.add(
                new Socket(lab.wiring().ami().host(), lab.wiring().ami().port()));
    }

    private static void pump(Socket from, Socket to, AtomicBoolean jammed) {
        Threads.daemons("wire")
                .newThread(() -> {
                    byte[] buffer = new byte[4096];
                    try {
                        for (int count = from.getInputStream().read(buffer);
                                count > 0 && !jammed.get();
                                count = from.getInputStream().read(buffer)) {
                            to.getOutputStream().write(buffer, 0, count);
                        }
                    } catch (IOException closed) {
                        jammed.set(true);
                    }
                })
                .start();
    }

    private void connect(ServerSocket wire, AtomicBoolean jammed) throws IOException {
        Socket near = teardown.add(wire.accept());
        Socket far = ami();
        pump(near, far, jammed);
        pump(far, near, jammed);
    }

    private static AsteriskSettings settings(Endpoint address, AsteriskSettings.Other... others) {
        return new AsteriskSettings(
                address,
                Wiring.AMI_USER,
                lab.wiring().amiSecret(),
                Duration.ofSeconds(1),
                new AsteriskSettings.Dialplan(List.of("ringback-emergency"), "emergency", "ringback-callback"),
                List.of(others),
                Duration.ofSeconds(30));
    }

    private static Consumer<Event> facts(List<Event> events) {
        return event -> events.add(event instanceof SwitchEvent.Reported report ? report.fact() : event);
    }

    @Test
    void whatMayNotBeDialledIsReportedAsNotRunAndNothingElseAsks(@TempDir Path folder) {
        List<Event> events = new CopyOnWriteArrayList<>();
        AtomicInteger asked = new AtomicInteger();
        Switches switches = teardown.add(new Switches(
                settings(lab.wiring().ami()), folder, facts(events), new Health(), () -> asked.incrementAndGet() < 0));
        switches.start();
        Subscriber who = home();
        parties.connect(who.key());
        CallId call = new CallId(id(parties.call(who.key(), "the answer", it -> it.has("answeredAt"))));
        patiently().until(() -> events.stream().anyMatch(CallEvent.Answered.class::isInstance));
        Dialable number = Dialable.of(new PhoneNumber(who.key()), Story.DEFAULTS.numbers())
                .orElseThrow();
        OriginationId ring = new OriginationId(CallbackId.of(call, 1), 1);
        OriginationId unattended = OriginationId.unattended(ring.callback());
        ThirdPartyId thirdParty = new ThirdPartyId(call, 1);
        Duration span = Duration.ofSeconds(5);

        switches.carryOut(new Effect.SetDuty(
                SwitchId.FIRST,
                new Position(new PositionId("1"), "PJSIP/position-1", Position.Phone.IDLE, Duty.READY, null)));
        switches.carryOut(new Effect.PlaceTtyTest(SwitchId.FIRST, new CallId("test-1"), "PJSIP/position-1", true));
        switches.carryOut(new Effect.Ring(SwitchId.FIRST, Permits.toRing(ring, number), "PJSIP/position-1", span));
        switches.carryOut(new Effect.DialUnattended(SwitchId.FIRST, Permits.toRing(unattended, number)));
        switches.carryOut(new Effect.AddThirdParty(thirdParty, number, span, false, null));

        patiently().until(() -> events.contains(new ConferenceEvent.Ended(thirdParty, false)));
        assertThat(events)
                .contains(
                        new OriginationEvent.NotPlaced(ring, PlacingFault.NO_LINK),
                        new OriginationEvent.LegEnded(unattended))
                .anyMatch(event -> event instanceof CallEvent.Ended ended
                        && ended.call().value().equals("test-1"))
                .noneMatch(OriginationEvent.TakerRinging.class::isInstance);
        assertThat(asked).hasValue(4);
        assertThat(parties.dialled(who.key())).isEmpty();
    }

    @Test
    void oneSwitchThatRefusesTheLoginDoesNotStopTheWatchOfAnother(@TempDir Path folder) {
        Health health = new Health();
        Endpoint byName = new Endpoint("localhost", lab.wiring().ami().port());
        teardown.add(new Switches(
                        settings(
                                lab.wiring().ami(),
                                new AsteriskSettings.Other("north", byName, null, new Secret("wrong"), null)),
                        folder,
                        event -> {},
                        health,
                        () -> true))
                .start();
        patiently()
                .untilAsserted(() -> assertThat(health.reports())
                        .filteredOn(report -> !report.up())
                        .singleElement()
                        .satisfies(report -> assertThat(report.part() + ": " + report.detail())
                                .startsWith("asterisk north: ")
                                .contains("refused the login", "asterisk.others[north].secret")));
    }

    @Test
    void twoSwitchesOfOneNameAreNoticedByHealthAndByDoctor(@TempDir Path folder) {
        Health health = new Health();
        AsteriskSettings twice = settings(
                lab.wiring().ami(),
                new AsteriskSettings.Other(
                        "north", new Endpoint("localhost", lab.wiring().ami().port()), null, null, null));
        teardown.add(new Switches(twice, folder, event -> {}, health, () -> true))
                .start();
        patiently()
                .untilAsserted(() -> assertThat(health.reports())
                        .filteredOn(report -> !report.up())
                        .extracting(Health.Report::part)
                        .containsExactly("switch names"));
        Findings findings = new Findings();
        AsteriskCheck.run(twice, List.of(), findings);
        assertThat(findings.faults()).singleElement().asString().contains("have the same systemname");
    }

    @Test
    void aHalfOpenLinkIsNoticedByItsHeartbeatAndTheCallMissedMeanwhileIsPickedUp(@TempDir Path folder)
            throws IOException {
        ServerSocket wire = teardown.add(new ServerSocket(0, 5, InetAddress.getLoopbackAddress()));
        wire.setSoTimeout(60_000);
        List<Event> events = new CopyOnWriteArrayList<>();
        Switches link = teardown.add(new Switches(
                settings(new Endpoint("127.0.0.1", wire.getLocalPort())),
                folder,
                facts(events),
                new Health(),
                () -> true));
        CompletableFuture<Void> started = CompletableFuture.runAsync(link::start);
        AtomicBoolean jammed = new AtomicBoolean();
        connect(wire, jammed);
        started.join();

        jammed.set(true);
        Subscriber who = home();
        parties.dial(who.key());
        connect(wire, new AtomicBoolean());
        patiently()
                .until(() -> events.stream()
                        .anyMatch(event -> event instanceof CallEvent.Arrived arrived
                                && arrived.ani().digits().equals(who.key())));
        assertThat(events).contains(new SwitchEvent.LinkLost());
    }

    @ParameterizedTest
    @ValueSource(strings = {"Command\r\nCommand: core show version", "GetConfig\r\nFilename: manager.conf", "Reload"})
    void theAmiUserCannotRunCommandsOrTouchSettings(String action) throws IOException {
        Socket socket = ami();
        socket.setSoTimeout(20_000);
        String login = "Action: Login\r\nUsername: ringback\r\nSecret: "
                + lab.wiring().amiSecret().value() + "\r\n\r\n";
        socket.getOutputStream()
                .write((login + "Action: " + action + "\r\n\r\nAction: Logoff\r\n\r\n").getBytes(UTF_8));
        assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                .contains("Authentication accepted", "Permission denied");
    }
}
