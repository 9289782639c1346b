package org.ringback.edge.asterisk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.asteriskjava.manager.action.PingAction;
import org.asteriskjava.manager.event.ConnectEvent;
import org.asteriskjava.manager.event.DisconnectEvent;
import org.asteriskjava.manager.event.HangupEvent;
import org.asteriskjava.manager.event.ManagerEvent;
import org.asteriskjava.manager.event.NewStateEvent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.ringback.common.Secret;
import org.ringback.common.Teardown;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.turn.Event;
import org.ringback.edge.asterisk.health.SetupFaults;
import org.ringback.edge.asterisk.member.MemberEvent;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Health;

/** What is relied on in asterisk-java, against a scripted socket. */
class AmiSessionTest {
    private static final Duration TIMEOUT = Duration.ofMinutes(1);

    private final Teardown teardown = new Teardown();
    private final List<ManagerEvent> parsed = new CopyOnWriteArrayList<>();
    private final List<Event> translated = new CopyOnWriteArrayList<>();
    private AmiSession session;
    private Socket asterisk;
    private BufferedReader actions;

    @BeforeEach
    void logIn() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            AsteriskSettings settings = new AsteriskSettings(
                    new Endpoint("127.0.0.1", server.getLocalPort()),
                    "ringback",
                    new Secret("secret"),
                    TIMEOUT,
                    new AsteriskSettings.Dialplan(List.of("emergency"), "emergency", "callback"),
                    List.of(),
                    TIMEOUT);
            session = teardown.add(new AmiSession(
                    settings, TIMEOUT, translated::add, new SetupFaults(new Health().part("callbacks"))));
            session.connection.addEventListener(event -> {
                if (!(event instanceof ConnectEvent || event instanceof DisconnectEvent)) {
                    parsed.add(event);
                }
            });
            FutureTask<Boolean> login = new FutureTask<>(() -> {
                session.login();
                return true;
            });
            CompletableFuture.runAsync(login);
            asterisk = teardown.add(server.accept());
            asterisk.setSoTimeout((int) TIMEOUT.toMillis());
            actions = new BufferedReader(new InputStreamReader(asterisk.getInputStream(), UTF_8));
            say("Asterisk Call Manager/11.0.0\r\n");
            reply("Challenge: 1");
            reply("Message: Authentication accepted");
            reply("AsteriskVersion: 22.10.1");
            login.get();
        }
    }

    @AfterEach
    void stop() {
        teardown.close();
    }

    @Test
    void aReplyGoesToItsActionOnceTheEventsBeforeItAreTranslated() throws Exception {
        FutureTask<String> ping =
                new FutureTask<>(() -> session.ask(new PingAction()).getAttribute("Ping"));
        CompletableFuture.runAsync(ping);
        say("Event: Newchannel\r\nChannel: PJSIP/a-1\r\nUniqueid: 1.1\r\nChannelState: 4\r\nContext: emergency\r\n\r\n"
                .concat("Event: Hangup\r\nUniqueid: 1.1\r\nCause: 16\r\n\r\n"));
        reply("Ping: Pong");
        assertThat(ping.get()).isEqualTo("Pong");
        assertThat(translated).hasExactlyElementsOfTypes(CallEvent.Arrived.class, CallEvent.Ended.class);
        sayAndClose("Event: Newstate\r\n\r\n");
        assertThat(parsed.subList(1, 3)).hasExactlyElementsOfTypes(HangupEvent.class, NewStateEvent.class);
        assertThat(((HangupEvent) parsed.get(1)).getCause()).isEqualTo(16);
    }

    @Test
    void aWithdrawalThatHasWaitedItsTurnSeesAnAnswerThatCameMeanwhile() throws Exception {
        CompletableFuture<Void> busy = new CompletableFuture<>();
        CompletableFuture<Boolean> mayHangUp = new CompletableFuture<>();
        say("Event: Newchannel\r\nChannel: PJSIP/a-1\r\nUniqueid: cb-1.1-1_1\r\nChannelState: 5\r\n\r\n");
        await().until(() -> translated.size() == 1);
        session.send(
                channels -> {
                    busy.join();
                    return Optional.empty();
                },
                () -> {});
        session.send(
                channels -> {
                    mayHangUp.complete(channels.cancelIfRinging("cb-1.1-1_1"));
                    return Optional.empty();
                },
                () -> {});
        say("Event: Newstate\r\nChannel: PJSIP/a-1\r\nUniqueid: cb-1.1-1_1\r\nChannelState: 6\r\n\r\n");
        await().until(() -> parsed.size() == 2);
        busy.complete(null);
        assertThat(mayHangUp.get()).isFalse();
    }

    @Test
    void aLineEndsOnlyAtCrLfHoweverLongItIs() throws IOException {
        String value = "Peña\nCause: 1\r" + "é".repeat(40_000);
        sayAndClose("Event: Hangup\r\nCallerIDName: " + value + "\r\n\r\n");
        assertThat(parsed.get(0).getCallerIdName()).isEqualTo(value);
        assertThat(((HangupEvent) parsed.get(0)).getCause()).isNull();
    }

    @Test
    void anEventThatIsCutShortIsNotHandedOver() throws IOException {
        sayAndClose("Event: Hangup\r\nCause: 1");
        assertThat(parsed).isEmpty();
        assertThat(translated).isEmpty();
    }

    @Test
    void aPauseReasonThatTheLibraryWouldReadAsMissingIsKept() throws IOException {
        sayAndClose("Event: QueueMemberPause\r\nPausedReason: N/A\r\n\r\n");
        assertThat(((MemberEvent) parsed.get(0)).pauseReason()).isEqualTo("N/A");
    }

    @Test
    void aSilentLinkIsClosedAndLaterActionsAreReportedAsNotRun() {
        session.close();
        assertThat(actions.lines().filter(line -> line.regionMatches(true, 0, "Action:", 0, 7)))
                .singleElement()
                .asString()
                .endsWith("Logoff");
        CompletableFuture<Boolean> notRun = new CompletableFuture<>();
        session.send(channels -> Optional.of(new PingAction()), () -> notRun.complete(true));
        assertThat(notRun).isCompleted();
    }

    private void say(String text) throws IOException {
        asterisk.getOutputStream().write(text.getBytes(UTF_8));
    }

    private void sayAndClose(String text) throws IOException {
        say(text);
        asterisk.close();
        await().until(() -> session.lost.getCount() == 0);
    }

    private void reply(String field) throws IOException {
        String id = "";
        for (String line = actions.readLine(); !line.isEmpty(); line = actions.readLine()) {
            id = line.regionMatches(true, 0, "ActionID:", 0, 9) ? line : id;
        }
        say("Response: Success\r\n" + id + "\r\n" + field + "\r\n\r\n");
    }
}
