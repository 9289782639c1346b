package org.ringback.edge.ali;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds receipts and frames in the database's bytes. Each STX starts afresh, so no damage reaches the next frame. A
 * frame that is cut off or too long comes out with no text, since part of a screen can read as a wrong address.
 */
final class AliDecoder extends ByteToMessageDecoder {
    /** Five times the longest screen known. */
    static final int LONGEST = 4096;

    private static final Pattern HEADER = Pattern.compile("(.)(\\d\\d)(.*)", Pattern.DOTALL);

    private final StringBuilder frame = new StringBuilder();
    private boolean inFrame;

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        while (in.isReadable()) {
            int next = in.readUnsignedByte();
            if (next == AliMessage.STX || next == AliMessage.ETX) {
                finish(next == AliMessage.ETX && frame.length() <= LONGEST, out);
                inFrame = next == AliMessage.STX;
            } else if (inFrame) {
                if (frame.length() <= LONGEST) {
                    frame.append((char) next);
                }
            } else if (next == AliMessage.Receipt.ACK.code) {
                out.add(AliMessage.Receipt.ACK);
            } else if (next == AliMessage.Receipt.NAK.code) {
                out.add(AliMessage.Receipt.NAK);
            }
        }
    }

    private void finish(boolean whole, List<Object> out) {
        Matcher header = HEADER.matcher(frame);
        if (header.matches()) {
            out.add(new AliMessage.Frame(
                    header.group(1).charAt(0), Integer.parseInt(header.group(2)), whole ? header.group(3) : ""));
        }
        frame.setLength(0);
    }
}
