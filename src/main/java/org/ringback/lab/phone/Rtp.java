package org.ringback.lab.phone;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Arrays;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;
import org.ringback.engine.Threads;
import org.ringback.lab.Wait;
import org.ringback.signal.Pcm;

/** One RTP stream. Every 20 ms it sends what is queued, or silence, and it keeps all that it hears. */
public final class Rtp implements AutoCloseable {
    private static final int HEADER = 12;
    private static final Pattern MEDIA = Pattern.compile("(?s)c=IN IP4 (127\\.[\\d.]+).*m=audio (\\d+)");
    private static final ScheduledExecutorService CLOCK =
            Executors.newSingleThreadScheduledExecutor(Threads.daemons("rtp"));

    private final DatagramChannel socket;
    private final InetSocketAddress local;
    private final Queue<byte[]> keyEvents = new ConcurrentLinkedQueue<>();
    private final Queue<short[]> outgoing = new ConcurrentLinkedQueue<>();
    private final ByteArrayOutputStream heard = new ByteArrayOutputStream();
    private final int source = new Random().nextInt();
    private volatile boolean sendsSilence = true;
    private volatile double echo;
    private volatile G711 codec = G711.PCMU;
    private @Nullable ScheduledFuture<?> ticking;
    private int ticks;
    private int sequence;
    private int keyBeganAt;

    Rtp(String host) {
        try {
            socket = DatagramChannel.open(StandardProtocolFamily.INET).bind(new InetSocketAddress(host, 0));
            socket.configureBlocking(false);
            local = (InetSocketAddress) socket.getLocalAddress();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    String sdp() {
        return """
                v=0
                o=- 1 1 IN IP4 %1$s
                s=-
                c=IN IP4 %1$s
                t=0 0
                m=audio %2$d RTP/AVP %3$d 101
                a=rtpmap:%3$d %4$s/8000
                a=rtpmap:101 telephone-event/8000
                """.formatted(local.getHostString(), local.getPort(), codec.payloadType, codec)
                .replace("\n", "\r\n");
    }

    synchronized void start(String remoteSdp) {
        Matcher media = MEDIA.matcher(remoteSdp);
        if (!media.find()) {
            throw new Failure("The other side's audio is not on loopback");
        }
        InetSocketAddress peer = new InetSocketAddress(media.group(1), Integer.parseInt(media.group(2)));
        if (ticking == null && socket.isOpen()) {
            ticking = CLOCK.scheduleAtFixedRate(() -> tick(peer), 0, Pcm.FRAME_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    /** Choose before answering. */
    public void use(G711 chosen) {
        codec = chosen;
    }

    /** A real phone starts its packets' numbers anywhere. */
    public synchronized void numberFrom(int first) {
        sequence = first;
    }

    public void play(short[] samples) {
        for (int from = 0; from < samples.length; from += Pcm.FRAME) {
            outgoing.add(Arrays.copyOfRange(samples, from, from + Pcm.FRAME));
        }
    }

    /** By RFC 4733: five packets while the key is down, and its end three times over. */
    public void press(char key) {
        for (int step = 1; step <= 8; step++) {
            keyEvents.add(ByteBuffer.allocate(4)
                    .put((byte) "0123456789*#".indexOf(key))
                    .put((byte) (step > 5 ? 0x8A : 0x0A))
                    .putShort((short) (Math.min(step, 6) * Pcm.FRAME))
                    .array());
        }
    }

    /** Plays the samples, and returns when they have gone. */
    public void say(short[] samples) {
        play(samples);
        Wait.untilTrue("the audio to go out", outgoing::isEmpty);
    }

    /** Drops what has yet to be played. */
    public void hush() {
        outgoing.clear();
    }

    /** From now on it sends nothing while there is nothing to say, as many phones do. */
    public void suppressSilence() {
        sendsSilence = false;
    }

    /** From now on it sends back this share of all that it hears, as an analogue line does. */
    public void echo(double gain) {
        echo = gain;
    }

    public short[] heard() {
        byte[] codes = heard.toByteArray();
        short[] samples = new short[codes.length];
        for (int at = 0; at < codes.length; at++) {
            samples[at] = codec.decode(codes[at]);
        }
        return samples;
    }

    public void forgetHeard() {
        heard.reset();
    }

    private synchronized void tick(InetSocketAddress peer) {
        byte[] key = keyEvents.poll();
        short[] frame = key == null ? outgoing.poll() : null;
        ByteBuffer packet = ByteBuffer.allocate(1500);
        try {
            if (key != null) {
                boolean first = ByteBuffer.wrap(key).getShort(2) == Pcm.FRAME;
                keyBeganAt = first ? ticks * Pcm.FRAME : keyBeganAt;
                packet.putShort((short) (first ? 0x80E5 : 0x8065))
                        .putShort((short) sequence++)
                        .putInt(keyBeganAt)
                        .putInt(source);
                socket.send(packet.put(key).flip(), peer);
            } else if (frame != null || sendsSilence) {
                packet.putShort((short) (0x8000 | codec.payloadType))
                        .putShort((short) sequence++)
                        .putInt(ticks * Pcm.FRAME)
                        .putInt(source);
                for (short sample : frame == null ? new short[Pcm.FRAME] : frame) {
                    packet.put(codec.encode(sample));
                }
                socket.send(packet.flip(), peer);
            }
            ticks++;
            while (socket.receive(packet.clear()) != null) {
                if (packet.position() > HEADER && (packet.get(1) & 0x7F) == codec.payloadType) {
                    heard.write(packet.array(), HEADER, packet.position() - HEADER);
                    reflect(packet);
                }
            }
        } catch (IOException closed) {
            close();
        }
    }

    private void reflect(ByteBuffer packet) {
        if (echo > 0) {
            short[] back = new short[packet.position() - HEADER];
            for (int at = 0; at < back.length; at++) {
                back[at] = (short) (echo * codec.decode(packet.get(HEADER + at)));
            }
            play(back);
        }
    }

    @Override
    public synchronized void close() {
        outgoing.clear();
        if (ticking != null) {
            ticking.cancel(false);
        }
        try {
            socket.close();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
