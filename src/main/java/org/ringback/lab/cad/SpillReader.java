package org.ringback.lab.cad;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ringback.feature.cad.spill.SpillMessage;

/** The CAD's end of the spill, with two position digits and a check byte. It answers each frame with ACK or NAK. */
final class SpillReader extends ByteToMessageDecoder {
    private static final int LONGEST = 8192;
    private static final Pattern FRAME = Pattern.compile("H|E\\d\\d|[129]\\d\\d.+", Pattern.DOTALL);

    private final Consumer<SpillMessage> screens;
    private final StringBuilder frame = new StringBuilder();
    private int check;
    private boolean inFrame;
    private boolean atCheckByte;

    SpillReader(Consumer<SpillMessage> screens) {
        this.screens = screens;
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        while (in.isReadable()) {
            int next = in.readUnsignedByte();
            if (atCheckByte) {
                atCheckByte = false;
                boolean sound = next == check
                        && frame.length() < LONGEST
                        && FRAME.matcher(frame).matches();
                if (sound && frame.length() > 1) {
                    screens.accept(new SpillMessage(frame.charAt(0), frame.substring(1, 3), frame.substring(3)));
                }
                context.writeAndFlush(Unpooled.wrappedBuffer(new byte[] {sound ? SpillMessage.ACK : SpillMessage.NAK}));
            } else if (next == SpillMessage.STX) {
                frame.setLength(0);
                check = 0;
                inFrame = true;
            } else if (inFrame) {
                check ^= next;
                atCheckByte = next == SpillMessage.ETX;
                inFrame = !atCheckByte;
                if (inFrame && frame.length() < LONGEST) {
                    frame.append((char) next);
                }
            }
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable fault) {
        context.close();
    }
}
