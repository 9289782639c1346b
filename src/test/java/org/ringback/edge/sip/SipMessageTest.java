package org.ringback.edge.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.text.TextEvent;
import org.ringback.lab.phone.InviteContent;

/** Texts that come and go as SIP MESSAGE, as a gateway sees them on the wire. */
class SipMessageTest {
    private static final String CALLER = "sip:+17195550142@carrier.invalid";

    @AutoClose
    private final DoorInProcess door = new DoorInProcess();

    @AutoClose
    private final RawCall call = door.call();

    SipMessageTest() throws IOException {}

    private static String utf8(String text) {
        return new String(text.getBytes(UTF_8), ISO_8859_1);
    }

    private String message(String type, String body) {
        call.invite(CALLER, InviteContent.ng911("wireless"));
        return call.request("MESSAGE", "Content-Type: " + type + "\r\n", body);
    }

    @Test
    void r2_aMessagesLocationIsPassedOnUnderItsIdOnceItsTextIsKept() throws IOException {
        call.invite(CALLER, InviteContent.ng911("wireless"));
        call.send(call.request(
                "MESSAGE", "Geolocation: <https://lis.invalid/1>\r\nContent-Type: text/plain\r\n", "hurry"));
        call.await("SIP/2.0 200");
        assertThat(door.seen)
                .last()
                .isEqualTo(
                        "moved " + door.await(TextEvent.Standalone.class).id().value());
    }

    @Test
    void aGatewaysMessageIsStoredOnceAndAnsweredTheWayItCameAfterARestart() throws Exception {
        String request = message("text/plain;charset=UTF-8", utf8("ayúdame"));
        for (int copy = 0; copy < 2; copy++) {
            call.send(request);
            call.await("SIP/2.0 200");
        }
        assertThat(door.events).hasSize(1);
        TextEvent.Standalone text = door.await(TextEvent.Standalone.class);
        assertThat(text.text()).isEqualTo("ayúdame");
        assertThat(text.from()).hasToString("7195550142");
        door.service.close();
        door.serve();
        String line = "🚑 ".repeat(300);
        door.send(Carrier.MESSAGE, null, text.replyTo(), line);
        String first = call.await("MESSAGE " + CALLER + " ");
        assertThat(call.await("MESSAGE"))
                .as("repeated, and alone, until it is answered")
                .isEqualTo(first);
        StringBuilder bodies = new StringBuilder();
        for (String part = first; ; part = call.await("MESSAGE")) {
            assertThat(part.length()).isLessThanOrEqualTo(1300);
            bodies.append(new String(part.split("\r\n\r\n")[1].getBytes(ISO_8859_1), UTF_8));
            call.accept(part);
            if (bodies.length() >= line.length()) {
                break;
            }
        }
        assertThat(bodies).hasToString(line);
        assertThat(door.await(TextEvent.Delivered.class).refusal()).isNull();
    }

    @Test
    void aMessageThatIsRefusedStillShowsThatSomeoneTried() throws IOException {
        call.send(message("application/im-iscomposing+xml", "<isComposing><state>active</state></isComposing>"));
        call.await("SIP/2.0 200");
        assertThat(door.events).isEmpty();
        call.send(message("application/zip", "PK"));
        assertThat(call.await("SIP/2.0 415")).contains("Accept: text/plain");
        call.send(message("text/plain", "x".repeat(8_001)));
        call.await("SIP/2.0 413");
        assertThat(door.events).hasSize(2).hasOnlyElementsOfType(TextEvent.StandaloneOverLimit.class);
        call.send(message(
                "multipart/mixed;boundary=b",
                "--b\r\n\r\nhis car\r\n--b\r\nContent-Type: video/mp4\r\n\r\n...\r\n--b--"));
        call.await("SIP/2.0 200");
        assertThat(door.await(TextEvent.StandaloneOverLimit.class, 3).empty().id())
                .as("the rules drop a second event with one id")
                .isNotEqualTo(door.await(TextEvent.Standalone.class).id());
    }

    @Test
    void x4_aTextBackLeavesOnTheTrunkAndItsRefusalIsReported() throws Exception {
        door.send(Carrier.MESSAGE, null, null, "Do you need help?");
        String request = DoorInProcess.read(door.trunk);
        assertThat(request).startsWith("MESSAGE sip:+17195550142@127.0.0.2:").endsWith("\r\n\r\nDo you need help?");
        assertThat(RawCall.headers(request, "From").get(0)).startsWith("<sip:+17195550199@");
        door.respond(door.trunk, request, "404 Not Found", "");
        assertThat(door.await(TextEvent.Delivered.class).refusal()).contains("404");
    }
}
