package org.ringback.edge.sip.msrp;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.CorruptedFrameException;
import io.netty.handler.codec.DecoderException;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection, which may carry many sessions. Each frame goes to the one that its To-Path names. */
final class MsrpConnection extends SimpleChannelInboundHandler<Frame> {
    /** A connection that carries no session is closed after this long. */
    static final Duration UNUSED_FOR = Duration.ofSeconds(30);

    private static final Logger LOG = LoggerFactory.getLogger(MsrpConnection.class);
    private static final Pattern SESSION_ID = Pattern.compile("(?i)msrps?://[^/ ]+/([^; ]+)[^ ]*");

    private final Set<MsrpSession> bound = new HashSet<>();
    private final Function<String, Optional<MsrpSession>> sessions;
    private final Channel channel;
    private final boolean secure;

    private Inbound.@Nullable Chunk chunk;
    private @Nullable Future<?> closing;
    private String whyLost = "the provider closed it";

    MsrpConnection(Channel channel, boolean secure, Function<String, Optional<MsrpSession>> sessions) {
        this.channel = channel;
        this.secure = secure;
        this.sessions = sessions;
        closeIfUnused();
    }

    boolean isUnused() {
        return bound.isEmpty();
    }

    void release(MsrpSession session) {
        if (bound.remove(session)) {
            closeIfUnused();
        }
    }

    void close() {
        channel.close();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, Frame frame) {
        Inbound.Chunk reading = chunk;
        if (frame instanceof Frame.Head head) {
            begin(head);
        } else if (reading != null && frame instanceof Frame.Data data) {
            reading.add(data.bytes());
        } else if (reading != null && frame instanceof Frame.End end) {
            chunk = null;
            reading.end(end);
        }
    }

    private void begin(Frame.Head head) {
        Matcher path = SESSION_ID.matcher(head.header("To-Path"));
        MsrpSession session = (path.matches() ? sessions.apply(path.group(1)) : Optional.<MsrpSession>empty())
                .filter(it -> it.isSecure() == secure)
                .orElse(null);
        if (head.isResponse()) {
            // Some peers get a response's paths wrong, and its transaction id is enough.
            (session != null && bound.contains(session) ? List.of(session) : List.copyOf(bound))
                    .forEach(each -> each.answered(head));
        } else if (head.verb().equals("REPORT")) {
            if (session != null && bound.contains(session)) {
                session.reported(head);
            }
        } else if (head.header("From-Path").isEmpty()) {
            throw new CorruptedFrameException("a request had no From-Path");
        } else if (session == null) {
            respond(head, Status.NO_SESSION);
        } else if (!session.bind(channel, head.header("From-Path"))) {
            respond(head, Status.ALREADY_BOUND);
        } else {
            bound.add(session);
            request(head, session);
        }
    }

    private void request(Frame.Head head, MsrpSession session) {
        if (!head.verb().equals("SEND")) {
            respond(head, Status.UNKNOWN_METHOD);
            return;
        }
        Inbound.Chunk begun = session.inbound().begin(head);
        chunk = begun;
        begun.outcome().thenAccept(outcome -> {
            respond(head, outcome.status());
            outcome.report()
                    .ifPresent(total -> channel.writeAndFlush(Frames.successReport(head, session.uri(), total)));
        });
    }

    /** RFC 4975, section 7.1.4. */
    private void respond(Frame.Head request, Status status) {
        String wanted = request.header("Failure-Report");
        if (!wanted.equalsIgnoreCase("no") && !(wanted.equalsIgnoreCase("partial") && status.equals(Status.OK))) {
            channel.writeAndFlush(Frames.response(request, status));
        }
    }

    private void closeIfUnused() {
        if (closing != null) {
            closing.cancel(false);
        }
        closing = channel.eventLoop()
                .schedule(
                        () -> {
                            if (isUnused()) {
                                close();
                            }
                        },
                        UNUSED_FOR.toSeconds(),
                        TimeUnit.SECONDS);
    }

    /** A peer that does not read its answers is not read either, so they cannot pile up. */
    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        channel.config().setAutoRead(channel.isWritable());
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        if (chunk != null) {
            chunk.breakOff();
        }
        requireNonNull(closing).cancel(false);
        bound.forEach(session -> session.unbind(whyLost));
        bound.clear();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
        if (fault instanceof CorruptedFrameException) {
            whyLost = "a frame could not be read, since " + fault.getMessage();
        } else if (fault instanceof IOException || fault instanceof DecoderException) {
            whyLost = "the network broke it";
        } else {
            whyLost = "Ringback met a fault";
            LOG.error("A bug was met on an MSRP connection", fault);
        }
        close();
    }
}
