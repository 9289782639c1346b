package org.ringback.edge.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ringback.edge.sip.DoorInProcess.CARRIER;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.net.SocketFactory;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.common.Secret;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.text.TextEvent;
import org.ringback.core.turn.Effect;
import org.ringback.engine.Health;
import org.ringback.lab.FreePorts;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.MsrpPhone;
import org.ringback.lab.phone.RttPhone;
import org.ringback.lab.process.Programs;

/** Conversations that have no audio, as a provider sees them on the wire. */
class TextAloneTest {
    private static final InviteContent SOS = InviteContent.ng911("wireless");
    private static final String CALLER = "sip:+17195550142@carrier.invalid";

    @AutoClose
    private final DoorInProcess door = new DoorInProcess();

    @AutoClose
    private final RawCall call = door.call();

    @AutoClose
    private final MsrpPhone msrp = new MsrpPhone(CARRIER);

    @AutoClose
    private final RttPhone rtt = new RttPhone(CARRIER);

    TextAloneTest() throws IOException {}

    private String open(String sdp) throws IOException {
        call.sdp = sdp;
        call.send(call.invite(CALLER, SOS));
        return call.confirm();
    }

    private TextSessionId openMsrp() throws IOException {
        msrp.connect(open(msrp.offer(RawCall.SDP)), SocketFactory.getDefault());
        return door.await(TextEvent.Arrived.class).session();
    }

    private String message(String type, String body) {
        call.invite(CALLER, SOS);
        return call.request("MESSAGE", "Content-Type: " + type + "\r\n", body);
    }

    @Test
    void x1_aTextIsAcknowledgedOnlyOnceItIsOnDisk() throws Exception {
        TextSessionId session = openMsrp();
        TextEvent.Arrived arrived = door.await(TextEvent.Arrived.class);
        assertThat(arrived.ani()).hasToString("7195550142");
        assertThat(door.seen).containsExactly("kept " + arrived.dialogKey().key());
        door.disk = new CompletableFuture<>();
        CompletableFuture<Integer> status = CompletableFuture.supplyAsync(() -> msrp.send("<b>עזרה</b> 🚑"));
        assertThat(door.await(TextEvent.Message.class)).isEqualTo(new TextEvent.Message(session, "<b>עזרה</b> 🚑"));
        door.send(Carrier.MSRP, session, null, "¿Dónde está?");
        assertThat(door.await(TextEvent.Delivered.class).refusal()).isNull();
        assertThat(msrp.heard()).containsExactly("¿Dónde está?");
        assertThat(status).isNotDone();
        door.disk.completeExceptionally(new IOException("full"));
        assertThat(status.join()).isEqualTo(408);
        call.send(call.request("BYE", null));
        call.await("SIP/2.0 200");
        assertThat(door.await(TextEvent.Ended.class)).isEqualTo(new TextEvent.Ended(session, null));
    }

    @Test
    void beyondItsLimitsAMessageIsRefusedAndNotedAndTheConversationGoesOn() throws IOException {
        openMsrp();
        assertThat(msrp.send("x".repeat(8_001))).isEqualTo(413);
        assertThat(msrp.send("image/png", new byte[(5 << 20) + 1])).isEqualTo(413);
        assertThat(msrp.send("application/zip", new byte[9])).isEqualTo(415);
        assertThat(msrp.send("image/png", new byte[5 << 20])).isEqualTo(200);
        assertThat(msrp.send("é".repeat(8_000))).isEqualTo(200);
        assertThat(IntStream.range(0, 400)
                        .takeWhile(at -> msrp.send("help " + at) == 200)
                        .count())
                .isBetween(118L, 399L);
        assertThat(door.all(TextEvent.OverLimit.class)).hasSize(4);
        assertThat(door.await(TextEvent.Picture.class).bytes()).isEqualTo(5 << 20);
    }

