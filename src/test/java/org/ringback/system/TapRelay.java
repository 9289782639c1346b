package org.ringback.system;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Threads;
import org.ringback.signal.Pcm;

/** Stands between Asterisk's audio channels and Ringback, as a network does, and goes wrong when told to. */
final class TapRelay implements AutoCloseable {
    /** So that a stall backs up in seconds. */
    private static final int BUFFER = 4096;

    private final ServerSocket listener = new ServerSocket();
    private final List<Link> links = new CopyOnWriteArrayList<>();
    private final Endpoint ringback;
    private volatile boolean refusing;

    private interface Traffic {
        void flow() throws IOException, InterruptedException;
    }

    TapRelay(Endpoint ringback) throws IOException {
        this.ringback = ringback;
        listener.setReceiveBufferSize(BUFFER);
        listener.bind(new InetSocketAddress(ringback.host(), 0));
        start(this::accept, () -> {});
    }

    Endpoint address() {
        return new Endpoint(ringback.host(), listener.getLocalPort());
    }

    /** The connections that work, oldest first. */
    List<Link> links() {
        return links.stream().filter(Link::works).toList();
    }

    void refuse(boolean refuse) {
        refusing = refuse;
    }

    private void accept() throws IOException {
        while (true) {
            Link link = new Link(listener.accept());
            if (refusing) {
                link.cut();
            } else {
                start(link::connect, () -> {});
            }
        }
    }

    private static void start(Traffic traffic, Runnable afterwards) {
        Threads.daemons("tap-relay")
                .newThread(() -> {
                    try {
                        traffic.flow();
                    } catch (IOException | InterruptedException ended) {
                        // Either end may leave at any time.
                    } finally {
                        afterwards.run();
                    }
                })
                .start();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        links.forEach(Link::cut);
    }

    final class Link {
        private final Socket asterisk;
        private final Socket server = new Socket();
        private final CountDownLatch over = new CountDownLatch(1);
        private volatile boolean stalled;

        private Link(Socket asterisk) {
            this.asterisk = asterisk;
        }

        /** Nothing passes either way from now on, not even a close. */
        void stall() {
            stalled = true;
        }

        void floodRingback() {
            flood(server, new short[Pcm.FRAME]);
        }

        void floodAsterisk(short[] sound) {
            flood(asterisk, sound);
        }

        void cut() {
            over.countDown();
            try (asterisk) {
                server.close();
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            }
        }

        boolean works() {
            return !stalled && over.getCount() > 0;
        }

        private void connect() throws IOException {
            server.setReceiveBufferSize(BUFFER);
            server.setTcpNoDelay(true);
            asterisk.setTcpNoDelay(true);
            server.connect(ringback.resolve());
            links.add(this);
            start(() -> carry(asterisk, server), this::cut);
            start(() -> carry(server, asterisk), this::cut);
        }

        private void carry(Socket from, Socket to) throws IOException, InterruptedException {
            DataInputStream in = new DataInputStream(from.getInputStream());
            try {
                while (!stalled) {
                    byte type = in.readByte();
                    byte[] payload = new byte[in.readUnsignedShort()];
                    in.readFully(payload);
                    write(to, type, payload);
                }
            } finally {
                if (stalled) {
                    over.await();
                }
            }
        }

        private void flood(Socket to, short[] sound) {
            ByteBuffer payload = ByteBuffer.allocate(2 * Pcm.FRAME).order(ByteOrder.LITTLE_ENDIAN);
            payload.asShortBuffer().put(sound, 0, Pcm.FRAME);
            start(
                    () -> {
                        while (true) {
                            write(to, (byte) 0x10, payload.array());
                        }
                    },
                    this::cut);
        }

        /** Whole frames, so that a flood and the real audio do not break each other's. */
        private static void write(Socket to, byte type, byte[] payload) throws IOException {
            byte[] frame = ByteBuffer.allocate(3 + payload.length)
                    .put(type)
                    .putShort((short) payload.length)
                    .put(payload)
                    .array();
            synchronized (to) {
                to.getOutputStream().write(frame);
            }
        }
    }
}
