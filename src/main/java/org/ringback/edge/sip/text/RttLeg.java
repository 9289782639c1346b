package org.ringback.edge.sip.text;

import io.netty.channel.EventLoop;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.List;
import org.ringback.edge.sip.msrp.MsrpSession;
import org.ringback.edge.sip.rtt.RttFormat;
import org.ringback.edge.sip.rtt.RttStream;

/** A session's real-time text: its port, and its place in the SDP. */
final class RttLeg {
    private final String host;
    private final int port;
    private final RttStream stream;

    private volatile TextOffer offer;
    private volatile long heardNanos;

    RttLeg(TextOffer offer, DatagramChannel socket, MediaPorts ports, EventLoop loop, SessionIntake intake) {
        this.offer = offer;
        host = ports.host;
        port = socket.socket().getLocalPort();
        stream = new RttStream(loop, socket, remote(offer), ports::allows, keys -> {
            heardNanos = System.nanoTime();
            intake.typed(keys);
        });
    }

    private static RttStream.Remote remote(TextOffer offer) {
        return new RttStream.Remote(
                offer.address().orElseThrow(), offer.format().orElseThrow(), offer.receives());
    }

    void offered(TextOffer next) {
        offer = next;
        stream.change(remote(next));
    }

    int index() {
        return offer.index();
    }

    /** @param answering false where the door makes the offer, and so asks for both ways again */
    Sdp.Media section(boolean answering) {
        RttFormat format = offer.format().orElseThrow();
        int t140 = format.t140();
        List<String> lines = new ArrayList<>(List.of(
                "m=text " + port + " " + offer.media().protocol() + " "
                        + (format.red() == null ? "" : format.red() + " ") + t140,
                "c=" + Sdp.address(host),
                "a=rtpmap:" + t140 + " t140/1000",
                "a=fmtp:" + t140 + " cps=" + Allowance.KEYS_A_SECOND));
        if (format.red() != null) {
            lines.add("a=rtpmap:" + format.red() + " red/1000");
            lines.add("a=fmtp:" + format.red() + " " + t140 + "/" + t140 + "/" + t140);
        }
        boolean send = !answering || offer.receives();
        boolean receive = !answering || offer.sends();
        lines.add(send && receive ? "a=sendrecv" : send ? "a=sendonly" : receive ? "a=recvonly" : "a=inactive");
        return new Sdp.Media(lines);
    }

    /** When the last key came, or 0. */
    long heardNanos() {
        return heardNanos;
    }

    void send(String keys, MsrpSession.Receipt receipt) {
        stream.send(keys).thenAccept(sent -> {
            if (sent) {
                receipt.taken();
            } else {
                receipt.failed(
                        offer.receives()
                                ? "the text stream is closed or too far behind"
                                : "the caller's phone has text on hold");
            }
        });
    }

    void close() {
        stream.close();
    }
}
