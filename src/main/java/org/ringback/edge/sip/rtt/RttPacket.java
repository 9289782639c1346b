package org.ringback.edge.sip.rtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One RTP packet of text.
 *
 * @param blocks oldest first. The last is new, and the others repeat those of the packets just before.
 */
record RttPacket(boolean marker, int sequence, int timestamp, int source, List<Block> blocks) {
    /** The most that a repeated block's header can say. */
    static final int OLDEST_MILLIS = 0x3FFF;

    private static final int VERSION = 2;
    private static final int HEADER = 12;
    private static final int HIGH_BIT = 0x80;

    /**
     * @param age in milliseconds, before the packet's timestamp
     * @param data UTF-8, as one character for each byte
     */
    record Block(int age, String data) {}

    /** Empty for anything else that comes to the port, such as STUN, RTCP or a packet that is cut short. */
    static Optional<RttPacket> read(ByteBuf datagram, RttFormat format) {
        if (datagram.readableBytes() < HEADER) {
            return Optional.empty();
        }
        ByteBuf in = datagram.slice();
        int flags = in.readUnsignedByte();
        int second = in.readUnsignedByte();
        int type = second & ~HIGH_BIT;
        boolean redundant = format.red() != null && type == format.red();
        if (flags >> 6 != VERSION || (!redundant && type != format.t140())) {
            return Optional.empty();
        }
        int sequence = in.readUnsignedShort();
        int timestamp = in.readInt();
        int source = in.readInt();
        try {
            in.skipBytes(4 * (flags & 0x0F));
            if ((flags & 0x10) != 0) {
                in.skipBytes(4 * in.skipBytes(2).readUnsignedShort());
            }
            if ((flags & 0x20) != 0) {
                in.writerIndex(in.writerIndex() - in.getUnsignedByte(in.writerIndex() - 1));
            }
            List<Block> blocks = redundant ? blocks(in, format.t140()) : List.of(new Block(0, in.toString(ISO_8859_1)));
            return Optional.of(new RttPacket(second >= HIGH_BIT, sequence, timestamp, source, blocks));
        } catch (IndexOutOfBoundsException cutShort) {
            return Optional.empty();
        }
    }

    /** RFC 2198. A block of another type keeps its place, since blocks are numbered by counting back. */
    private static List<Block> blocks(ByteBuf in, int t140) {
        List<Integer> headers = new ArrayList<>();
        while (in.getUnsignedByte(in.readerIndex()) >= HIGH_BIT) {
            headers.add(in.readInt());
        }
        int newType = in.readUnsignedByte();
        List<Block> blocks = new ArrayList<>();
        for (int header : headers) {
            String data = in.readSlice(header & 0x3FF).toString(ISO_8859_1);
            blocks.add(new Block(header >> 10 & OLDEST_MILLIS, (header >> 24 & 0x7F) == t140 ? data : ""));
        }
        blocks.add(new Block(0, newType == t140 ? in.toString(ISO_8859_1) : ""));
        return blocks;
    }

    ByteBuf write(RttFormat format) {
        ByteBuf out = Unpooled.buffer()
                .writeByte(VERSION << 6)
                .writeByte((marker ? HIGH_BIT : 0) | requireNonNullElse(format.red(), format.t140()))
                .writeShort(sequence)
                .writeInt(timestamp)
                .writeInt(source);
        int newest = blocks.size() - 1;
        if (format.red() != null) {
            List<Block> repeated = blocks.subList(0, newest);
            repeated.forEach(block -> out.writeInt((HIGH_BIT | format.t140()) << 24
                    | block.age() << 10
                    | block.data().length()));
            out.writeByte(format.t140());
            repeated.forEach(block -> out.writeCharSequence(block.data(), ISO_8859_1));
        }
        out.writeCharSequence(blocks.get(newest).data(), ISO_8859_1);
        return out;
    }
}
