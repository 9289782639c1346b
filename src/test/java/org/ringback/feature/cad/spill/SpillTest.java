package org.ringback.feature.cad.spill;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.ringback.common.Teardown;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Origination;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Ending;
import org.ringback.edge.Callers;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Health;
import org.ringback.feature.cad.OutboxRig;
import org.ringback.lab.FreePorts;

/** The spill, with the test playing the CAD on a socket of its own. Each screen here is the call's id and class. */
class SpillTest {
    private static final SpillSettings USUAL =
            new SpillSettings(List.of(), 2, Map.of(), true, true, Duration.ofSeconds(20), null);

    private final Endpoint address = FreePorts.on("127.0.0.1");
    private final Health health = new Health();
    private final Teardown teardown = new Teardown();
    private final Call earlier = Callers.located("earlier", Callers.HOME);
    private SpillSettings settings = USUAL.withLinks(List.of(address));
    private Spill spill;
    private ServerSocket listener;
    private Socket cad;

    private void start() {
        spill = teardown.add(new Spill(
                settings,
                call -> " " + call.id() + " " + call.caller().record().classOfService(),
                incident -> CompletableFuture.completedFuture(new Records(List.of(earlier), List.of(), List.of())),
                health));
        spill.start();
    }

    private void accept() throws IOException {
        if (listener == null) {
            listener = teardown.add(
                    new ServerSocket(address.port(), 1, address.resolve().getAddress()));
            listener.setSoTimeout(20_000);
        }
        cad = teardown.add(listener.accept());
        cad.setSoTimeout(20_000);
    }

    private void connect() throws IOException {
        start();
        accept();
        awaitHealth("connected");
    }

    @AfterEach
    void stop() {
        teardown.close();
    }

    private static Call at(String position, Call call) {
        return call.withConversation(it ->
                it.connected(Callers.NOON).takenBy(new Answer(Callers.NOON, new PositionId(position), true), null));
    }

    private static Call ended(Call call) {
        return call.withConversation(it -> it.ended(new Ending(Callers.NOON, Ending.Side.CALLER, false)));
    }

    private void changed(Call... calls) {
        Stream.of(calls).forEach(call -> spill.changed(new Records(List.of(call), List.of(), List.of())));
    }

    private void changed(Callback callback) {
        spill.changed(new Records(List.of(), List.of(), List.of(callback)));
    }

    /** The next frame's text, once its check byte has been proved. */
    private String frame() throws IOException {
        InputStream in = cad.getInputStream();
        assertThat(in.read()).isEqualTo(2);
        StringBuilder text = new StringBuilder();
        for (int next = in.read(); next != 3; next = in.read()) {
            assertThat(next).isNotNegative();
            text.append((char) next);
        }
        if (settings.checkByte()) {
            assertThat(in.read()).isEqualTo(text.chars().reduce(3, (one, other) -> one ^ other));
        }
        return text.toString();
    }

    private void expect(String text, int receipt) throws IOException {
        assertThat(frame()).isEqualTo(text);
        cad.getOutputStream().write(receipt);
    }

    private void take(String... texts) throws IOException {
        for (String text : texts) {
            expect(text, SpillMessage.ACK);
        }
    }

    private void awaitHealth(String start) {
        OutboxRig.soon()
                .until(
                        health::reports,
                        all -> all.stream().anyMatch(it -> it.detail().startsWith(start)));
    }

    @Test
    void theBytesOnTheWire() {
        assertThat(SpillMessage.HEARTBEAT.bytes(true)).asHexString().isEqualTo("0248034B");
        assertThat(SpillMessage.erase("01").bytes(true)).asHexString().isEqualTo("024530310347");
        assertThat(SpillMessage.erase("133").bytes(false)).asHexString().isEqualTo("024531333303");
    }

    @Test
    void aPositionGetsTheRecordAgainAtEachRebidAndAtNoOtherChangeAndThenAnErase() throws IOException {
        connect();
        Call waiting = at("2", Callers.ringing("a"));
        Call first = Callers.answeredByAli(waiting, Callers.TOWER_ONLY);
        Call rebid = Callers.answeredByAli(first, Callers.MOBILE);

        changed(Callers.located("unanswered", Callers.HOME), waiting, first, first.withKeys("1"));
        take("102 a WPH1");
        changed(rebid, ended(rebid));
        take("102 a WPH2", "E02");
    }

    @Test
    void x1_aTextIsShownWhenItIsTakenButNeverOverTheCallerInTheEar() throws IOException {
        connect();
        Call text = at("1", Callers.located("text-a", Callers.TOWER_ONLY));
        Call voice = at("1", Callers.located("b", Callers.HOME));
        changed(text);
        take("101 text-a WPH1");
        changed(voice);
        take("101 b RESD");

        changed(Callers.answeredByAli(text, Callers.MOBILE), at("2", earlier));
        take("102 earlier RESD");
        changed(ended(voice));
        take("101 text-a WPH2");
    }

