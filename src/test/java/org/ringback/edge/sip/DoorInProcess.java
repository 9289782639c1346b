package org.ringback.edge.sip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.risk.gate.Permit;
import org.ringback.core.text.TextEvent;
import org.ringback.core.turn.Effect;
import org.ringback.edge.sip.text.TextDoor;
import org.ringback.edge.sip.text.TextService;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Health;
import org.ringback.engine.port.Invites;
import org.ringback.engine.port.TextInbox;
import org.ringback.lab.FreePorts;
import org.ringback.lab.Wait;

/** A front door on real sockets, with a scripted switch behind it and a list in place of the rules. */
final class DoorInProcess implements TextInbox, Invites, AutoCloseable {
    static final String CARRIER = "127.0.0.2";

    final List<TextEvent> events = new CopyOnWriteArrayList<>();
    final List<String> seen = new CopyOnWriteArrayList<>();
    final Endpoint address = FreePorts.on("127.0.0.1");
    final DatagramSocket asterisk = new DatagramSocket(new InetSocketAddress("127.0.0.1", 0));
    final DatagramSocket trunk = new DatagramSocket(new InetSocketAddress(CARRIER, 0));
    final Health health = new Health();

    volatile boolean full;

    /** What each wait for the disk comes to. */
    volatile CompletableFuture<Void> disk = CompletableFuture.completedFuture(null);

    volatile boolean broken;
    TextService service;

    private final TextDoor text;
    private final FrontDoor door;

    DoorInProcess(FrontDoorSettings.Tls tls, int msrpPort) throws IOException {
        asterisk.setSoTimeout(30_000);
        trunk.setSoTimeout(30_000);
        FrontDoorSettings settings = new FrontDoorSettings(
                address,
                new Endpoint("127.0.0.1", asterisk.getLocalPort()),
                List.of(CARRIER),
                tls,
                List.of(),
                Duration.ofSeconds(1),
                new FrontDoorSettings.Text(
                        true,
                        msrpPort,
                        0,
                        6000,
                        9999,
                        List.of("127.0.0.5"),
                        new Endpoint(CARRIER, trunk.getLocalPort()),
                        "719-555-0199"));
        text = new TextDoor(settings);
        door = new FrontDoor(settings, this, text, health);
        serve();
    }

    DoorInProcess() throws IOException {
        this(new FrontDoorSettings.Tls(null, null, null, null), 0);
    }

    void serve() {
        service = text.serve(this, this, health).orElseThrow();
    }

    RawCall call() throws IOException {
        return new RawCall(CARRIER, address);
    }

    <T extends TextEvent> List<T> all(Class<T> kind) {
        return events.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    <T extends TextEvent> T await(Class<T> kind) {
        return await(kind, 1);
    }

    <T extends TextEvent> T await(Class<T> kind, int nth) {
        return Wait.until(
                kind.getSimpleName(), () -> all(kind).stream().skip(nth - 1).findFirst());
    }

    void awaitTyped(String expected) {
        Wait.untilTrue(
                expected,
                () -> events.stream()
                        .map(event -> event instanceof TextEvent.Keys keys
                                ? keys.keys()
                                : event instanceof TextEvent.Lost ? "?" : "")
                        .collect(Collectors.joining())
                        .equals(expected));
    }

    /** Sends a line as the rules would. Only the gate may make a permit, so this one is made behind its back. */
    void send(Carrier carrier, TextSessionId session, String replyTo, String words)
            throws ReflectiveOperationException {
        var permit = Permit.Text.class.getDeclaredConstructor(CallId.class, String.class);
        permit.setAccessible(true);
        service.send(new Effect.SendText(
                permit.newInstance(new CallId("1"), words),
                0,
                carrier,
                session,
                replyTo,
                new PhoneNumber("7195550142")));
    }

    static String read(DatagramSocket socket) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
        socket.receive(packet);
        return new String(packet.getData(), 0, packet.getLength(), UTF_8);
    }

    void write(DatagramSocket from, String message) throws IOException {
        byte[] bytes = message.getBytes(UTF_8);
        from.send(new DatagramPacket(bytes, bytes.length, address.resolve()));
    }

    /** The next message at the switch that starts so. */
    String atSwitch(String start) throws IOException {
        String message = read(asterisk);
        return message.startsWith(start) ? message : atSwitch(start);
    }

    void respond(DatagramSocket from, String request, String status, String sdp) throws IOException {
        String echoed = Stream.of("Via", "Record-Route", "From", "Call-ID", "CSeq")
                .flatMap(name -> RawCall.headers(request, name).stream().map(value -> name + ": " + value + "\r\n"))
                .collect(Collectors.joining());
        String to = RawCall.headers(request, "To").get(0);
        write(
                from,
                "SIP/2.0 " + status + "\r\n" + echoed + "To: " + to + (to.contains("tag=") ? "" : ";tag=switch")
                        + "\r\nContact: <sip:127.0.0.1:" + asterisk.getLocalPort() + ">\r\n" + body(sdp));
    }

    static String body(String sdp) {
        return (sdp.isEmpty() ? "" : "Content-Type: application/sdp\r\n") + "Content-Length: " + sdp.length()
                + "\r\n\r\n" + sdp;
    }

    @Override
    public boolean hasRoom() {
        if (broken) {
            throw new IllegalStateException("A bug, for the test");
        }
        return !full;
    }

    @Override
    public void accept(TextEvent event) {
        events.add(event);
    }

    @Override
    public CompletableFuture<Void> keep(TextEvent event) {
        events.add(event);
        return disk;
    }

    @Override
    public CompletableFuture<Void> keepPicture(TextSessionId session, String mediaType, byte[] content) {
        return keep(new TextEvent.Picture(session, "p", mediaType, content.length));
    }

    @Override
    public void keep(DialogKey dialogKey, byte[] invite) {
        seen.add("kept " + dialogKey.key());
    }

    @Override
    public void moved(String dialog, byte[] request) {
        seen.add("moved " + dialog);
    }

    @Override
    public void refused(DialogKey dialogKey, int status) {
        seen.add("refused " + status);
    }

    @Override
    public void close() {
        service.close();
        door.close();
        asterisk.close();
        trunk.close();
    }
}
