package org.ringback.edge.ali;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ringback.engine.Failure;

/** Reads the TCP streams in a file that {@code tcpdump -w} wrote. */
final class Pcap {
    private static final int MICROSECONDS = 0xA1B2C3D4;
    private static final int NANOSECONDS = 0xA1B23C4D;
    private static final int PCAPNG = 0x0A0D0D0A;
    private static final int FILE_HEADER = 24;
    private static final int PACKET_HEADER = 16;
    private static final int TCP = 6;
    private static final int SYN = 0x02;
    private static final int ETHERNET = 1;
    /** The length of the link's header, by link type: BSD loopback, Ethernet, raw IP, and Linux's two for "any". */
    private static final Map<Integer, Integer> LINK_HEADERS = Map.of(0, 4, ETHERNET, 14, 101, 0, 113, 16, 276, 20);

    private final List<List<Segment>> streams = new ArrayList<>();
    private final Map<String, Sender> senders = new HashMap<>();

    private Pcap() {}

    /**
     * One packet's bytes. A stream's segments may overlap, or leave a gap.
     *
     * @param offset from the first that was captured of its stream
     */
    record Segment(Instant at, int offset, ByteBuffer bytes) {}

    private record Sender(int firstSequence, List<Segment> stream) {}

    /** @throws Failure if it is in the newer format */
    static boolean isOne(byte[] file) {
        int magic = file.length < FILE_HEADER ? 0 : ByteBuffer.wrap(file).getInt();
        if (magic == PCAPNG) {
            throw new Failure(
                    "it is a pcapng file. Convert it with `tcpdump -r FILE -w NEW.pcap`, or save it as pcap.");
        }
        return isMagic(magic) || isMagic(Integer.reverseBytes(magic));
    }

    /** Each direction of each connection, in sequence. A last packet that was cut short is left out. */
    static List<List<Segment>> streams(byte[] file) {
        ByteBuffer in = ByteBuffer.wrap(file);
        in.order(isMagic(in.getInt(0)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        long nanosPerUnit = in.getInt(0) == NANOSECONDS ? 1 : 1_000;
        int linkType = in.getInt(20) & 0xFFFF;
        if (!LINK_HEADERS.containsKey(linkType)) {
            throw new Failure("its link type is " + linkType + ". Capture on an Ethernet interface, or with `-i any`.");
        }
        Pcap pcap = new Pcap();
        for (int at = FILE_HEADER; at + PACKET_HEADER <= file.length; ) {
            Instant time =
                    Instant.ofEpochSecond(Integer.toUnsignedLong(in.getInt(at)), in.getInt(at + 4) * nanosPerUnit);
            int length = in.getInt(at + 8);
            at += PACKET_HEADER;
            if (length < 0 || length > file.length - at) {
                break;
            }
            try {
                pcap.packet(time, ByteBuffer.wrap(file, at, length).slice(), linkType);
            } catch (IndexOutOfBoundsException shorterThanItsHeaders) {
                // Whatever it carried now shows as a gap in its stream.
            }
            at += length;
        }
        pcap.streams.forEach(stream -> stream.sort(Comparator.comparingInt(Segment::offset)));
        return pcap.streams;
    }

    private static boolean isMagic(int word) {
        return word == MICROSECONDS || word == NANOSECONDS;
    }

    private void packet(Instant at, ByteBuffer packet, int linkType) {
        boolean vlan = linkType == ETHERNET && packet.getShort(12) == (short) 0x8100;
        int ip = requireNonNull(LINK_HEADERS.get(linkType)) + (vlan ? 4 : 0);
        int version = (packet.get(ip) >> 4) & 0xF;
        if (version == 4 && packet.get(ip + 9) == TCP) {
            // A card that cuts packets up for the kernel may leave the length 0.
            int length = packet.getChar(ip + 2);
            int end = length == 0 ? packet.limit() : ip + length;
            segment(at, packet.slice(ip + 12, 8), packet, ip + 4 * (packet.get(ip) & 0xF), end);
        } else if (version == 6 && packet.get(ip + 6) == TCP) {
            segment(at, packet.slice(ip + 8, 32), packet, ip + 40, ip + 40 + packet.getChar(ip + 4));
        }
    }

    /** @param end where the IP packet does, since Ethernet pads a short one */
    private void segment(Instant at, ByteBuffer hosts, ByteBuffer packet, int tcp, int end) {
        String ends = ISO_8859_1.decode(hosts) + " " + packet.getInt(tcp);
        int sequence = packet.getInt(tcp + 4);
        if ((packet.get(tcp + 13) & SYN) != 0) {
            senders.remove(ends);
            return;
        }
        int from = tcp + 4 * ((packet.get(tcp + 12) >> 4) & 0xF);
        int length = Math.min(end, packet.limit()) - from;
        if (length > 0) {
            Sender sender = senders.computeIfAbsent(ends, key -> new Sender(sequence, new ArrayList<>()));
            if (sender.stream().isEmpty()) {
                streams.add(sender.stream());
            }
            sender.stream().add(new Segment(at, sequence - sender.firstSequence(), packet.slice(from, length)));
        }
    }
}