    @Test
    void aProviderThatTakesOnlyCpimGetsIt() throws Exception {
        msrp.connect(open(msrp.offer(RawCall.SDP).replace("text/plain ", "")), SocketFactory.getDefault());
        msrp.send("hi");
        door.send(Carrier.MSRP, door.await(TextEvent.Arrived.class).session(), null, "Where?");
        door.await(TextEvent.Delivered.class);
        assertThat(msrp.heard().get(0))
                .matches("(?s)From: <.*To: <.*\r\n\r\nContent-Type: text/plain.*\r\n\r\nWhere\\?");
    }

    @Test
    void aStrangerCanNeitherSendNorConnect() throws IOException {
        String answer = open(msrp.offer(RawCall.SDP));
        int port = Integer.parseInt(answer.replaceAll("(?s).*m=message (\\d+).*", "$1"));
        try (RawCall stranger = new RawCall("127.0.0.9", door.address);
                Socket socket = new Socket("127.0.0.1", port, InetAddress.getByName("127.0.0.9"), 0)) {
            stranger.send(message("text/plain", "help").replace(";branch", ";rport;branch"));
            stranger.await("SIP/2.0 403");
            socket.setSoTimeout(20_000);
            assertThat(socket.getInputStream().read()).isEqualTo(-1);
        }
        assertThat(door.events).hasSize(1);
    }

    @Test
    void aLostConnectionMayBeMadeAgainAndOtherwiseEndsTheConversationAloud() throws IOException {
        String answer = open(msrp.offer(RawCall.SDP));
        msrp.connect(answer, SocketFactory.getDefault());
        msrp.send("one");
        try (MsrpPhone standby = new MsrpPhone(CARRIER)) {
            call.sdp = standby.offer(RawCall.SDP);
            call.send(call.request("INVITE", SOS));
            standby.connect(call.confirm(), SocketFactory.getDefault());
            assertThat(standby.send("two")).isEqualTo(200);
        }
        call.accept(call.await("BYE"));
        assertThat(door.await(TextEvent.Ended.class).fault()).contains("connection was lost");
        assertThat(door.all(TextEvent.Message.class))
                .extracting(TextEvent.Message::session)
                .hasSize(2)
                .containsOnly(door.await(TextEvent.Arrived.class).session());
    }

    @Test
    void keysThatFindTheRulesFarBehindAreMarkedAsLost() throws Exception {
        rtt.connect(open(rtt.offerAlone(RawCall.SDP)));
        rtt.send("He");
        door.awaitTyped("He");
        door.full = true;
        rtt.send("lp");
        door.awaitTyped("He?");
        door.await(TextEvent.OverLimit.class);
        door.full = false;
        rtt.send(" me");
        door.awaitTyped("He? me");
    }

    @Test
    void realTimeTextAloneMarksItsLossAndIsFinishedBeforeTheBye() throws Exception {
        rtt.connect(open(rtt.offerAlone(RawCall.SDP)));
        TextEvent.Arrived arrived = door.await(TextEvent.Arrived.class);
        assertThat(arrived.carrier()).isEqualTo(Carrier.RTT);
        rtt.send("He");
        Stream.of("l", "p", " ").forEach(rtt::lose);
        rtt.send("me");
        door.awaitTyped("He?p me");
        door.send(Carrier.RTT, arrived.session(), null, "Officers are at your door now");
        door.service.end(new Effect.EndText(arrived.session()));
        String bye = call.await("BYE");
        assertThat(rtt.heard()).isEqualTo("Officers are at your door now\n");
        assertThat(RawCall.headers(bye, "From")).isEqualTo(RawCall.headers(call.received.get(0), "To"));
    }

    @Test
    void onlyTheCallersOwnAddressTypesIntoTheConversation() throws IOException {
        String answer = open(rtt.offerAlone(RawCall.SDP));
        try (RttPhone stranger = new RttPhone("127.0.0.9");
                RttPhone leftOver = new RttPhone(CARRIER)) {
            Stream.of(rtt, stranger, leftOver).forEach(phone -> phone.connect(answer));
            stranger.send("x");
            rtt.send("a");
            leftOver.send("y");
            rtt.send("b");
            door.awaitTyped("ab");
        }
    }

