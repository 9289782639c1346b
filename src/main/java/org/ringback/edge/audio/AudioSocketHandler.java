package org.ringback.edge.audio;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringback.signal.Pcm;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Joins a connection to the stream whose token (AudioSocket's UUID) it sends first, and paces what goes out on it. */
final class AudioSocketHandler extends SimpleChannelInboundHandler<Object> {
    private static final Logger LOG = LoggerFactory.getLogger(AudioSocketHandler.class);
    private static final long FRAME_NANOS = TimeUnit.MILLISECONDS.toNanos(Pcm.FRAME_MILLIS);

    private final Function<UUID, Optional<AudioStream>> tokens;
    private @Nullable AudioStream stream;

    AudioSocketHandler(Function<UUID, Optional<AudioStream>> tokens) {
        this.tokens = tokens;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, Object frame) {
        if (stream == null && frame instanceof UUID token) {
            tokens.apply(token).ifPresentOrElse(found -> begin(context, found), context::close);
        } else if (stream != null && frame instanceof short[] samples) {
            stream.received(samples);
        } else if (frame == AudioSocketCodec.Signal.END) {
            context.close();
        }
    }

    private void begin(ChannelHandlerContext context, AudioStream found) {
        stream = found;
        found.connected(context.channel());
        pace(context, found, System.nanoTime());
    }

    /** Asterisk neither paces nor buffers what it gets, and a tap that gets nothing can outlive its call. */
    private void pace(ChannelHandlerContext context, AudioStream source, long due) {
        if (!context.channel().isActive()) {
            return;
        }
        if (!context.channel().isWritable()) {
            // A silent caller sends nothing either, so this is the only sign of a stall.
            LOG.warn("An audio channel stopped taking audio, and was closed");
            context.close();
            return;
        }
        context.writeAndFlush(AudioSocketCodec.audio(source.next()));
        long now = System.nanoTime();
        // After a stall, carry on from now: a burst to catch up would be thrown away.
        long next = (now - due > 2 * FRAME_NANOS ? now : due) + FRAME_NANOS;
        context.executor().schedule(() -> pace(context, source, next), next - now, TimeUnit.NANOSECONDS);
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        if (stream != null) {
            stream.ended();
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
        if (!(fault instanceof IOException)) {
            LOG.error("An audio channel failed", fault);
        }
        context.close();
    }
}
