package org.ringback.edge.sip.rtt;

import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Puts blocks in order, fills gaps from redundancy, and marks what is lost (RFC 4103, sections 5.3 and 5.4). */
final class RttReceiver {
    static final int WAIT_MILLIS = 1_000;
    static final int MOST_WAITING = 64;

    /** A long gap is no clearer for having more marks. */
    private static final int MOST_MARKS = 10;
    /** A packet from further back is taken for a sender that has begun its count again. */
    private static final int MOST_LATE = 100;

    private record Waiting(String data, long since) {}

    private final T140 text = new T140();
    /** Blocks beyond a gap, by a sequence number that never wraps. */
    private final NavigableMap<Long, Waiting> waiting = new TreeMap<>();

    private @Nullable RttPacket last;
    private long next;
    /** How many blocks this sender's packets usually hold. */
    private int usualBlocks;

    /** Gives the keys that are now in order, often none. */
    String receive(RttPacket packet, long nowMillis) {
        StringBuilder keys = new StringBuilder();
        int count = packet.blocks().size();
        long newest = next + (short) (packet.sequence() - next);
        if (last == null || last.source() != packet.source() || next - newest > MOST_LATE) {
            keys.append(flush());
            newest = packet.sequence();
            next = newest - count + 1;
            usualBlocks = 0;
        } else if (last.blocks().size() == count) {
            usualBlocks = count;
        }
        last = packet;
        // A sender leaves out only blocks that are empty and too old to repeat.
        for (int back = 0; back < Math.max(count, usualBlocks) && newest - back >= next; back++) {
            if (back < count) {
                waiting.putIfAbsent(
                        newest - back,
                        new Waiting(packet.blocks().get(count - 1 - back).data(), nowMillis));
            } else if (packet.marker()) {
                waiting.putIfAbsent(newest - back, new Waiting("", nowMillis));
            }
        }
        return keys + release(nowMillis);
    }

    /** Gives the keys that are in order, or have waited long enough. */
    String release(long nowMillis) {
        StringBuilder keys = new StringBuilder();
        while (!waiting.isEmpty()) {
            long first = waiting.firstKey();
            if (first > next) {
                if (waiting.size() <= MOST_WAITING && nowMillis < deadline().orElseThrow()) {
                    break;
                }
                keys.append(text.lose((int) Math.min(first - next, MOST_MARKS)));
            }
            keys.append(text.decode(waiting.pollFirstEntry().getValue().data()));
            next = first + 1;
        }
        return keys.toString();
    }

    /** Waits for nothing more. */
    String flush() {
        return release(Long.MAX_VALUE);
    }

    /** When the first gap is given up, if there is one. */
    OptionalLong deadline() {
        return waiting.values().stream()
                .mapToLong(block -> block.since() + WAIT_MILLIS)
                .min();
    }
}
