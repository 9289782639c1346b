package org.ringback.edge.ali;

import static java.nio.charset.StandardCharsets.US_ASCII;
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
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.app.Settings;
import org.ringback.common.Teardown;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Health;
import org.ringback.lab.FreePorts;
import org.ringback.lab.Subscriber;

/** The client against a database whose every byte the test writes. */
class AliClientTest {
    private static final Subscriber HOME = Subscriber.line("7195550101", "RESD", "DOE, R", "14", "ELK ST");
    private static final Subscriber SHOP = Subscriber.line("7195550102", "BUSN", "THE SHOP", "9", "FIR CT");
    private static final Subscriber MOBILE =
            Subscriber.mobile("7195110100", "3035550102", "WPH2", new Fix(38.9, -104.7, 31.0, null));

    private final Teardown teardown = new Teardown();
    private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
    private final Health health = new Health();
    private final Database one = new Database();
    private final Database two = new Database();
    private Duration timeout = Duration.ofMinutes(1);
    private Duration heartbeat = Duration.ofMinutes(1);
    private List<String> areaCodes = List.of();
    private int positions = 99;
    private AliClient client;

    private final class Database {
        final Endpoint address = FreePorts.on("127.0.0.1");
        ServerSocket listener;
        Socket link;
        BufferedReader lines;

        void accept() throws IOException {
            if (listener == null) {
                listener = teardown.add(new ServerSocket(address.port(), 5, InetAddress.getLoopbackAddress()));
                listener.setSoTimeout(20_000);
            }
            link = teardown.add(listener.accept());
            link.setSoTimeout(20_000);
            lines = new BufferedReader(new InputStreamReader(link.getInputStream(), US_ASCII));
        }

        AliRequest request() throws IOException {
            return AliRequest.parse(lines.readLine()).orElseThrow();
        }

        void send(AliMessage message) throws IOException {
            link.getOutputStream().write(message.bytes());
        }

        void answer(AliRequest request, String screen) throws IOException {
            send(new AliMessage.Frame('2', request.position(), screen));
        }
    }

    private void start(Database... databases) {
        List<Endpoint> links =
                Stream.of(databases).map(database -> database.address).toList();
        client = teardown.add(new AliClient(
                new AliSettings(links, "30w", timeout, heartbeat, positions, 1, areaCodes),
                Settings.layout("30w"),
                events::add,
                health));
        client.start();
    }

    private void connect() throws IOException {
        start(one);
        one.accept();
    }

    private void ask(String call, Subscriber who) {
        client.lookUp(new Effect.LookUp(new CallId(call), new PhoneNumber(who.key())));
    }

    private String next() throws InterruptedException {
        Event event = events.poll(20, TimeUnit.SECONDS);
        return event instanceof LocationEvent.Located found
                ? found.call() + " " + found.record().callbackNumber()
                : ((LocationEvent.NotLocated) event).call() + " " + ((LocationEvent.NotLocated) event).why();
    }

    @AfterEach
    void stop() {
        teardown.close();
    }

    @Test
    void answersOutOfOrderAndDoubledLandOnceEachOnTheirOwnCalls() throws Exception {
        start(one, two);
        one.accept();
        two.accept();
        ask("a", HOME);
        ask("b", SHOP);
        AliRequest first = one.request();
        AliRequest second = one.request();
        assertThat(List.of(two.request(), two.request())).containsExactly(first, second);
        two.answer(second, SHOP.screen());
        assertThat(next()).isEqualTo("b 7195550102");
        one.answer(second, SHOP.screen());
        one.answer(first, HOME.screen());
        assertThat(next()).isEqualTo("a 7195550101");
    }

    @Test
    void anotherNumbersScreenIsNotTakenEvenUnderTheRightPosition() throws Exception {
        connect();
        ask("a", HOME);
        AliRequest request = one.request();
        one.answer(request, SHOP.screen());
        one.send(new AliMessage.Frame(
                '3', request.position(), HOME.withClassOfService("WPH1").screen()));
        one.answer(request, HOME.screen());
        assertThat(next()).isEqualTo("a 7195550101");
    }

