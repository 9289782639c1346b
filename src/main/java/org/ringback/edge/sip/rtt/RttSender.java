package org.ringback.edge.sip.rtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.CharBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.random.RandomGenerator;

/** Cuts lines into packets, at the pace that the other end can take, and repeats each block twice. */
final class RttSender {
    /** The least time between packets (RFC 4103, section 5.1). */
    static final int INTERVAL_MILLIS = 300;

    static final int MOST_WAITING = 10_000;

    private static final int REPEATS = 2;
    /** The rate is a mean over any 10 s, and this many packets can fall in them. */
    private static final int PACKETS_IN_TEN_SECONDS = 10_000 / INTERVAL_MILLIS + 1;
    /** Three blocks of so many four-byte characters still fit in one Ethernet frame. */
    private static final int MOST_IN_A_BLOCK = 100;

    private record Sent(long atMillis, String data) {}

    private record Line(CharBuffer left, CompletableFuture<Boolean> sent) {}

    private final Deque<Line> lines = new ArrayDeque<>();
    private final Deque<Sent> recent = new ArrayDeque<>();
    private final int source;
    private final int clockOffset;
    private int sequence;
    private int waiting;
    /** The part of a character that the last packet had no use for. */
    private double credit;

    private boolean idle = true;

    RttSender(RandomGenerator random) {
        source = random.nextInt();
        clockOffset = random.nextInt();
        sequence = random.nextInt(1 << 15);
    }

    /** Completes with true when its last character is in a packet, and with false if it is dropped. */
    CompletableFuture<Boolean> add(String text) {
        if (waiting + text.length() > MOST_WAITING) {
            return CompletableFuture.completedFuture(false);
        }
        Line line = new Line(CharBuffer.wrap(text), new CompletableFuture<>());
        waiting += text.length();
        lines.add(line);
        return line.sent();
    }

    void dropWaiting() {
        List<Line> dropped = List.copyOf(lines);
        lines.clear();
        waiting = 0;
        dropped.forEach(line -> line.sent().complete(false));
    }

    /** To be asked every {@link #INTERVAL_MILLIS}, and no sooner, until it gives nothing. */
    Optional<RttPacket> next(long nowMillis, RttFormat format) {
        if (lines.isEmpty() && recent.stream().allMatch(block -> block.data().isEmpty())) {
            idle = true;
            return Optional.empty();
        }
        List<RttPacket.Block> blocks = new ArrayList<>();
        for (Sent old : recent) {
            if (nowMillis - old.atMillis() <= RttPacket.OLDEST_MILLIS) {
                blocks.add(new RttPacket.Block((int) (nowMillis - old.atMillis()), old.data()));
            }
        }
        String data = new String(take(format.cps()).getBytes(UTF_8), ISO_8859_1);
        blocks.add(new RttPacket.Block(0, data));
        recent.add(new Sent(nowMillis, data));
        // Without redundancy, one empty block still follows the text, so that its loss can be seen.
        while (recent.size() > (format.red() == null ? 1 : REPEATS)) {
            recent.remove();
        }
        boolean first = idle;
        idle = false;
        return Optional.of(new RttPacket(first, sequence++ & 0xFFFF, clockOffset + (int) nowMillis, source, blocks));
    }

    private String take(int cps) {
        credit = credit % 1 + Math.min(MOST_IN_A_BLOCK, cps * 10.0 / PACKETS_IN_TEN_SECONDS);
        StringBuilder block = new StringBuilder();
        while (credit >= 1 && !lines.isEmpty()) {
            CharBuffer left = lines.element().left();
            if (left.hasRemaining()) {
                int character = Character.codePointAt(left, 0);
                left.position(left.position() + Character.charCount(character));
                block.appendCodePoint(character);
                credit--;
            }
            if (!left.hasRemaining()) {
                lines.remove().sent().complete(true);
            }
        }
        waiting -= block.length();
        return block.toString();
    }
}
