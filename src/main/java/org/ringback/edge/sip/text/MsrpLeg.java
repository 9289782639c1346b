package org.ringback.edge.sip.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.EventLoop;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.ringback.edge.sip.Part;
import org.ringback.edge.sip.msrp.Message;
import org.ringback.edge.sip.msrp.MsrpServer;
import org.ringback.edge.sip.msrp.MsrpSession;
import org.ringback.edge.sip.msrp.Status;
import org.ringback.engine.Endpoint;

/** A session's MSRP: its place in the SDP, and the wait for the provider to connect. */
final class MsrpLeg implements MsrpSession.Listener {
    static final Duration CONNECT_WITHIN = Duration.ofSeconds(30);
    /** Time to connect again, with or without a new offer, or for the BYE that follows an orderly close. */
    static final Duration RECONNECT_WITHIN = Duration.ofSeconds(10);

    private static final String TYPES = "text/plain multipart/mixed multipart/alternative " + Contents.COMPOSING + " "
            + String.join(" ", Contents.PICTURES);

    private final MediaPorts ports;
    private final EventLoop loop;
    private final SessionIntake intake;
    private final BiConsumer<MsrpLeg, String> whenBroken;
    private final MsrpSession session;

    private volatile TextOffer offer;
    private volatile long heardNanos;
    private boolean connected;
    private @Nullable Future<?> giveUp;

    MsrpLeg(
            TextOffer offer,
            MediaPorts ports,
            EventLoop loop,
            SessionIntake intake,
            BiConsumer<MsrpLeg, String> whenBroken) {
        this.offer = offer;
        this.ports = ports;
        this.loop = loop;
        this.intake = intake;
        this.whenBroken = whenBroken;
        session = ports.msrp.open(offer.isOverTls(), this);
    }

    /** Another path is another session, as when the provider has failed over. */
    boolean continuesIn(TextOffer next) {
        return next.isOverTls() == offer.isOverTls() && next.value("a=path:").equals(offer.value("a=path:"));
    }

    void offered(TextOffer next) {
        offer = next;
        loop.execute(() -> awaitConnection(CONNECT_WITHIN, "the provider did not open its connection"));
    }

    int index() {
        return offer.index();
    }

    Sdp.Media section() {
        Endpoint address = ports.msrp.address(offer.isOverTls()).orElseThrow();
        return new Sdp.Media(List.of(
                "m=message " + address.port() + " " + offer.media().protocol() + " *",
                "c=" + Sdp.address(address.host()),
                "a=accept-types:" + TYPES + " message/cpim",
                "a=accept-wrapped-types:" + TYPES,
                "a=max-size:" + MsrpServer.LARGEST_MESSAGE,
                "a=path:" + session.uri(),
                "a=setup:passive",
                "a=sendrecv"));
    }

    /** When the last message came, or 0. */
    long heardNanos() {
        return heardNanos;
    }

    void send(String text, MsrpSession.Receipt receipt) {
        String type = "text/plain;charset=UTF-8";
        String body = new String(text.getBytes(UTF_8), ISO_8859_1);
        // RFC 3862 wants both parties named, and the session already says who they are.
        String cpim = "From: <sip:anonymous@anonymous.invalid>\r\nTo: <sip:anonymous@anonymous.invalid>\r\nDateTime: "
                + Instant.now().truncatedTo(ChronoUnit.SECONDS) + "\r\n\r\nContent-Type: " + type + "\r\n\r\n";
        session.send(offer.wantsCpim() ? new Message("message/cpim", cpim + body) : new Message(type, body), receipt);
    }

    void close() {
        session.close();
        loop.execute(this::stopWaiting);
    }

    @Override
    public CompletableFuture<Status> received(Message message) {
        heardNanos = System.nanoTime();
        return intake.message(part(message));
    }

    @Override
    public void cutShort(Message start) {
        intake.cutShort(part(start));
    }

    @Override
    public void refused(String what) {
        intake.refused(what);
    }

    @Override
    public void connected() {
        connected = true;
        stopWaiting();
    }

    @Override
    public void disconnected(String why) {
        connected = false;
        awaitConnection(RECONNECT_WITHIN, "its connection was lost: " + why);
    }

    private void awaitConnection(Duration within, String otherwise) {
        stopWaiting();
        if (!connected) {
            giveUp = loop.schedule(() -> whenBroken.accept(this, otherwise), within.toSeconds(), TimeUnit.SECONDS);
        }
    }

    private void stopWaiting() {
        if (giveUp != null) {
            giveUp.cancel(false);
        }
    }

    private static Part part(Message message) {
        return new Part(List.of("Content-Type: " + message.type()), message.body());
    }
}
