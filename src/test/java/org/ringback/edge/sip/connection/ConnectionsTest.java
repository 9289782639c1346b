package org.ringback.edge.sip.connection;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.parser.StringMsgParser;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.text.ParseException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.common.Teardown;

class ConnectionsTest {
    private static final String PEER = "127.0.0.2";

    private final Teardown sockets = new Teardown();
    private long now;
    private final Connections connections = new Connections(host -> true, () -> now);
    private ServerSocketChannel door;

    @BeforeEach
    void listen() throws IOException {
        door = sockets.add(ServerSocketChannel.open().bind(new InetSocketAddress("127.0.0.1", 0)));
    }

    @AfterEach
    void close() {
        sockets.close();
    }

    private SocketChannel from(String host) throws IOException {
        sockets.add(SocketChannel.open()).bind(new InetSocketAddress(host, 0)).connect(door.getLocalAddress());
        SocketChannel accepted = sockets.add(door.accept());
        now++;
        connections.settle(connections.add("tcp", accepted));
        return accepted;
    }

    private List<SocketChannel> flood(int count) throws IOException {
        List<SocketChannel> flood = new ArrayList<>();
        while (flood.size() < count) {
            flood.add(from(PEER));
        }
        return flood;
    }

    private void after(Duration time) {
        now += time.toNanos();
        connections.trim();
    }

    /**
     * @param step a CSeq and then, for a response, its status. With "in" it is the peer's within the dialog, and with
     *     "out" Asterisk's.
     */
    private void play(SocketChannel peer, String step) throws ParseException {
        String[] words = step.strip().split(" ");
        boolean out = words[0].equals("out");
        boolean response = words.length > 3;
        String peers = "<sip:caller@x>;tag=peer";
        String asterisks = "<sip:911@x>" + (words[0].equals("new") && !response ? "" : ";tag=asterisk");
        String text = (response
                        ? "SIP/2.0 " + words[3] + " Reason\r\nVia: SIP/2.0/TCP door;branch=z9hG4bKdoor\r\n"
                        : words[2] + " sip:911@x SIP/2.0\r\n")
                + "Via: SIP/2.0/TCP x;branch=z9hG4bK" + words[1] + "\r\nFrom: " + (out ? asterisks : peers) + "\r\nTo: "
                + (out ? peers : asterisks) + "\r\nCall-ID: one\r\nCSeq: " + words[1] + " " + words[2] + "\r\n\r\n";
        if (step.endsWith(" itself")) {
            byte[] own = text.replaceFirst("Via: .*\r\n", "").getBytes(US_ASCII);
            connections.answeredByTheDoor((SIPResponse) new StringMsgParser().parseSIPMessage(own, false, false, null));
            return;
        }
        connections.heard(
                new StringMsgParser().parseSIPMessage(text.getBytes(US_ASCII), false, false, null),
                out == response ? "tcp" : "udp",
                peer.socket().getInetAddress(),
                peer.socket().getPort());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            new 1 INVITE                                                        | 1    | true
            new 1 INVITE                                                        | 2    | false
            new 1 INVITE, new 1 INVITE 180                                      | 600  | true
            new 1 INVITE, new 1 INVITE 200                                      | 1500 | false
            new 1 INVITE, new 1 INVITE 486, in 1 ACK                            | 1    | false
            new 1 INVITE, new 1 INVITE 180, new 1 CANCEL, new 1 CANCEL 200, new 1 INVITE 487 | 1 | false
            new 1 INVITE, new 1 INVITE 200, new 1 CANCEL, new 1 CANCEL 481      | 600  | true
            new 1 INVITE, new 2 INVITE, new 1 INVITE 422, new 2 INVITE 200      | 600  | true
            new 1 INVITE, new 1 INVITE 200, in 2 INVITE, in 2 INVITE 491        | 600  | true
            new 1 INVITE, new 1 INVITE 200, in 2 BYE                            | 1    | true
            new 1 INVITE, new 1 INVITE 200, in 2 BYE, in 2 BYE 200              | 1    | false
            new 1 INVITE, new 1 INVITE 200, out 9 BYE, out 9 BYE 200            | 1    | false
            new 1 INVITE, new 1 INVITE 200 itself                               | 600  | true
            new 1 INVITE, new 1 INVITE 200 itself, in 2 BYE, in 2 BYE 200 itself | 1   | false
            in 5 INVITE, in 5 INVITE 491                                        | 600  | true
            in 5 UPDATE, in 5 UPDATE 481                                        | 1    | false
            new 1 OPTIONS, new 1 OPTIONS 200                                    | 1    | false
            """)
    void aConnectionIsKeptForAsLongAsItCarriesACall(String steps, int minutes, boolean kept) throws Exception {
        SocketChannel peer = from(PEER);
        for (String step : steps.split(",")) {
            play(peer, step);
        }
        now += Duration.ofMinutes(minutes).minusSeconds(10).toNanos();
        // These have carried calls too, and later, so only a call that is up can save it.
        for (SocketChannel other : flood(Connections.MOST_IDLE)) {
            play(other, "new 77 INVITE");
            play(other, "new 77 INVITE 486");
        }
        after(Duration.ofSeconds(10));

        assertThat(peer.isOpen()).isEqualTo(kept);
    }

    @Test
    void aFloodLosesItsOldestAndCostsNeitherItsOwnTrunkNorAnotherPeerNorANewCall() throws Exception {
        SocketChannel trunk = from(PEER);
        play(trunk, "new 1 OPTIONS");
        SocketChannel otherPeers = from("127.0.0.3");
        after(Duration.ofMinutes(1));

        List<SocketChannel> flood = flood(450);
        assertThat(flood.stream().filter(SocketChannel::isOpen)).containsExactlyElementsOf(flood.subList(50, 450));

        now += Duration.ofSeconds(6).toNanos();
        SocketChannel calling = from(PEER);
        assertThat(flood.stream().filter(SocketChannel::isOpen)).containsExactlyElementsOf(flood.subList(352, 450));
        assertThat(List.of(trunk, otherPeers, calling)).allMatch(SocketChannel::isOpen);
    }
}