    @Test
    void aCallThatIsNotOnA911TrunkIsNotSpilled() throws IOException {
        connect();
        Call office = at("1", Callers.ringing("office").withLocation(location -> location.withLookup(Lookup.NOT_911)));
        changed(office, ended(office), at("2", earlier));
        take("102 earlier RESD");
    }

    @Test
    void aCallThatPassesToAnotherPositionIsErasedFromTheFirst() throws IOException {
        settings = settings.withPositionDigits(3).withPositions(Map.of("supervisor", 90));
        connect();
        Call call = Callers.ringing("a").withLocation(location -> location.withLookup(Lookup.NO_RECORD));

        changed(at("desk-7", call), at("supervisor", call));

        take("9007 a null", "E007", "9090 a null");
    }

    @Test
    void aCallbackShowsItsCallFromTheRingAndItsEndErasesNoOtherCallersRecord() throws IOException {
        connect();
        Callback callback = Callback.create(earlier.id(), 1, new IncidentId("i"), Callers.NUMBER, Callers.NOON);
        Origination offer = new Origination(
                new OriginationId(callback.id(), 1), new PositionId("1"), Origination.Stage.RINGING_TAKER, false);
        Call live = at("1", Callers.located("live", Callers.MOBILE));

        changed(callback.withOrigination(offer));
        take("101 earlier RESD");
        changed(live);
        take("101 live WPH2");
        changed(callback);
        changed(at("2", Callers.located("b", Callers.HOME)), ended(live));
        take("102 b RESD", "E01");
    }

    @Test
    void aRecordThatIsRefusedTwiceLetsTheOthersByAndComesAgain() throws IOException {
        connect();
        changed(at("1", Callers.located("a", Callers.HOME)), at("2", Callers.located("b", Callers.HOME)));

        expect("101 a RESD", SpillMessage.NAK);
        expect("101 a RESD", SpillMessage.NAK);
        take("102 b RESD");
        awaitHealth("It answers NAK");
        take("101 a RESD");
        awaitHealth("connected");
    }

    @Test
    void noiseIsNoReceiptAndSilenceMakesANewLinkOnWhichNothingIsLost() throws IOException {
        settings = settings.withReceiptWithin(Duration.ofMillis(300));
        connect();
        changed(at("1", Callers.located("a", Callers.HOME)));

        assertThat(frame()).isEqualTo("101 a RESD");
        cad.getOutputStream().write("x\u0006y".getBytes(US_ASCII));
        assertThat(frame()).isEqualTo("101 a RESD");
        assertThat(cad.getInputStream().read()).isEqualTo(-1);
        awaitHealth("It answers neither");
        accept();
        assertThat(frame()).isEqualTo("101 a RESD");
    }

    @Test
    void aCadThatWasDownOrRestartedGetsWhatEachPositionHasNowAndNothingStale() throws IOException {
        start();
        awaitHealth("No link");
        Call over = at("1", Callers.located("over", Callers.HOME));
        changed(over, ended(over), at("2", Callers.located("live", Callers.HOME)));

        accept();
        take("E01");
        assertThat(frame()).isEqualTo("102 live RESD");
        cad.close();
        accept();
        take("102 live RESD");
    }

    @Test
    void aQuietLinkIsProvedByHeartbeats() throws IOException {
        settings = settings.withHeartbeat(Duration.ofMillis(100));
        start();
        accept();

        take("H", "H");
        awaitHealth("connected");
    }

    @Test
    void aCadMayTakeNoCheckByteNoEraseAndSendNoReceipt() throws IOException {
        settings = settings.withCheckByte(false).withErase(false).withReceiptWithin(null);
        connect();
        Call call = at("1", Callers.located("a", Callers.HOME));

        changed(call, ended(call), at("1", Callers.located("b", Callers.HOME)));

        assertThat(List.of(frame(), frame())).containsExactly("101 a RESD", "101 b RESD");
    }

    @Test
    void aPositionWithNoNumberIsNeverGuessedAt() throws IOException {
        connect();

        changed(
                at("supervisor", earlier),
                at("100", Callers.located("a", Callers.HOME)),
                at("3", Callers.located("b", Callers.HOME)));

        take("103 b RESD");
        assertThat(health.reports())
                .filteredOn(report -> !report.up())
                .extracting(Health.Report::part)
                .containsExactly("cad spill, position 100", "cad spill, position supervisor");
    }
}
