package org.ringback.edge.audio;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.function.LongSupplier;
import org.ringback.signal.Pcm;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Closes a connection that sends far more than a call can hold, since one thread listens to every call. */
final class FloodGuard extends ChannelInboundHandlerAdapter {
    private static final Logger LOG = LoggerFactory.getLogger(FloodGuard.class);
    private static final int AUDIO_A_SECOND = 2 * Pcm.RATE;
    private static final double ALLOWED_A_NANOSECOND = 2 * AUDIO_A_SECOND / 1e9;
    /** What has piled up during a pause, here or on the network, arrives at once and is no flood. */
    private static final int BACKLOG = 30 * AUDIO_A_SECOND;

    private final LongSupplier nanos;
    private double allowance = BACKLOG;
    private long updatedAt;

    FloodGuard(LongSupplier nanos) {
        this.nanos = nanos;
        this.updatedAt = nanos.getAsLong();
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf bytes = (ByteBuf) message;
        long now = nanos.getAsLong();
        allowance = Math.min(BACKLOG, allowance + (now - updatedAt) * ALLOWED_A_NANOSECOND) - bytes.readableBytes();
        updatedAt = now;
        if (allowance >= 0) {
            context.fireChannelRead(bytes);
        } else {
            bytes.release();
            LOG.warn("An audio channel sent far more than a call can hold, and was closed");
            context.close();
        }
    }
}