    @Test
    void withBothKindsTheReplyGoesWhereTheCallerLastWrote() throws Exception {
        String answer = open(rtt.offer(msrp.offer(RawCall.SDP)));
        TextEvent.Arrived arrived = door.await(TextEvent.Arrived.class);
        msrp.connect(answer, SocketFactory.getDefault());
        rtt.connect(answer);
        msrp.send("one");
        door.send(arrived.carrier(), arrived.session(), null, "A");
        rtt.send("two");
        door.awaitTyped("two");
        door.send(arrived.carrier(), arrived.session(), null, "B");
        Wait.untilTrue(
                "both replies",
                () -> msrp.heard().equals(List.of("A")) && rtt.heard().equals("B\n"));
    }

    /** None is reported as a refused voice call, which would be rung back with nobody's say. */
    @ParameterizedTest
    @CsvSource({"RTP/AVP, RTP/SAVP", "127.0.0.2, 127.0.0.9", "127.0.0.2, localhost", "t140, t141"})
    void anOfferThatCannotBeTakenIsRefusedAndLeavesARecord(String part, String changed) throws IOException {
        call.sdp = rtt.offerAlone(RawCall.SDP).replace(part, changed);
        call.send(call.invite(CALLER, SOS));
        assertThat(call.await("SIP/2.0 488")).contains("Warning: 399");
        assertThat(door.await(TextEvent.Ended.class).fault()).contains("488");
        assertThat(door.all(TextEvent.Arrived.class)).hasSize(1);
        assertThat(door.seen).noneMatch(it -> it.startsWith("refused"));
    }

    @Test
    void aRepeatedInviteIsOneConversationAndItsAnswerIsRepeatedUntilTheAck() throws IOException {
        call.sdp = msrp.offer(RawCall.SDP);
        String invite = call.invite(CALLER, SOS.header("Supported: timer").header("Session-Expires: 900"));
        call.send(invite);
        String first = call.await("SIP/2.0 200");
        assertThat(first).contains("Session-Expires: 900;refresher=uac");
        assertThat(call.await("SIP/2.0 200")).isEqualTo(first);
        call.send(invite);
        assertThat(call.confirm()).isEqualTo(first);
        call.send(call.request("UPDATE", SOS.at(InviteContent.circle(38, -104, 9, "GPS"))));
        assertThat(call.await("SIP/2.0 200")).endsWith(first.split("\r\n\r\n")[1]);
        assertThat(door.events).hasSize(1);
        assertThat(door.seen).last().asString().startsWith("moved");
    }

    @Test
    void aCancelBeforeTheAnswerEndsIt() throws IOException {
        door.disk = new CompletableFuture<>();
        call.sdp = msrp.offer(RawCall.SDP);
        String invite = call.invite(CALLER, SOS);
        call.send(invite);
        call.send(invite.split("Content-Type")[0].replace("INVITE", "CANCEL") + "Content-Length: 0\r\n\r\n");
        call.await("SIP/2.0 487");
        assertThat(door.await(TextEvent.Ended.class).fault()).isNull();
    }

    @Test
    void whatCannotBeStoredIsRefusedSoThatTheProviderTriesElsewhere() throws IOException {
        door.disk = CompletableFuture.failedFuture(new IOException("full"));
        call.send(message("text/plain", "help"));
        call.await("SIP/2.0 503");
        call.sdp = msrp.offer(RawCall.SDP);
        call.send(call.invite(CALLER, SOS));
        assertThat(call.await("SIP/2.0 503")).contains("INVITE").doesNotContain("Retry-After");
    }

