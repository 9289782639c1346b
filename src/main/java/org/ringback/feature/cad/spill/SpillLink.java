package org.ringback.feature.cad.spill;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One TCP link to the CAD, with one message at a time awaiting its ACK. A position's newer record replaces any that is
 * still waiting, so an outage costs no memory, and ends with what each position should show now.
 */
final class SpillLink {
    private static final Logger LOG = LoggerFactory.getLogger(SpillLink.class);
    private static final Duration AGAIN_AFTER = Duration.ofSeconds(1);
    private static final int TRIES = 2;

    private final Endpoint address;
    private final SpillSettings settings;
    private final EventLoopGroup loop;
    private final Health.Part health;
    /** By position. An erase leaves once the CAD has it. */
    private final Map<String, SpillMessage> latest = new LinkedHashMap<>();

    private final Deque<SpillMessage> waiting = new ArrayDeque<>();
    /** Positions whose latest message the CAD has refused. */
    private final Set<String> refused = new HashSet<>();

    private @Nullable Channel channel;
    private @Nullable Flight flight;
    private boolean silent;

    /** A message that awaits its receipt. */
    private record Flight(SpillMessage message, int tries, Future<?> timer) {}

    SpillLink(Endpoint address, SpillSettings settings, EventLoopGroup loop, Health health) {
        this.address = address;
        this.settings = settings;
        this.loop = loop;
        this.health = health.part("cad spill " + address);
    }

    void connect() {
        long idle = settings.heartbeat() == null ? 0 : settings.heartbeat().toMillis();
        new Bootstrap()
                .group(loop)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 3_000)
                .option(ChannelOption.TCP_NODELAY, true)
                .option(ChannelOption.SO_KEEPALIVE, true)
                .handler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel opened) {
                        opened.pipeline()
                                .addLast(new IdleStateHandler(0, idle, 0, TimeUnit.MILLISECONDS), new Handler());
                    }
                })
                .connect(address.host(), address.port())
                .addListener(attempt -> {
                    if (!attempt.isSuccess()) {
                        reconnect("No link: " + Failure.reason(attempt.cause()) + ".");
                    }
                });
    }

    /** A short call's record still goes out ahead of its erase, unless the link is down. */
    void send(SpillMessage message) {
        boolean erase = message.type() == SpillMessage.ERASE;
        waiting.removeIf(older -> older.position().equals(message.position())
                && (!erase || channel == null || older.type() == SpillMessage.ERASE));
        latest.put(message.position(), message);
        waiting.add(message);
        sendNext();
    }

    /** For a CAD that takes no erase: the position's record is no longer owed. */
    void withdraw(String position) {
        latest.remove(position);
        refused.remove(position);
    }

    private void sendNext() {
        while (channel != null && channel.isWritable() && flight == null && !waiting.isEmpty()) {
            write(channel, waiting.remove(), 1);
        }
    }

    private void write(Channel to, SpillMessage message, int tries) {
        Duration patience = settings.receiptWithin();
        if (patience == null) {
            taken(message);
        } else {
            flight = new Flight(message, tries, after(patience, () -> settle(null)));
        }
        to.writeAndFlush(Unpooled.wrappedBuffer(message.bytes(settings.checkByte())));
    }

    /** @param receipt ACK or NAK, or null if neither came in time */
    private void settle(@Nullable Byte receipt) {
        Flight landed = flight;
        if (landed == null || channel == null) {
            return;
        }
        flight = null;
        landed.timer().cancel(false);
        SpillMessage message = landed.message();
        silent = receipt == null;
        if (receipt != null && receipt == SpillMessage.ACK) {
            taken(message);
        } else if (landed.tries() < TRIES) {
            write(channel, message, landed.tries() + 1);
        } else if (receipt == null) {
            // A receipt names nothing, so a late one would be taken for the next message's. Reconnecting drops any that
            // is late.
            Channel mute = channel;
            channel = null;
            mute.close();
            (message.equals(SpillMessage.HEARTBEAT) ? latest.values() : List.of(message)).forEach(this::oweAgain);
        } else {
            refused.add(message.position());
            health.down("It answers NAK. Check cad.spill.checkByte and positionDigits.");
            after(AGAIN_AFTER, () -> oweAgain(message));
        }
        sendNext();
    }

    private void taken(SpillMessage message) {
        if (message.type() == SpillMessage.ERASE) {
            latest.remove(message.position(), message);
        }
        refused.remove(message.position());
        refused.remove(SpillMessage.HEARTBEAT.position());
        if (refused.isEmpty()) {
            health.up("connected");
        }
    }

    /** It goes to the back, behind the other positions. */
    private void oweAgain(SpillMessage message) {
        if (message.equals(latest.get(message.position())) && !waiting.contains(message)) {
            waiting.add(message);
            sendNext();
        }
    }

    private void reconnect(String why) {
        if (!loop.isShuttingDown()) {
            health.down(why + " Trying again.");
            after(AGAIN_AFTER, this::connect);
        }
    }

    private Future<?> after(Duration delay, Runnable task) {
        return loop.schedule(task, delay.toMillis(), TimeUnit.MILLISECONDS);
    }

    private final class Handler extends SimpleChannelInboundHandler<ByteBuf> {
        @Override
        public void channelActive(ChannelHandlerContext context) {
            channel = context.channel();
            waiting.removeIf(message -> !message.equals(latest.get(message.position())));
            // Only an answer proves that the CAD, and not just its port, is there.
            if (waiting.isEmpty() && settings.heartbeat() != null) {
                waiting.add(SpillMessage.HEARTBEAT);
            } else if (waiting.isEmpty()) {
                health.up("connected");
            }
            sendNext();
        }

        /** Noise may well hold the byte 06, so a receipt counts only where it stands alone. */
        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
            String answer = bytes.toString(ISO_8859_1).replaceAll("[\\x00\\x02\\x03\r\n]", "");
            if (answer.matches("\\x06+|\\x15+")) {
                settle((byte) answer.charAt(0));
            }
        }

        @Override
        public void channelWritabilityChanged(ChannelHandlerContext context) {
            if (!context.channel().isWritable()) {
                health.down("It is not reading what it is sent.");
            }
            loop.execute(SpillLink.this::sendNext);
        }

        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            if (event instanceof IdleStateEvent && flight == null && waiting.isEmpty()) {
                waiting.add(SpillMessage.HEARTBEAT);
                sendNext();
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            boolean lost = channel != null;
            channel = null;
            if (flight != null) {
                flight.timer().cancel(false);
                flight = null;
            }
            if (lost) {
                // The CAD may have restarted, with every screen blank.
                latest.values().forEach(SpillLink.this::oweAgain);
            }
            reconnect(silent ? "It answers neither ACK nor NAK." : "The link was lost.");
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
            if (!(fault instanceof IOException)) {
                LOG.error("The spill to {} failed", address, fault);
            }
            context.close();
        }
    }
}
