package org.ringback.edge.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.model.call.Outcome;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.system.OnLab;

/** NG9-1-1 calls through the front door to a real Asterisk. */
class FrontDoorIT extends OnLab {
    private static final InviteContent LOCATED =
            InviteContent.ng911("wireless").at(InviteContent.circle(38.6, -104.6, 18, "A-GPS"));
    private static final AtomicInteger NUMBERS = new AtomicInteger();

    private final String number = "72055501%02d".formatted(NUMBERS.incrementAndGet());
    private final String caller = "sip:" + number + "@carrier.invalid";

    @TempDir
    Path folder;

    private static RawCall overUdp() throws IOException {
        return new RawCall("127.0.0.2", lab.wiring().frontDoor());
    }

    private static RawCall overTcp() throws IOException {
        return new RawCall(
                "TCP", new Socket("127.0.0.1", lab.wiring().frontDoor().port(), InetAddress.getByName("127.0.0.2"), 0));
    }

    private JsonNode at(double latitude) {
        return parties.call(
                number,
                "latitude " + latitude,
                call -> call.at("/caller/latitude").asDouble() == latitude);
    }

    private void assertProblem(String words) {
        parties.call(
                number,
                "the problem",
                call -> call.at("/caller/problems").toString().contains(words));
    }

    private static void restartServer() {
        lab.server().kill();
        lab.server().start().awaitReady(api::isHealthy);
    }

