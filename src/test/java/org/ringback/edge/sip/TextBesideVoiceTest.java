package org.ringback.edge.sip;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.edge.sip.DoorInProcess.CARRIER;

import java.io.IOException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.text.TextEvent;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.RttPhone;

/**
 * What the door does to the offers and answers of a voice call that has text. The switch declines it, as Asterisk does.
 */
class TextBesideVoiceTest {
    private static final InviteContent SOS = InviteContent.ng911("wireless");
    private static final String VOICE =
            "v=0\r\no=- 7 3 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\nm=audio 10000 RTP/AVP 0\r\na=sendrecv\r\n";
    private static final String DECLINED = VOICE + "m=text 0 RTP/AVP 100 98\r\n";

    @AutoClose
    private final DoorInProcess door = new DoorInProcess();

    @AutoClose
    private final RawCall call = door.call();

    @AutoClose
    private final RttPhone rtt = new RttPhone(CARRIER);

    private final String withText = rtt.offer(RawCall.SDP);
    private String firstInvite;

    TextBesideVoiceTest() throws IOException {}

    private String offer(String sdp) throws IOException {
        call.sdp = sdp;
        call.send(
                firstInvite == null ? call.invite("sip:7195550142@carrier.invalid", SOS) : call.request("INVITE", SOS));
        String invite = door.atSwitch("INVITE");
        assertThat(invite).endsWith("\r\n\r\n" + sdp);
        firstInvite = requireNonNullElse(firstInvite, invite);
        return invite;
    }

    private String answer(String invite, String sdp) throws IOException {
        door.respond(door.asterisk, invite, "200 OK", sdp);
        return call.confirm().split("\r\n\r\n")[1];
    }

    private String exchange(String offer) throws IOException {
        return answer(offer(offer), DECLINED);
    }

    @Test
    void x2_theAudioIsUntouchedAndTheTextEndsWithTheCall() throws IOException {
        String answer = exchange(withText);
        assertThat(answer).startsWith(VOICE + "m=text ").contains(" RTP/AVP 100 98\r\n", "a=rtpmap:98 t140/1000");
        assertThat(firstInvite)
                .contains(door.await(TextEvent.Joined.class).dialogKey().extension());
        rtt.connect(answer);
        assertThat(exchange(withText)).as("a refresh").isEqualTo(answer);
        rtt.send("help");
        call.send(call.request("BYE", null));
        door.atSwitch("BYE");
        assertThat(door.await(TextEvent.Ended.class).fault()).isNull();
        assertThat(door.events)
                .extracting(event -> event.getClass().getSimpleName())
                .containsExactly("Joined", "Keys", "Ended");
    }

    @Test
    void textIsAddedAndTakenAwayInMidCallAndEachChangeRaisesTheVersion() throws IOException {
        assertThat(answer(offer(RawCall.SDP), VOICE)).isEqualTo(VOICE);
        assertThat(door.events).isEmpty();
        assertThat(exchange(withText)).contains("o=- 7 3 ").doesNotContain("m=text 0");
        assertThat(exchange(withText + "a=sendonly\r\n")).contains("o=- 7 4 ").endsWith("a=recvonly\r\n");
        assertThat(exchange(RawCall.SDP + "m=text 0 RTP/AVP 98\r\n")).isEqualTo(DECLINED.replace("7 3", "7 5"));
        door.await(TextEvent.Ended.class);
        assertThat(exchange(withText)).contains("o=- 7 6 ").doesNotContain("m=text 0");
        assertThat(door.all(TextEvent.Joined.class)).hasSize(2).doesNotHaveDuplicates();
    }

    @Test
    void anOfferThatTheSwitchRefusesChangesNothing() throws IOException {
        rtt.connect(exchange(withText));
        door.respond(door.asterisk, offer(RawCall.SDP + "m=text 0 RTP/AVP 98\r\n"), "491 Request Pending", "");
        call.await("SIP/2.0 491");
        rtt.send("still here");
        door.awaitTyped("still here");
    }

    @Test
    void anOfferFromTheSwitchKeepsTheTextAndItsAnswerMayMoveIt() throws Exception {
        String text = exchange(withText).substring(VOICE.length());
        door.write(
                door.asterisk,
                "INVITE sip:carrier@127.0.0.2 SIP/2.0\r\nVia: SIP/2.0/UDP 127.0.0.1:"
                        + door.asterisk.getLocalPort() + ";branch=z9hG4bKs\r\nRoute: "
                        + RawCall.headers(firstInvite, "Record-Route").get(0)
                        + "\r\nFrom: <sip:sos@door.invalid>;tag=switch\r\nTo: "
                        + RawCall.headers(firstInvite, "From").get(0)
                        + "\r\nCall-ID: "
                        + RawCall.headers(firstInvite, "Call-ID").get(0) + "\r\nCSeq: 1 INVITE\r\n"
                        + DoorInProcess.body(DECLINED));
        String again = call.await("INVITE");
        assertThat(again).endsWith(VOICE + text);
        try (RttPhone moved = new RttPhone("127.0.0.5")) {
            door.respond(door.trunk, again, "200 OK", moved.offer(RawCall.SDP));
            assertThat(door.atSwitch("SIP/2.0 200")).contains("m=audio 9 ", "m=text 0 ");
            door.send(Carrier.RTT, door.await(TextEvent.Joined.class).session(), null, "Hello");
            Wait.untilTrue("text at the new address", () -> moved.heard().equals("Hello\n"));
        }
    }

    @Test
    void textToAnAddressThatIsNotAllowedIsDeclinedAndNotedOnce() throws IOException {
        try (RttPhone elsewhere = new RttPhone("127.0.0.9")) {
            assertThat(exchange(elsewhere.offer(RawCall.SDP))).isEqualTo(DECLINED);
            assertThat(exchange(elsewhere.offer(RawCall.SDP))).isEqualTo(DECLINED);
            assertThat(door.await(TextEvent.Ended.class).fault()).contains("mediaPeers");
            assertThat(door.all(TextEvent.Joined.class)).hasSize(1);
        }
    }

    @Test
    void aVoiceCallThatFollowsRefusedTextInOneDialogIsCancelledAtTheSwitch() throws IOException {
        call.sdp = rtt.offerAlone(RawCall.SDP).replace("RTP/AVP", "RTP/SAVP");
        call.send(call.invite("sip:7195550142@carrier.invalid", SOS));
        call.await("SIP/2.0 488");
        call.sdp = RawCall.SDP;
        String invite = call.request("INVITE", SOS);
        call.send(invite);
        door.atSwitch("INVITE");
        call.send(invite.split("Content-Type")[0].replace("INVITE", "CANCEL") + "Content-Length: 0\r\n\r\n");
        assertThat(door.atSwitch("CANCEL")).contains("CSeq: 2 CANCEL");
    }

    @Test
    void neitherABugInTheTextNorItsAbsenceTouchesTheVoice() throws IOException {
        door.broken = true;
        assertThat(exchange(withText)).isEqualTo(DECLINED);
        door.service.close();
        assertThat(exchange(withText)).isEqualTo(DECLINED);
    }

    @Test
    void textOutlastsARestartWhileItRingsAndANewOfferRestoresItAfterOne() throws IOException {
        String invite = offer(withText);
        door.service.close();
        door.serve();
        String answer = answer(invite, DECLINED);
        rtt.connect(answer);
        door.service.close();
        door.serve();
        assertThat(exchange(withText)).isEqualTo(answer);
        rtt.send("back");
        door.awaitTyped("back");
        assertThat(call.received).noneMatch(message -> message.startsWith("BYE"));
    }
}
