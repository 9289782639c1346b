package org.ringback.edge.ali;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;

/** Writes a pcap of one direction of a TCP connection over Ethernet, as {@code tcpdump -w} would. */
public final class Capture {
    private static final int HEADERS = 14 + 20 + 20;

    private final ByteBuffer file = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    /** Close to where sequence numbers wrap round. */
    private int sequence = -100;

    public Capture() {
        file.putInt(0xA1B2C3D4)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(65_535)
                .putInt(1);
    }

    public static String frame(int position, String screen) {
        return new String(new AliMessage.Frame('1', position, screen).bytes(), ISO_8859_1);
    }

    public Capture packet(Instant at, String text) {
        // Ethernet pads a short packet, and the padding is not always zeros.
        ByteBuffer packet =
                ByteBuffer.wrap("\u0003".repeat(HEADERS + text.length() + 2).getBytes(ISO_8859_1));
        packet.putShort(12, (short) 0x0800)
                .put(14, (byte) 0x45)
                .putShort(16, (short) (40 + text.length()))
                .put(23, (byte) 6);
        packet.putInt(38, sequence).put(46, (byte) 0x50).put(47, (byte) 0x18).put(HEADERS, text.getBytes(ISO_8859_1));
        file.putInt((int) at.getEpochSecond())
                .putInt(at.getNano() / 1000)
                .putInt(packet.limit())
                .putInt(packet.limit())
                .put(packet);
        sequence += text.length();
        return this;
    }

    /** Forward for bytes that the capture missed, and back for bytes that are sent again. */
    Capture skip(int bytes) {
        sequence += bytes;
        return this;
    }

    public byte[] bytes() {
        return Arrays.copyOf(file.array(), file.position());
    }
}
