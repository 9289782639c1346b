package org.ringback.edge.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Service;
import org.ringback.edge.Damage;
import org.ringback.lab.phone.InviteContent;

class InviteReaderTest {
    private static final String SDP = "v=0\r\no=- 1 1 IN IP4 127.0.0.2\r\ns=\303\205sa\r\nm=audio 4000 RTP/AVP 0\r\n";
    private static final InviteContent CALL =
            InviteContent.ng911("wireless").at(InviteContent.circle(40, -105, 5, "GPS"));

    private static String message(InviteContent offering) {
        return "INVITE " + offering.target() + " SIP/2.0\r\nFrom: \"A, <tel:911>\" <sip:7195550101@x>;tag=1\r\n"
                + String.join("\r\n", offering.headers()) + "\r\nContent-Type:\r\n " + offering.contentType()
                + "\r\n\r\n" + offering.body(SDP);
    }

    private static Invite read(String message) {
        return InviteReader.read(message.getBytes(ISO_8859_1));
    }

    @Test
    void theHeadersAreReadInAllTheirSpellings() {
        Invite invite = read(
                message(
                        CALL.to("urn:service:sos.fire")
                                .header("P-Asserted-Identity: <sip:anonymous@x>, <tel:%2B1-303-555-0102;oli=29>")
                                .header("Geolocation: <https://lis.example/a,b>;inserted-by=x, <sip:lis.example>")
                                .header(
                                        "Call-Info: <urn:nena:uid:callid:abc:x>;purpose=nena-CallId, urn:emergency:uid:incidentid:def:x;purpose=IncidentId")
                                .header(
                                        "Call-Info: <https://data.example/1>;purpose=\"EmergencyCallData.SubscriberInfo\", <https://photo.example>;purpose=icon")));
        assertThat(invite)
                .isEqualTo(new Invite(
                        invite.record(),
                        "urn:service:sos.fire",
                        "urn:nena:uid:callid:abc:x",
                        "urn:emergency:uid:incidentid:def:x",
                        List.of("https://lis.example/a,b", "sip:lis.example"),
                        List.of("https://data.example/1")));
        assertThat(invite.record())
                .extracting(
                        LocationRecord::callbackNumber,
                        LocationRecord::lineInfo,
                        LocationRecord::service,
                        LocationRecord::method)
                .containsExactly(new PhoneNumber("3035550102"), LineInfo.PRISON, Service.WIRELESS, "GPS");
    }

    @Test
    void thePartThatGeolocationNamesComesFirst() {
        String two = message(CALL.at(InviteContent.circle(41, -106, 5, "GPS")))
                .replaceFirst("Content-ID: <place", "Content-ID: <other");
        assertThat(read(two).record().fix().latitude()).isEqualTo(41);
    }

    @Test
    void aBrokenPartSpoilsNoOther() {
        LocationRecord record = read(message(InviteContent.ng911("coin").at("<presence><tuple>")))
                .record();
        assertThat(record.service()).isEqualTo(Service.COIN);
        assertThat(record.callbackNumber()).isEqualTo(new PhoneNumber("7195550101"));
        assertThat(record.problems())
                .singleElement()
                .asString()
                .startsWith("The location could not be read: it is not well-formed");
        assertThat(read(message(InviteContent.ng911("coin").header("Geolocation: <cid:gone>")))
                        .record()
                        .problems())
                .containsExactly("The call names a location, but none came with it.");
    }

    @Test
    void aNestedUnclosedOrMislabelledMultipartIsStillRead() {
        String whole = message(CALL);
        String nested = whole.replace(
                        "Content-Type:\r\n ",
                        "Content-Type: multipart/related; boundary=outer\r\n\r\npreamble\r\n--outer\r\nContent-Type: ")
                + "--outer--\r\n\r\n";
        for (String message : List.of(
                nested,
                whole.replace("\r\n", "\n"),
                whole.substring(0, whole.lastIndexOf("\r\n--")),
                whole.replace("boundary=\"pine", "boundary=\"oak"))) {
            assertThat(read(message).record().fix()).isEqualTo(new Fix(40, -105, 5.0, 95));
            assertThat(Part.of(message.getBytes(ISO_8859_1)).sdp().orElseThrow())
                    .isEqualToNormalizingNewlines(SDP);
        }
    }

    @Test
    void cutJoinedAndScrambledInvitesNeverThrowAndWholeMediaIsAlwaysFound() {
        Random random = new Random(5);
        for (int round = 0; round < 3000; round++) {
            String damaged = Damage.to(message(CALL), random);
            assertThat(read(damaged).record().problems()).hasSizeLessThan(6);
            if (damaged.contains("\r\n\r\n" + SDP)) {
                assertThat(Part.of(damaged.getBytes(ISO_8859_1)).sdp())
                        .as(damaged)
                        .isPresent();
            }
        }
    }
}
