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
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.centre.CallEvent;
import org.ringback.core.centre.Event;
import org.ringback.core.centre.SwitchEvent;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Health;
import org.ringback.engine.Teardown;
import org.ringback.engine.Threads;
import org.ringback.lab.OnLab;
import org.ringback.lab.Subscriber;
import org.ringback.lab.Wiring;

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

    @Test
    void aHalfOpenLinkIsNoticedByItsHeartbeatAndTheCallMissedMeanwhileIsPickedUp(@TempDir Path folder)
            throws IOException {
        ServerSocket wire = teardown.add(new ServerSocket(0, 5, InetAddress.getLoopbackAddress()));
        wire.setSoTimeout(60_000);
        List<Event> events = new CopyOnWriteArrayList<>();
        AsteriskSettings settings = new AsteriskSettings(
                new Endpoint("127.0.0.1", wire.getLocalPort()),
                Wiring.AMI_USER,
                lab.wiring().amiSecret(),
                Duration.ofSeconds(1),
                new AsteriskSettings.Dialplan(List.of("ringback-emergency"), "emergency", "ringback-callback"));
        AmiLink link = teardown.add(new AmiLink(settings, folder, events::add, new Health()));
        CompletableFuture<Void> started = CompletableFuture.runAsync(link::start);
        AtomicBoolean jammed = new AtomicBoolean();
        connect(wire, jammed);
        started.join();

        jammed.set(true);
        Subscriber who = home();
        cast.dial(who.key());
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
