package org.ringback.edge.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.stream.Stream;
import org.ringback.fuzz.Fuzzer;
import org.ringback.lab.phone.InviteContent;

/** An INVITE: its headers, its parts and its media description. */
public final class MultipartFuzzer implements Fuzzer {
    @Override
    public List<byte[]> seeds() {
        InviteContent call = InviteContent.ng911("wireless")
                .at("<presence/>")
                .header("P-Asserted-Identity: \"A, B\" <sip:anonymous@x>, <tel:%2B1-303-555-0102;oli=29>")
                .header("Geolocation: <https://lis.example/a,b>;inserted-by=x")
                .header("Call-Info: <urn:nena:uid:callid:abc:x>;purpose=nena-CallId");
        String head = "INVITE urn:service:sos SIP/2.0\r\nf: <sip:7195550101@x>;tag=1\r\n";
        String body = "Content-Type:\r\n " + call.contentType() + "\r\n\r\n" + call.body("v=0\r\ns=-\r\n");
        return Stream.of(
                        head + String.join("\r\n", call.headers()) + "\r\n" + body,
                        head + "c: multipart/mixed\r\n\r\n--outer\r\n" + body + "\r\n--outer--\r\n",
                        head + "c: application/sdp\r\nContent-Transfer-Encoding: base64\r\n\r\ndj0wDQpzPS0NCg==")
                .map(message -> message.getBytes(ISO_8859_1))
                .toList();
    }

    @Override
    public void read(byte[] input) {
        InviteReader.read(input);
        InviteReader.transfer(input);
        Part.of(input).sdp();
    }
}
