package org.ringback.edge.audio;

import static java.util.Objects.requireNonNullElse;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.ringback.core.id.CallId;
import org.ringback.core.tty.TtyEvent;
import org.ringback.core.turn.Event;
import org.ringback.engine.AudioChannels;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Audio;

/** Takes Asterisk's AudioSocket connections. All its state belongs to one event loop. */
public final class AudioSocketServer implements Audio, AutoCloseable {
    private static final Duration CONNECT_WITHIN = Duration.ofSeconds(1);
    private static final Duration TOKEN_WITHIN = Duration.ofSeconds(2);
    private static final Duration LEAVE_WITHIN = Duration.ofSeconds(1);
    private static final Duration ATTACH_AGAIN_AFTER = Duration.ofMillis(250);
    /** A quarter of a second of audio, in bytes. */
    private static final int BUFFER = 4096;

    private static final int MOST_WITHOUT_TOKEN = 200;

    private final EventLoopGroup loop = Threads.eventLoop(ThreadName.AUDIO);
    private final Map<CallId, CallAudio> calls = new HashMap<>();
    /** A token is random and good once, so nobody but the switch that was given it can connect. */
    private final Map<UUID, AudioStream> expected = new HashMap<>();

    private final Set<Channel> withoutToken = new LinkedHashSet<>();
    private final AudioChannels switchboard;
    private final Consumer<Event> events;
    private final Endpoint reachAt;

    /** @throws Failure if the port cannot be had */
    public AudioSocketServer(AudioSettings settings, AudioChannels switchboard, Consumer<Event> events) {
        this(settings, switchboard, events, TOKEN_WITHIN);
    }

    AudioSocketServer(AudioSettings settings, AudioChannels switchboard, Consumer<Event> events, Duration tokenWithin) {
        this.switchboard = switchboard;
        this.events = events;
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childOption(ChannelOption.TCP_NODELAY, true)
                // Small buffers, so that a stall shows in seconds and a flood cannot keep the loop from other calls.
                .childOption(ChannelOption.SO_SNDBUF, BUFFER)
                .childOption(ChannelOption.WRITE_BUFFER_WATER_MARK, new WriteBufferWaterMark(BUFFER, 4 * BUFFER))
                .childOption(
                        ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(BUFFER).maxMessagesPerRead(1))
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        awaitToken(channel, tokenWithin);
                        channel.pipeline()
                                .addLast(
                                        new FloodGuard(System::nanoTime),
                                        new AudioSocketCodec(),
                                        new AudioSocketHandler(token -> admit(token, channel)));
                    }
                })
                .bind(settings.listen().resolve())
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            close();
            throw Failure.cannotListen(settings.listen(), "audio.listen", bound.cause());
        }
        int port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
        reachAt = requireNonNullElse(
                settings.reachAt(), new Endpoint(settings.listen().host(), port));
    }

    @Override
    public void listen(CallId call) {
        loop.execute(() -> {
            CallAudio audio = new CallAudio(call, new Connector(), events);
            if (calls.putIfAbsent(call, audio) == null) {
                audio.attach();
            }
        });
    }

    @Override
    public void stopListening(CallId call) {
        loop.execute(() -> Optional.ofNullable(calls.remove(call)).ifPresent(CallAudio::close));
    }

    @Override
    public void sendTty(CallId call, String text) {
        loop.execute(() -> Optional.ofNullable(calls.get(call))
                .ifPresentOrElse(
                        audio -> audio.send(text), () -> events.accept(new TtyEvent.SendingEnded(call, "", false))));
    }

    @Override
    public void stopTty(CallId call) {
        loop.execute(() -> Optional.ofNullable(calls.get(call)).ifPresent(CallAudio::stopSending));
    }

    @Override
    public void close() {
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    /** Asterisk sends its token as it connects, so the one that has waited longest is the least likely to be its. */
    private void awaitToken(Channel channel, Duration within) {
        withoutToken.add(channel);
        after(within, () -> {
            if (withoutToken.remove(channel)) {
                channel.close();
            }
        });
        channel.closeFuture().addListener(closed -> withoutToken.remove(channel));
        if (withoutToken.size() > MOST_WITHOUT_TOKEN) {
            Channel oldest = withoutToken.iterator().next();
            withoutToken.remove(oldest);
            oldest.close();
        }
    }

    private Optional<AudioStream> admit(UUID token, Channel channel) {
        Optional<AudioStream> stream = Optional.ofNullable(expected.remove(token));
        if (stream.isPresent()) {
            withoutToken.remove(channel);
            channel.closeFuture().addListener(closed -> after(LEAVE_WITHIN, () -> switchboard.closeAudio(token)));
        }
        return stream;
    }

    private void after(Duration delay, Runnable task) {
        if (!loop.isShuttingDown()) {
            loop.schedule(task, delay.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    private final class Connector implements CallAudio.Connector {
        @Override
        public void request(CallId call, AudioChannels.Purpose purpose, AudioStream stream) {
            UUID token = UUID.randomUUID();
            expected.put(token, stream);
            after(
                    CONNECT_WITHIN,
                    () -> Optional.ofNullable(expected.remove(token)).ifPresent(AudioStream::ended));
            switchboard.openAudio(call, purpose, reachAt, token);
        }

        @Override
        public void later(Runnable task) {
            after(ATTACH_AGAIN_AFTER, task);
        }
    }
}
