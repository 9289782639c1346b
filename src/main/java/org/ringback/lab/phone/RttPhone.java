package org.ringback.lab.phone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;
import org.ringback.engine.Threads;
import org.ringback.lab.Wait;

/** A caller's end of real-time text (RFC 4103). It shares no code with the front door, so that it can judge it. */
public final class RttPhone implements AutoCloseable {
    private static final int RED = 100;
    private static final int T140 = 98;
    private static final int HEADER = 12;
    private static final Duration KEY = Duration.ofMillis(150);
    private static final Pattern ANSWER = Pattern.compile("(?s)m=text ([1-9]\\d*) .*?c=IN IP4 (127[.\\d]+)");

    private final DatagramSocket socket;
    private final String host;
    private volatile String heard = "";
    private @Nullable InetSocketAddress peer;
    private byte[] old = {};
    private byte[] older = {};
    private int sequence;

    public RttPhone(String host) {
        this.host = host;
        try {
            socket = new DatagramSocket(new InetSocketAddress(host, 0));
        } catch (IOException fault) {
            throw new Failure("A scripted phone has no port for text", fault);
        }
        Threads.daemons("rtt-phone").newThread(this::read).start();
    }

    /** Text beside a voice call's audio. */
    public String offer(String sdp) {
        return sdp
                + "m=text %d RTP/AVP %d %d\r\nc=IN IP4 %s\r\na=rtpmap:%3$d t140/1000\r\na=rtpmap:%2$d red/1000\r\n"
                        .formatted(socket.getLocalPort(), RED, T140, host)
                + "a=fmtp:%d %d/%2$d/%2$d\r\n".formatted(RED, T140);
    }

    public String offerAlone(String sdp) {
        return offer(sdp.split("m=audio", 2)[0]);
    }

    public synchronized void connect(String answer) {
        Matcher text = ANSWER.matcher(answer);
        if (!text.find()) {
            throw new Failure("The answer has no real-time text on loopback");
        }
        peer = new InetSocketAddress(text.group(2), Integer.parseInt(text.group(1)));
    }

    /** A key at a time, as a quick typist would. */
    public void type(String keys) {
        keys.codePoints().forEach(key -> {
            send(Character.toString(key));
            Wait.pause(KEY);
        });
        send("");
        send("");
    }

    /** One packet, which repeats the two blocks before it. */
    public synchronized void send(String block) {
        byte[] data = block.getBytes(UTF_8);
        ByteBuffer packet = ByteBuffer.allocate(HEADER + 9 + older.length + old.length + data.length)
                .put((byte) 0x80)
                .put((byte) RED)
                .putShort((short) sequence)
                .putInt(300 * sequence)
                .putInt(socket.getLocalPort())
                .putInt((0x80 | T140) << 24 | 600 << 10 | older.length)
                .putInt((0x80 | T140) << 24 | 300 << 10 | old.length)
                .put((byte) T140)
                .put(older)
                .put(old)
                .put(data);
        lose(block);
        try {
            socket.send(new DatagramPacket(packet.array(), packet.capacity(), requireNonNull(peer)));
        } catch (IOException fault) {
            throw new Failure("A scripted phone cannot type", fault);
        }
    }

    /** A packet that never arrives. */
    public synchronized void lose(String block) {
        older = old;
        old = block.getBytes(UTF_8);
        sequence++;
    }

    /** All that it has been sent, with a line feed for each new line. */
    public String heard() {
        return heard;
    }

    private void read() {
        StringBuilder all = new StringBuilder();
        DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
        try {
            while (true) {
                socket.receive(packet);
                ByteBuffer payload = ByteBuffer.wrap(packet.getData(), HEADER, packet.getLength() - HEADER);
                int repeated = 0;
                while (payload.get(payload.position()) < 0) {
                    repeated += payload.getInt() & 0x3FF;
                }
                all.append(UTF_8.decode(payload.position(payload.position() + 1 + repeated)));
                heard = all.toString().replace("\uFEFF", "").replace((char) 0x2028, '\n');
            }
        } catch (IOException closed) {
            // What was heard until now stays.
        }
    }

    @Override
    public void close() {
        socket.close();
    }
}
