package org.ringback.edge.sip.rtt;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoop;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One call's real-time text, on a UDP port of its own. Its methods may be called on any thread, and none waits. */
public final class RttStream {
    /** Often enough for a firewall, or a border controller that times media, to keep the path open. */
    private static final int KEEP_ALIVE_SECONDS = 15;

    private static final int LARGEST_PACKET = 4096;

    private static final Logger LOG = LoggerFactory.getLogger(RttStream.class);
    private static final SecureRandom RANDOM = new SecureRandom();

    /**
     * The other end.
     *
     * @param listening false while it has the stream on hold
     */
    public record Remote(InetSocketAddress address, RttFormat format, boolean listening) {}

    private final RttReceiver receiver = new RttReceiver();
    private final RttSender sender = new RttSender(RANDOM);
    private final EventLoop loop;
    private final Channel channel;
    private final Predicate<InetAddress> allowed;
    private final Consumer<String> keys;

    private Remote remote;
    /** Where its packets come from, which need not be where it listens. */
    private @Nullable InetSocketAddress heardFrom;

    private boolean sending;
    private boolean awaitingGap;
    private boolean closed;

    /**
     * @param socket bound, and this stream's to close
     * @param allowed the only addresses that text is taken from or sent to
     * @param keys gets what is typed, on the loop
     */
    public RttStream(
            EventLoop loop,
            DatagramChannel socket,
            Remote remote,
            Predicate<InetAddress> allowed,
            Consumer<String> keys) {
        this.loop = loop;
        this.remote = remote;
        this.allowed = allowed;
        this.keys = keys;
        channel = new NioDatagramChannel(socket);
        channel.config().setRecvByteBufAllocator(new FixedRecvByteBufAllocator(LARGEST_PACKET));
        channel.pipeline().addLast(new Reader());
        loop.register(channel).addListener(registered -> {
            Future<?> keepAlive = loop.scheduleAtFixedRate(this::keepAlive, 0, KEEP_ALIVE_SECONDS, TimeUnit.SECONDS);
            channel.closeFuture().addListener(done -> keepAlive.cancel(false));
        });
    }

    /** After a new offer and answer. */
    public void change(Remote now) {
        loop.execute(() -> {
            if (!now.address().equals(remote.address())) {
                heardFrom = null;
            }
            remote = now;
            if (!canSend()) {
                sender.dropWaiting();
            }
        });
    }

    /** Completes with whether all of it went out. RTP has no receipts. */
    public CompletableFuture<Boolean> send(String typed) {
        String text = typed.replaceAll("\\R", String.valueOf(T140.NEW_LINE));
        return CompletableFuture.supplyAsync(() -> queue(text), loop).thenCompose(sent -> sent);
    }

    /** Gives up what still waits behind a gap, and then closes the port. */
    public void close() {
        loop.execute(() -> {
            closed = true;
            deliver(receiver.flush());
            sender.dropWaiting();
            channel.close();
        });
    }

    private void keepAlive() {
        if (!sending) {
            queue(String.valueOf(T140.BYTE_ORDER_MARK));
        }
    }

    private CompletableFuture<Boolean> queue(String text) {
        if (!canSend()) {
            return CompletableFuture.completedFuture(false);
        }
        CompletableFuture<Boolean> sent = sender.add(text);
        if (!sending) {
            transmit();
        }
        return sent;
    }

    private boolean canSend() {
        return !closed && remote.listening() && allowed.test(remote.address().getAddress());
    }

    private void transmit() {
        Optional<RttPacket> packet = canSend() ? sender.next(now(), remote.format()) : Optional.empty();
        sending = packet.isPresent();
        if (sending) {
            channel.writeAndFlush(new DatagramPacket(packet.orElseThrow().write(remote.format()), remote.address()));
            loop.schedule(this::transmit, RttSender.INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    private void deliver(String typed) {
        if (!typed.isEmpty()) {
            keys.accept(typed);
        }
        if (!awaitingGap) {
            receiver.deadline().ifPresent(at -> {
                awaitingGap = true;
                loop.schedule(this::giveUpGap, at - now(), TimeUnit.MILLISECONDS);
            });
        }
    }

    private void giveUpGap() {
        awaitingGap = false;
        deliver(receiver.release(now()));
    }

    /**
     * The address that the other end named always counts, and until it is heard, the first other that is allowed. So
     * a sender that is left over from an earlier call on this port cannot type into this one beside the caller.
     */
    private boolean isCaller(InetSocketAddress from) {
        if (allowed.test(from.getAddress()) && (heardFrom == null || from.equals(remote.address()))) {
            heardFrom = from;
        }
        return from.equals(heardFrom);
    }

    private static long now() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    private final class Reader extends SimpleChannelInboundHandler<DatagramPacket> {
        @Override
        protected void channelRead0(ChannelHandlerContext context, DatagramPacket datagram) {
            // One that fills the buffer was cut short, and so counts as lost.
            if (!closed && datagram.content().readableBytes() < LARGEST_PACKET) {
                RttPacket.read(datagram.content(), remote.format())
                        .filter(packet -> isCaller(datagram.sender()))
                        .ifPresent(packet -> deliver(receiver.receive(packet, now())));
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
            LOG.warn("A packet of real-time text was dropped", fault);
        }
    }
}
