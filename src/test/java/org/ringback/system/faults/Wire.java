package org.ringback.system.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Threads;

/** A TCP link on loopback that a test can cut, jam or slow. */
final class Wire implements AutoCloseable {
    enum State {
        WHOLE,
        CUT,
        /** Both ends stay open, and nothing passes. */
        JAMMED,
        SLOW
    }

    private static final Duration LAG = Duration.ofMillis(1200);

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final Endpoint to;
    private volatile State state = State.WHOLE;

    Wire(Endpoint to) throws IOException {
        this.to = to;
        Threads.daemons("wire").newThread(this::accept).start();
    }

    Endpoint address() {
        return new Endpoint("127.0.0.1", listener.getLocalPort());
    }

    /** Connections that have lost bytes to a jam do not survive it. */
    void set(State next) {
        boolean drop = next == State.CUT || state == State.JAMMED;
        state = next;
        if (drop) {
            sockets.forEach(this::drop);
        }
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                join(listener.accept());
            } catch (IOException closed) {
                return;
            }
        }
    }

    private void join(Socket near) {
        sockets.add(near);
        try {
            Socket far = new Socket(to.host(), to.port());
            sockets.add(far);
            Threads.daemons("wire").newThread(() -> pump(near, far)).start();
            Threads.daemons("wire").newThread(() -> pump(far, near)).start();
        } catch (IOException refused) {
            drop(near);
        }
    }

    private void pump(Socket from, Socket into) {
        byte[] buffer = new byte[16_384];
        try {
            into.setTcpNoDelay(true);
            for (int count = from.getInputStream().read(buffer);
                    count > 0 && state != State.CUT;
                    count = from.getInputStream().read(buffer)) {
                if (state == State.SLOW && from.getPort() == to.port()) {
                    Thread.sleep(LAG.toMillis());
                }
                if (state != State.JAMMED) {
                    into.getOutputStream().write(buffer, 0, count);
                }
            }
        } catch (IOException | InterruptedException broken) {
            drop(from);
        }
        drop(from);
        drop(into);
    }

    private void drop(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        set(State.CUT);
    }
}
