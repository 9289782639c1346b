package org.ringback.edge.ali;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import io.netty.bootstrap.Bootstrap;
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
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One TCP link to the database: kept connected, proved by heartbeats, and rested when it stops answering. */
final class AliLink {
    private static final Logger LOG = LoggerFactory.getLogger(AliLink.class);
    private static final Duration RECONNECT_AFTER = Duration.ofSeconds(1);
    private static final Duration LONGEST_RECEIPT_WAIT = Duration.ofSeconds(5);
    private static final CircuitBreakerConfig BREAKER = CircuitBreakerConfig.custom()
            .slidingWindowSize(3)
            .minimumNumberOfCalls(3)
            .failureRateThreshold(100)
            .permittedNumberOfCallsInHalfOpenState(1)
            .build();

    /** Hears from a link, on its event loop. */
    interface Listener {
        void usable(AliLink link);

        void refused(AliLink link, AliRequest request);

        void received(AliLink link, AliMessage.Frame frame);
    }

    private final Endpoint address;
    private final Duration heartbeat;
    private final EventLoopGroup loop;
    private final Listener listener;
    private final Health.Part health;
    private final CircuitBreaker breaker;
    /** A receipt names nothing, so it belongs to the oldest line that has none. A heartbeat is an empty entry. */
    private final Deque<Optional<AliRequest>> unreceipted = new ArrayDeque<>();

    private @Nullable Channel channel;

    AliLink(Endpoint address, Duration heartbeat, EventLoopGroup loop, Listener listener, Health health) {
        this.address = address;
        this.heartbeat = heartbeat;
        this.loop = loop;
        this.listener = listener;
        this.health = health.part("ali " + address);
        this.breaker = CircuitBreaker.of(address.toString(), BREAKER);
    }

    void connect() {
        new Bootstrap()
                .group(loop)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 3_000)
                .option(ChannelOption.TCP_NODELAY, true)
                .handler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel opened) {
                        opened.pipeline()
                                .addLast(
                                        new IdleStateHandler(heartbeat.toMillis(), 0, 0, TimeUnit.MILLISECONDS),
                                        new AliDecoder(),
                                        new Handler());
                    }
                })
                .connect(address.host(), address.port())
                .addListener(attempt -> {
                    if (!attempt.isSuccess()) {
                        retry("No link: " + Failure.reason(attempt.cause()) + ".");
                    }
                });
    }

    /** Says whether it went out. */
    boolean send(AliRequest request) {
        if (channel != null) {
            unreceipted.add(Optional.of(request));
            write(channel, request.line());
        }
        return channel != null;
    }

    void answered() {
        breaker.onSuccess(0, TimeUnit.MILLISECONDS);
        health.up("connected");
    }

    /** A link that takes requests and answers none may be stuck at the far end, so it is dropped and made again. */
    void unanswered() {
        breaker.onError(0, TimeUnit.MILLISECONDS, new TimeoutException());
        if (breaker.getState() == CircuitBreaker.State.OPEN && channel != null) {
            channel.close();
        }
    }

    /** Some databases send no receipt for a request. */
    void done(AliRequest request) {
        unreceipted.remove(Optional.of(request));
    }

    private void retry(String why) {
        if (!loop.isShuttingDown()) {
            health.down(isFailing() ? "It takes requests but does not answer them." : why + " Trying again.");
            loop.schedule(this::connect, RECONNECT_AFTER.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    private boolean isFailing() {
        return breaker.getState() != CircuitBreaker.State.CLOSED;
    }

    private static void write(Channel to, String line) {
        to.writeAndFlush(Unpooled.copiedBuffer(line + "\r", US_ASCII));
    }

    private final class Handler extends SimpleChannelInboundHandler<AliMessage> {
        private long messages;

        @Override
        public void channelActive(ChannelHandlerContext context) {
            channel = context.channel();
            if (breaker.getState() == CircuitBreaker.State.OPEN) {
                breaker.transitionToHalfOpenState();
            } else if (!isFailing()) {
                health.up("connected");
            }
            listener.usable(AliLink.this);
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, AliMessage message) {
            messages++;
            if (message instanceof AliMessage.Frame frame) {
                if (frame.isBroadcast()) {
                    LOG.info("ALI at {} sent a broadcast of type {}", address, frame.type());
                } else {
                    listener.received(AliLink.this, frame);
                }
            } else if (!unreceipted.isEmpty()) {
                unreceipted
                        .remove()
                        .filter(request -> message == AliMessage.Receipt.NAK)
                        .ifPresent(request -> listener.refused(AliLink.this, request));
            }
        }

        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            if (event instanceof IdleStateEvent) {
                long before = messages;
                unreceipted.add(Optional.empty());
                write(context.channel(), AliRequest.HEARTBEAT);
                long wait = Math.min(heartbeat.toMillis(), LONGEST_RECEIPT_WAIT.toMillis());
                context.executor()
                        .schedule(() -> messages == before ? context.close() : null, wait, TimeUnit.MILLISECONDS);
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            channel = null;
            unreceipted.clear();
            retry("The link was lost.");
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
            if (!(fault instanceof IOException)) {
                LOG.error("The ALI link to {} failed", address, fault);
            }
            context.close();
        }
    }
}