    @Test
    void aServerThatStopsSaysSoAndTheDoorThenRefusesText() throws IOException {
        openMsrp();
        msrp.send("help");
        door.service.close();
        call.accept(call.await("BYE"));
        door.serve();
        call.send(call.request("UPDATE", null));
        assertThat(call.await("SIP/2.0 481")).contains("UPDATE");
        door.service.close();
        try (RawCall next = door.call()) {
            next.sdp = call.sdp;
            next.send(next.invite(CALLER, SOS));
            next.await("SIP/2.0 503");
            next.send(next.request("MESSAGE", "Content-Type: text/plain\r\n", "help"));
            next.await("SIP/2.0 503");
        }
        assertThat(door.seen).noneMatch(it -> it.startsWith("refused"));
    }

    @Test
    void aPortThatIsTakenShowsOnTheHealthPageAndStopsNothingElse() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                DoorInProcess other =
                        new DoorInProcess(new FrontDoorSettings.Tls(null, null, null, null), taken.getLocalPort())) {
            assertThat(other.health.reports())
                    .filteredOn(report -> !report.up())
                    .singleElement()
                    .asString()
                    .contains("frontDoor.text.msrpPort");
        }
    }

    @Test
    void msrpGoesOverTlsWhereTheDoorHasItAndAsksForACertificateAsTheDoorDoes(@TempDir Path folder) throws Exception {
        Path keys = folder.resolve("keys.p12");
        String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool") + " -genkeypair -keyalg EC";
        Programs.run(List.of((keytool + " -dname CN=door.invalid -storepass test-only -keystore " + keys).split(" ")));
        KeyStore store = KeyStore.getInstance(keys.toFile(), "test-only".toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
        own.init(store, "test-only".toCharArray());
        SSLContext known = SSLContext.getInstance("TLS");
        known.init(own.getKeyManagers(), trust.getTrustManagers(), null);
        SSLContext unknown = SSLContext.getInstance("TLS");
        unknown.init(null, trust.getTrustManagers(), null);
        FrontDoorSettings.Tls tls =
                new FrontDoorSettings.Tls(FreePorts.on("127.0.0.1"), keys, new Secret("test-only"), keys);
        String offer = msrp.offer(RawCall.SDP).replace("TCP/MSRP", "TCP/TLS/MSRP");
        InetAddress carrier = InetAddress.getByName(CARRIER);
        try (DoorInProcess secure = new DoorInProcess(tls, 0);
                RawCall overTls = new RawCall(
                        "TLS",
                        known.getSocketFactory()
                                .createSocket("127.0.0.1", tls.listen().port(), carrier, 0))) {
            overTls.sdp = offer;
            overTls.send(overTls.invite(CALLER, SOS));
            String answer = overTls.confirm();
            assertThat(answer).contains(" TCP/TLS/MSRP *", "a=path:msrps://");
            int port = Integer.parseInt(answer.replaceAll("(?s).*m=message (\\d+).*", "$1"));
            try (Socket refused = unknown.getSocketFactory().createSocket("127.0.0.1", port, carrier, 0)) {
                assertThatThrownBy(() -> refused.getInputStream().read()).isInstanceOf(IOException.class);
            }
            msrp.connect(answer, known.getSocketFactory());
            assertThat(msrp.send("help")).isEqualTo(200);
            secure.service.end(
                    new Effect.EndText(secure.await(TextEvent.Message.class).session()));
            overTls.await("BYE sips:carrier@");
        }
        call.sdp = offer;
        call.send(call.invite(CALLER, SOS));
        assertThat(call.await("SIP/2.0 488")).contains("TLS");
    }

    @Test
    void theNextServerGetsTheSamePort() throws IOException {
        try (DoorInProcess fixed = new DoorInProcess(
                new FrontDoorSettings.Tls(null, null, null, null),
                FreePorts.on("127.0.0.1").port())) {
            fixed.service.close();
            fixed.serve();
            assertThat(fixed.health.reports()).hasSize(2).allMatch(Health.Report::up);
        }
    }
}
