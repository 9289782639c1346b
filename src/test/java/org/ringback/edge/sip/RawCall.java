package org.ringback.edge.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ringback.engine.Endpoint;
import org.ringback.lab.phone.InviteContent;

/** A carrier's side of one call, written by hand so that it shares no code with the front door. */
final class RawCall implements AutoCloseable {
    static final String SDP =
            "v=0\r\no=- 1 1 IN IP4 127.0.0.2\r\ns=-\r\nc=IN IP4 127.0.0.2\r\nt=0 0\r\nm=audio 9 RTP/AVP 0\r\n";

    final List<String> received = new ArrayList<>();

    /** The media offer. */
    String sdp = SDP;

    private final String id = UUID.randomUUID().toString();
    private final String transport;
    private final String here;
    private final Socket stream;
    private final DatagramSocket datagrams;
    private String from;
    private String to;
    private String target;
    private String routes = "";
    private int sequence;

    RawCall(String transport, Socket stream) throws IOException {
        this.transport = transport;
        this.stream = stream;
        this.datagrams = null;
        here = "127.0.0.2:9";
        stream.setSoTimeout(30_000);
    }

    RawCall(String host, Endpoint door) throws IOException {
        transport = "UDP";
        stream = null;
        datagrams = new DatagramSocket(new InetSocketAddress(host, 0));
        datagrams.connect(door.resolve());
        datagrams.setSoTimeout(30_000);
        here = host + ":" + datagrams.getLocalPort();
    }

    static List<String> headers(String message, String name) {
        return Pattern.compile("(?im)^" + name + ": *(.*?)\r?$")
                .matcher(message.split("\r\n\r\n")[0])
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    String invite(String caller, InviteContent offering) {
        from = "<" + caller + ">;tag=carrier";
        to = "<" + offering.target() + ">";
        target = offering.target();
        return request("INVITE", offering);
    }

    String request(String method, InviteContent offering) {
        String body = offering == null ? "" : offering.body(sdp);
        String extra = offering == null
                ? ""
                : offering.headers().stream().map(line -> line + "\r\n").collect(joining()) + "Content-Type: "
                        + offering.contentType() + "\r\n";
        return request(method, extra, body);
    }

    String request(String method, String extra, String body) {
        sequence += method.equals("ACK") ? 0 : 1;
        return ("%s %s SIP/2.0\r\nVia: SIP/2.0/%s %s;branch=z9hG4bK%s\r\nMax-Forwards: 70\r\n%sFrom: %s\r\nTo: %s\r\nCall-ID: %s\r\nCSeq: %d %1$s\r\n"
                        + "Contact: <%s:carrier@%4$s;transport=%3$s>\r\n%sContent-Length: %d\r\n\r\n%s")
                .formatted(
                        method,
                        target,
                        transport,
                        here,
                        UUID.randomUUID(),
                        routes,
                        from,
                        to,
                        id,
                        sequence,
                        transport.equals("TLS") ? "sips" : "sip",
                        extra,
                        body.length(),
                        body);
    }

    void send(String message) throws IOException {
        byte[] bytes = message.getBytes(ISO_8859_1);
        if (stream == null) {
            datagrams.send(new DatagramPacket(bytes, bytes.length));
        } else {
            stream.getOutputStream().write(bytes);
        }
    }

    /** Waits for the 200 to an INVITE, learns the dialog from it, and acknowledges it. Gives that 200. */
    String confirm() throws IOException {
        String answer = await("SIP/2.0 200");
        to = headers(answer, "To").get(0);
        target = headers(answer, "Contact").get(0).replaceAll(".*<|>.*", "");
        routes = Stream.of(String.join(",", headers(answer, "Record-Route")).split(","))
                .filter(route -> !route.isEmpty())
                .map(route -> "Route: " + route + "\r\n")
                .reduce("", (later, earlier) -> earlier + later);
        send(request("ACK", null));
        return answer;
    }

    void accept(String request) throws IOException {
        send("SIP/2.0 200 OK\r\n"
                + Stream.of("Via", "From", "To", "Call-ID", "CSeq")
                        .flatMap(name -> headers(request, name).stream().map(value -> name + ": " + value + "\r\n"))
                        .collect(joining())
                + "Content-Length: 0\r\n\r\n");
    }

    /** The next message that starts so. A refusal that was not asked for fails the test. */
    String await(String start) throws IOException {
        while (true) {
            String message = read();
            received.add(message);
            if (message.startsWith(start)) {
                return message;
            }
            assertThat(message).doesNotMatch("(?s)SIP/2.0 [3-6].*");
        }
    }

    private String read() throws IOException {
        if (stream == null) {
            DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
            datagrams.receive(packet);
            return new String(packet.getData(), 0, packet.getLength(), ISO_8859_1);
        }
        StringBuilder head = new StringBuilder();
        while (!head.toString().endsWith("\r\n\r\n")) {
            int next = stream.getInputStream().read();
            if (next < 0) {
                throw new IOException("The door closed the connection");
            }
            head.append((char) next);
        }
        return head
                + new String(
                        stream.getInputStream()
                                .readNBytes(Integer.parseInt(headers(head.toString(), "Content-Length")
                                        .get(0))),
                        ISO_8859_1);
    }

    @Override
    public void close() throws IOException {
        if (stream == null) {
            datagrams.close();
        } else {
            stream.close();
        }
    }
}