    /** The call taker hangs up, and the carrier gets the BYE with its own addresses in it. */
    private static void assertClearsTo(RawCall call, PhoneCall taker, String service) throws IOException {
        taker.release();
        String bye = call.await("BYE");
        call.accept(bye);
        assertThat(RawCall.headers(bye, "From")).singleElement().asString().contains("<" + service + ">");
        assertThat(call.received).noneMatch(message -> message.contains("rb-uri"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"u1", "t1"})
    void sippCarriesAWholeDialogWithReInviteUpdateAndBye(String transport) {
        CompletableFuture<Void> sipp =
                CompletableFuture.runAsync(() -> sipp("ng911.xml", lab.wiring().frontDoor(), transport, number));
        PhoneCall taker = parties.emergencyRing();
        taker.answer();
        sipp.join();
        taker.await(PhoneCall.State.ENDED);
        JsonNode call = parties.call(
                number,
                "the end and the address",
                it -> it.has("endedAt") && !it.at("/caller/street").asText().isEmpty());
        assertThat(call.path("endedBy").asText()).isEqualTo("CALLER");
        assertThat(call.at("/caller/street").asText()).isEqualTo("Elk St");
        assertThat(call.path("service").asText()).isEqualTo("urn:service:sos.police");
        assertThat(call.path("callIdentifier").asText())
                .isEqualTo("urn:emergency:uid:callid:0123456789:carrier.invalid");
    }

    @Test
    void voicePassesAndACancelledCallGetsItsIncidentAndCallback() {
        Parties.Conversation talk = parties.answer(parties.dial(number, LOCATED));
        assertVoiceGoesBothWays(talk);
        speak(Subscriber.line(number, "", "", "", ""), talk.caller());
        talk.taker().release();
        talk.caller().await(PhoneCall.State.ENDED);

        parties.dial("anonymous", LOCATED.header("P-Asserted-Identity: <tel:+1" + number + ">"))
                .hangUp();
        parties.judged(number, Outcome.HANG_UP);
        assertThat(wording(parties.incident(number))).contains("38.600000, -104.600000 (within 18 m)");
        assertThat(parties.takeCallback(number).caller().state()).isEqualTo(PhoneCall.State.RINGING);
    }

    @Test
    void aTlsClientIsCarriedBothWays() throws Exception {
        try (RawCall call =
                new RawCall("TLS", TlsDoor.open(lab, api, folder, false).connect("127.0.0.2", false))) {
            call.send(call.invite("sips:" + number + "@carrier.invalid", LOCATED.to("sips:911@psap.invalid")));
            PhoneCall taker = parties.emergencyRing();
            taker.answer();
            call.confirm();
            at(38.6);
            call.send(call.request("UPDATE", null));
            call.await("SIP/2.0 200");
            assertClearsTo(call, taker, "sips:911@psap.invalid");
        }
    }

    @Test
    void aRestartedDoorCarriesACallThatItNeverSawBeginAndTakesItsNewLocation() throws IOException {
        try (RawCall call = overUdp()) {
            call.send(call.invite(caller, LOCATED));
            PhoneCall taker = parties.emergencyRing();
            taker.answer();
            call.confirm();
            at(38.6);
            restartServer();
            call.send(call.request(
                    "INVITE", InviteContent.ng911("wireless").at(InviteContent.circle(38.7, -104.7, 9, "GPS"))));
            call.await("SIP/2.0 200");
            call.send(call.request("ACK", null));
            assertThat(at(38.7).path("trail")).hasSize(2);
            assertClearsTo(call, taker, "urn:service:sos");
        }
    }

    @Test
    void aHugeLocationNeverRefusesTheCall() throws IOException {
        try (RawCall call = overTcp()) {
            call.send(call.invite(
                    caller,
                    InviteContent.ng911("wireless")
                            .at(InviteContent.pidf("<!-- padding -->\n".repeat(100_000), "GPS"))));
            PhoneCall taker = parties.emergencyRing();
            taker.answer();
            call.confirm();
            assertProblem("over 256 KB");
            assertClearsTo(call, taker, "urn:service:sos");
        }
    }

    @Test
    void aCutOffBodyAWrongLengthAndBadHeadersNeverRefuseTheCall() throws IOException {
        try (RawCall call = overUdp()) {
            InviteContent broken = InviteContent.ng911("wireless")
                    .at("<presence><tuple")
                    .header("Call-Info: <id@carrier.invalid>;purpose=emergency-source, <urn:emergency:uid:callid:1:x>");
            call.send(call.invite(caller, broken)
                    .replaceFirst("Content-Length: ", "Content-Length: 9")
                    .replace("Max-Forwards: 70\r\n", ""));
            PhoneCall taker = parties.emergencyRing();
            taker.answer();
            call.confirm();
            assertProblem("not well-formed");
            parties.call(number, "the identifier", it -> it.has("callIdentifier"));
            assertClearsTo(call, taker, "urn:service:sos");
        }
    }

    @Test
    void aCallRingsWhileItsLocationIsBeingFetchedAndARebidFetchesAgain() throws IOException {
        BlockingQueue<String> answers = new LinkedBlockingQueue<>();
        try (LocationServer server = new LocationServer(lab.wiring().locationServer())) {
            String uri = server.held(
                    "/held/1",
                    "<error code='locationUnknown'/>",
                    () -> patiently().until(answers::poll, Objects::nonNull));
            parties.answer(parties.dial(number, InviteContent.ng911("wireless").header("Geolocation: <" + uri + ">")));
            answers.add(InviteContent.circle(38.8, -104.8, 2000, "Cell"));
            JsonNode tower = at(38.8);
            assertThat(tower.at("/caller/wirelessPhase").asInt()).isEqualTo(1);
            answers.add(InviteContent.circle(38.81, -104.81, 8, "DBH"));
            api.post("/calls/" + id(tower) + "/rebid", Map.of());
            assertThat(at(38.81).at("/caller/wirelessPhase").asInt()).isEqualTo(2);
        }
    }

    @Test
    void aPeerThatDoesNotAskForItsSourcePortIsAnsweredWhereItsViaSays() throws IOException {
        try (RawCall call = overUdp();
                DatagramSocket other = new DatagramSocket(new InetSocketAddress("127.0.0.2", 0))) {
            byte[] invite = call.invite(caller, LOCATED).getBytes(ISO_8859_1);
            other.send(new DatagramPacket(
                    invite, invite.length, lab.wiring().frontDoor().resolve()));
            PhoneCall taker = parties.emergencyRing();
            taker.answer();
            call.confirm();
            assertClearsTo(call, taker, "urn:service:sos");
        }
    }

    @Test
    void aTestCallRingsAndOpensNothing() {
        parties.dial(number, LOCATED.to("urn:service:test.sos.fire")).hangUp();
        JsonNode call = parties.judged(number, Outcome.HANG_UP);
        assertThat(call.path("test").asBoolean()).isTrue();
        assertThat(call.has("incidentId")).isFalse();
    }

    @Test
    void aStrangerIsRefusedAndAPeerReachesOnlyAsterisk() throws IOException {
        try (RawCall stranger = new RawCall("127.0.0.4", lab.wiring().frontDoor());
                RawCall peer = overUdp()) {
            stranger.send(stranger.invite(caller, LOCATED));
            stranger.await("SIP/2.0 403");
            assertThat(channels()).isEmpty();
            String position = "sip:x@" + lab.wiring().positions().get(0);
            peer.send(peer.invite(caller, LOCATED.to(position).header("Route: <" + position + ";lr>")));
            assertThat(parties.emergencyRing().target()).contains("position-");
            parties.emergencyRing().answer();
            peer.confirm();
            peer.send(peer.request("BYE", null));
            peer.await("SIP/2.0 200");
        }
    }

    @Test
    void withNoDoorUpTheCarriersSecondRouteReachesAsterisk() throws IOException {
        lab.server().kill();
        try (RawCall call = new RawCall("127.0.0.2", lab.wiring().asterisk())) {
            call.send(call.invite(caller, LOCATED.to("sip:911@" + lab.wiring().asterisk()))
                    .replace("handling=required", "handling=optional"));
            call.await("SIP/2.0 180");
            parties.emergencyRing().answer();
            call.confirm();
            call.send(call.request("BYE", null));
            call.await("SIP/2.0 200");
        } finally {
            lab.server().start().awaitReady(api::isHealthy);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "RTP/AVP 0, RTP/AVP 18, 488, codecs",
        "Max-Forwards: 70, Max-Forwards: 0, 483, proxies",
        ";transport=TCP>, ;transport=TCP;pad=PAD>, 513, too large"
    })
    void o9_aRefusedCallSaysWhyAndIsRungBack(String usual, String odd, int status, String why) throws IOException {
        try (RawCall call = overTcp()) {
            call.sdp = call.sdp.replace(usual, odd);
            call.send(call.invite(caller, LOCATED).replace(usual, odd.replace("PAD", "x".repeat(70_000))));
            call.await("SIP/2.0 " + status);
        }
        parties.judged(number, Outcome.HANG_UP);
        parties.takeCallback(number);
        assertThat(wording(parties.incident(number))).contains(why, "38.600000, -104.600000");
        // The door reports itself down from a refusal until a call rings.
        parties.dial("anonymous", LOCATED.to("urn:service:test.sos"));
    }

    @Test
    void aHugeHeaderNeverRefusesTheCall() throws IOException {
        try (RawCall call = overTcp()) {
            call.send(call.invite(caller, LOCATED.header("X-Padding: " + "x".repeat(70_000))));
            call.await("SIP/2.0 180");
            PhoneCall taker = parties.emergencyRing();
            taker.answer();
            call.confirm();
            at(38.6);
            assertClearsTo(call, taker, "urn:service:sos");
        }
    }

    @Test
    void aTestCallAnswersItselfWhereTheCentreSaysSo() throws IOException {
        lab.asterisk().console("dialplan set global ANSWER_TEST_CALLS yes");
        try (RawCall call = overUdp()) {
            call.send(call.invite(caller, LOCATED.to("urn:service:test.sos")));
            call.confirm();
            call.accept(call.await("BYE"));

            assertThat(call.received).noneMatch(message -> message.startsWith("SIP/2.0 180"));
            JsonNode record = parties.call(number, "the end", it -> it.has("endedAt"));
            assertThat(record.path("test").asBoolean()).isTrue();
            assertThat(record.has("incidentId")).isFalse();
            assertThat(record.path("outcome").asText()).isEqualTo("COMPLETED");
            assertThat(wording(record)).contains("answered this test call by itself");
            assertThat(record.path("prompts")).isEmpty();
        } finally {
            lab.asterisk().console("dialplan set global ANSWER_TEST_CALLS no");
        }
    }

    @Test
    void asteriskTakesOnNoSessionRefreshThatWouldNeedTheDoor() throws IOException {
        try (RawCall call = overUdp()) {
            call.send(call.invite(caller, LOCATED.header("Supported: timer").header("Session-Expires: 90")));
            PhoneCall taker = parties.emergencyRing();
            taker.answer();

            assertThat(RawCall.headers(call.confirm(), "Session-Expires")).isEmpty();
            assertClearsTo(call, taker, "urn:service:sos");
        }
    }
}
