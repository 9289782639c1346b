package org.ringback.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest;
import org.junit.jupiter.api.Test;
import org.ringback.lab.Folders;
import org.ringback.lab.phone.InviteContent;

/** Puts callers' details through the paths that go wrong. {@link OnLab} reads the log after every other test too. */
class LogPrivacyIT extends OnLab {
    private static int post(String path, String body) {
        return api.send(api.request("/api/v1" + path)
                        .POST(HttpRequest.BodyPublishers.ofString(body))
                        .build())
                .statusCode();
    }

    private static void sendToTheFrontDoor(String message) throws IOException {
        byte[] bytes = message.replace("\n", "\r\n").getBytes(UTF_8);
        try (DatagramSocket trunk =
                new DatagramSocket(new InetSocketAddress(lab.wiring().trunk().host(), 0))) {
            trunk.send(new DatagramPacket(
                    bytes, bytes.length, lab.wiring().frontDoor().resolve()));
        }
    }

    @Test
    void theLogHoldsNoCallersDetailsAndNoSecretWhateverComesIn() throws IOException {
        sendToTheFrontDoor("INVITE sip:3035550190@ SIP/9\nFrom: \"DOE, R\" <sip:3035550190\n\n");
        sendToTheFrontDoor(
                "BYE sip:911@127.0.0.1 SIP/2.0\nFrom: \"DOE, R\" <sip:3035550190@lab.invalid>\nCSeq: ELK\n\n");
        lab.ali().file("9705550191", "(970) 555-0191 DOE, R\r12 ELK");
        parties.abandon("9705550191");
        parties.dial("9705550192", InviteContent.ng911("POTS").at("<presence>DOE, R</of 12 ELK ST, 9705550192>"))
                .hangUp();
        parties.call("9705550192", "an incident", call -> call.has("incidentId"));

        assertThat(post("/incidents", "{\"text\": DOE at 12 ELK ST, 3035550190}"))
                .isEqualTo(400);
        assertThat(post("/incidents", "{\"typeCode\": \"DOE\", \"callbackNumber\": \"303555019\"}"))
                .isEqualTo(400);
        assertThat(post("/calls/3035550190/DOE", "{}")).isEqualTo(404);
        assertThat(post("/calls/3035550190/tty", "{\"text\": \"ELK\"}")).isEqualTo(404);

        // The log is written in order, so all of that is in it once a later line is.
        long linesBefore = Folders.read(lab.server().log()).lines().count();
        lab.ali().close();
        try {
            patiently()
                    .until(() -> Folders.read(lab.server().log())
                            .lines()
                            .skip(linesBefore)
                            .anyMatch(line -> line.contains("WARN  ali")));
        } finally {
            lab.ali().start();
        }
        assertTheLogIsPrivate();
    }
}
