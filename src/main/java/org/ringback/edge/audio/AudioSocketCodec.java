package org.ringback.edge.audio;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.nio.ByteOrder;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** AudioSocket's frames: a type byte, a big-endian 16-bit length, and a payload. Samples are little-endian. */
final class AudioSocketCodec extends LengthFieldBasedFrameDecoder {
    private static final int HANG_UP = 0x00;
    private static final int TOKEN = 0x01;
    private static final int AUDIO = 0x10;
    private static final int ERROR = 0xFF;
    private static final int HEADER = 3;

    /** The other frames that matter are a {@link UUID} and a {@code short[]}. */
    enum Signal {
        END
    }

    AudioSocketCodec() {
        super(HEADER + 0xFFFF, 1, 2);
    }

    /** One buffer, because Asterisk gives up on a frame whose parts are over 5 ms apart. */
    static ByteBuf audio(short[] samples) {
        ByteBuf frame =
                Unpooled.buffer(HEADER + 2 * samples.length).writeByte(AUDIO).writeShort(2 * samples.length);
        for (short sample : samples) {
            frame.writeShortLE(sample);
        }
        return frame;
    }

    @Override
    protected @Nullable Object decode(ChannelHandlerContext context, ByteBuf in) throws Exception {
        ByteBuf frame = (ByteBuf) super.decode(context, in);
        if (frame == null) {
            return null;
        }
        try {
            int type = frame.readUnsignedByte();
            int length = frame.readUnsignedShort();
            if (type == AUDIO) {
                short[] samples = new short[length / 2];
                frame.nioBuffer().order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(samples);
                return samples;
            }
            if (type == TOKEN && length == 16) {
                return new UUID(frame.readLong(), frame.readLong());
            }
            // Keys come by AMI, so DTMF frames are passed over with the unknown ones.
            return type == HANG_UP || type == ERROR ? Signal.END : null;
        } finally {
            frame.release();
        }
    }
}
