package org.ringback.edge.ali;

import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;

/** Reads a capture of the ALI link through the same decoder as a live one. */
public final class AliCapture {
    private AliCapture() {}

    /**
     * One of the database's answers.
     *
     * @param at null unless the capture has times
     * @param found false for "no record"
     */
    public record Answer(@Nullable Instant at, AliScreen screen, boolean found) {}

    /**
     * The answers that show a number, in order, with a second link's copies left out.
     *
     * @param file a pcap, or the link's bare bytes
     * @throws Failure if it has none
     */
    public static List<Answer> read(byte[] file, AliLayout layout) {
        List<Timed> frames = new ArrayList<>();
        if (Pcap.isOne(file)) {
            Pcap.streams(file).forEach(stream -> frames.addAll(frames(stream)));
            frames.sort(Comparator.comparing(Timed::at));
        } else {
            frames.addAll(frames(List.of(new Pcap.Segment(Instant.EPOCH, 0, ByteBuffer.wrap(file)))));
        }
        if (frames.isEmpty()) {
            throw new Failure("it holds no ALI answer (STX, a type, two digits, the screen and ETX)");
        }
        List<Answer> answers = new ArrayList<>();
        AliMessage.Frame last = null;
        for (Timed timed : frames) {
            AliMessage.Frame frame = timed.frame();
            AliScreen screen = AliScreen.read(frame.text(), layout);
            boolean untimed = timed.at().equals(Instant.EPOCH);
            if (!frame.isBroadcast() && !screen.numbers().isEmpty() && !(untimed && frame.equals(last))) {
                boolean found = frame.type() != AliMessage.Frame.NO_RECORD && !screen.saysNoRecord();
                answers.add(new Answer(untimed ? null : timed.at(), screen, found));
            }
            last = frame;
        }
        if (answers.isEmpty()) {
            throw new Failure("no screen in it has a phone number where the layout has its first one; see --layout");
        }
        return answers;
    }

    private record Timed(Instant at, AliMessage.Frame frame) {}

    private static List<Timed> frames(List<Pcap.Segment> stream) {
        EmbeddedChannel link = new EmbeddedChannel(new AliDecoder());
        List<Timed> frames = new ArrayList<>();
        int next = stream.get(0).offset();
        for (Pcap.Segment segment : stream) {
            if (segment.offset() > next) {
                // The two sides of a gap must not be read as one screen.
                link.writeInbound(Unpooled.wrappedBuffer(new byte[] {AliMessage.STX, AliMessage.ETX}));
                next = segment.offset();
            }
            int fresh = segment.offset() + segment.bytes().limit() - next;
            if (fresh > 0) {
                link.writeInbound(Unpooled.wrappedBuffer(
                        segment.bytes().slice(segment.bytes().limit() - fresh, fresh)));
                next += fresh;
            }
            for (Object read = link.readInbound(); read != null; read = link.readInbound()) {
                if (read instanceof AliMessage.Frame frame) {
                    frames.add(new Timed(segment.at(), frame));
                }
            }
        }
        link.finishAndReleaseAll();
        return frames;
    }
}
