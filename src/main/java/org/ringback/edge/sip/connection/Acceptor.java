package org.ringback.edge.sip.connection;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.StandardSocketOptions;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One listening port. The stack spends two threads on each connection that it is given, so it is given none until that
 * has sent something. All but {@link #close} runs on the stack's accepting thread.
 */
final class Acceptor {
    private static final int MOST_SILENT = 2000;
    private static final int BACKLOG = 1024;
    private static final int ACCEPTED_AT_ONCE = 64;
    private static final Duration LOOK_EVERY = Duration.ofSeconds(1);
    private static final Duration REST_AFTER_FAULT = Duration.ofMillis(20);

    /** For each address, oldest first. */
    private final Map<InetAddress, Set<SocketChannel>> silent = new HashMap<>();

    private final Deque<SocketChannel> spoken = new ArrayDeque<>();
    private final String transport;
    private final Connections connections;
    private final Selector selector;
    private final ServerSocketChannel port;
    private int silentCount;
    private Connections.@Nullable Connection lastGiven;

    Acceptor(String transport, InetSocketAddress address, Connections connections) throws IOException {
        this.transport = transport;
        this.connections = connections;
        selector = Selector.open();
        port = ServerSocketChannel.open();
        try {
            port.bind(address, BACKLOG).configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
        } catch (IOException fault) {
            close();
            throw fault;
        }
    }

    /** @throws SocketException only once the port is closed, since the stack never accepts again after one */
    Socket next() throws SocketException {
        if (lastGiven != null) {
            connections.settle(lastGiven);
        }
        while (selector.isOpen()) {
            SocketChannel channel = spoken.poll();
            try {
                if (channel != null) {
                    channel.configureBlocking(true);
                    lastGiven = connections.add(transport, channel);
                    return channel.socket();
                }
                look();
            } catch (IOException | ClosedSelectorException outOfFilesOrClosed) {
                Connections.close(channel);
                LockSupport.parkNanos(REST_AFTER_FAULT.toNanos());
            }
        }
        silent.values().forEach(held -> held.forEach(Connections::close));
        spoken.forEach(Connections::close);
        throw new SocketException("The port is closed");
    }

    private void look() throws IOException {
        selector.select(
                key -> {
                    if (key.channel() instanceof SocketChannel channel) {
                        leaveSilence(channel);
                    }
                },
                LOOK_EVERY.toMillis());
        connections.trim();
        for (int count = 0; count < ACCEPTED_AT_ONCE; count++) {
            SocketChannel channel = port.accept();
            if (channel == null) {
                return;
            }
            admit(channel);
        }
    }

    private void admit(SocketChannel channel) {
        InetAddress from = channel.socket().getInetAddress();
        try {
            if (!connections.admits(from)) {
                // A reset leaves nothing behind in the kernel either.
                channel.setOption(StandardSocketOptions.SO_LINGER, 0).close();
                return;
            }
            channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true)
                    .configureBlocking(false)
                    .register(selector, SelectionKey.OP_READ);
        } catch (IOException | ClosedSelectorException gone) {
            Connections.close(channel);
            return;
        }
        silent.computeIfAbsent(from, any -> new LinkedHashSet<>()).add(channel);
        if (++silentCount > MOST_SILENT) {
            leaveSilence(Collections.max(silent.values(), Comparator.comparingInt(Set::size))
                    .iterator()
                    .next());
        }
    }

    /** To the stack if it has sent anything, or else it is closed. */
    private void leaveSilence(SocketChannel channel) {
        silent.computeIfPresent(channel.socket().getInetAddress(), (from, held) -> {
            held.remove(channel);
            return held.isEmpty() ? null : held;
        });
        silentCount--;
        channel.keyFor(selector).cancel();
        if (hasSent(channel)) {
            spoken.add(channel);
        } else {
            Connections.close(channel);
        }
    }

    private static boolean hasSent(SocketChannel channel) {
        try {
            return channel.socket().getInputStream().available() > 0;
        } catch (IOException reset) {
            return false;
        }
    }

    void close() throws IOException {
        try (port) {
            selector.close();
        }
    }
}
