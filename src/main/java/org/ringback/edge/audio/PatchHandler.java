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

/** Joins a connection to the patch whose ticket it shows, and paces what goes out on it. */
final class PatchHandler extends SimpleChannelInboundHandler<Object> {
    private static final Logger LOG = LoggerFactory.getLogger(PatchHandler.class);
    private static final long FRAME_NANOS = TimeUnit.MILLISECONDS.toNanos(Pcm.FRAME_MILLIS);
    private static final int TICKET_WITHIN_SECONDS = 2;

    private final Function<UUID, Optional<Patch>> tickets;
    private @Nullable Patch patch;

    PatchHandler(Function<UUID, Optional<Patch>> tickets) {
        this.tickets = tickets;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        context.executor()
                .schedule(() -> patch == null ? context.close() : null, TICKET_WITHIN_SECONDS, TimeUnit.SECONDS);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, Object frame) {
        if (patch == null && frame instanceof UUID ticket) {
            tickets.apply(ticket).ifPresentOrElse(found -> begin(context, found), context::close);
        } else if (patch != null && frame instanceof short[] samples) {
            patch.received(samples);
        } else if (frame == AudioSocketCodec.Signal.END) {
            context.close();
        }
    }

    private void begin(ChannelHandlerContext context, Patch found) {
        patch = found;
        found.connected(context.channel());
        pace(context, found, System.nanoTime());
    }

    /** Asterisk neither paces nor buffers what it gets, and a tap that gets nothing can outlive its call. */
    private void pace(ChannelHandlerContext context, Patch source, long due) {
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
        if (patch != null) {
            patch.ended();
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