    @ParameterizedTest
    @ValueSource(ints = {99, 1})
    void aLateAnswerForARoutingKeyThatANewerCallHoldsLandsOnNeither(int allowed) throws Exception {
        positions = allowed;
        connect();
        ask("old", MOBILE);
        ask("new", MOBILE);
        AliRequest stale = one.request();
        AliRequest fresh = one.request();
        one.answer(stale, MOBILE.screen());
        one.answer(fresh, MOBILE.withNumber("3035550103").screen());
        assertThat(List.of(next(), next())).containsExactly("old KEY_REUSED", "new 3035550103");
    }

    @Test
    void aNakIsAnsweredByOneMoreTry() throws Exception {
        connect();
        ask("a", HOME);
        AliRequest request = one.request();
        one.send(AliMessage.Receipt.NAK);
        assertThat(one.request()).isEqualTo(request);
        one.send(AliMessage.Receipt.NAK);
        assertThat(next()).isEqualTo("a NO_ANSWER");
    }

    @Test
    void aGarbledOrOversizedAnswerIsAskedForAgainAndThenReported() throws Exception {
        connect();
        ask("a", HOME);
        one.answer(one.request(), "\r#$%&!");
        one.answer(one.request(), HOME.screen() + " ".repeat(100_000));
        assertThat(next()).isEqualTo("a UNREADABLE");
    }

    @Test
    void noRecordIsKnownByItsTextOrItsType() throws Exception {
        connect();
        ask("a", HOME);
        one.answer(one.request(), "\r(719) 555-0101 NO RECORD FOUND");
        ask("b", SHOP);
        one.send(new AliMessage.Frame('9', one.request().position(), ""));
        assertThat(List.of(next(), next())).containsExactly("a NO_RECORD", "b NO_RECORD");
    }

    @Test
    void aRequestWaitsForALinkThatIsDown() throws Exception {
        start(one);
        ask("a", HOME);
        await().until(() -> health.reports().get(0).detail().startsWith("No link"));
        one.accept();
        one.answer(one.request(), HOME.screen());
        assertThat(next()).isEqualTo("a 7195550101");
        assertThat(health.reports()).allMatch(Health.Report::up);
    }

    @Test
    void aLinkThatAnswersNoHeartbeatIsMadeAgain() throws Exception {
        heartbeat = Duration.ofMillis(300);
        connect();
        assertThat(one.lines.lines()).isNotEmpty().containsOnly("H");
        one.accept();
        assertThat(one.lines.readLine()).isEqualTo("H");
    }

    @Test
    void threeTimeOutsOpenTheBreakerAndAnAnswerClosesIt() throws Exception {
        timeout = Duration.ofSeconds(1);
        connect();
        await().until(() -> health.reports().get(0).up());
        List.of("a", "b", "c").forEach(call -> ask(call, HOME));
        assertThat(List.of(next(), next(), next())).containsExactly("a NO_ANSWER", "b NO_ANSWER", "c NO_ANSWER");
        one.accept();
        assertThat(health.reports().get(0).detail()).isEqualTo("It takes requests but does not answer them.");
        ask("d", SHOP);
        one.answer(one.request(), SHOP.screen());
        assertThat(next()).isEqualTo("d 7195550102");
        assertThat(health.reports()).allMatch(Health.Report::up);
    }

    @Test
    void aFourteenByteRequestHasAnNpdDigitForTheAreaCode() throws Exception {
        areaCodes = List.of("303", "719");
        connect();
        ask("a", HOME);
        AliRequest request = one.request();
        assertThat(request.line()).hasSize(13).startsWith("15550101");
        one.answer(request, HOME.screen());
        assertThat(next()).isEqualTo("a 7195550101");
        ask("b", HOME.withKey("9705550101"));
        assertThat(next()).isEqualTo("b NO_KEY");
    }
}
