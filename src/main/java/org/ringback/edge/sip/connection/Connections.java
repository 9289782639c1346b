package org.ringback.edge.sip.connection;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The connections that the stack has been given. Those that carry no call are bounded, by closing some and never by
 * making a new one wait. New ones are counted apart, so a flood of either kind cannot push out the other.
 */
public final class Connections {
    static final int MOST_IDLE = 100;
    static final int MOST_NEW = 400;

    /** Time for a TLS handshake and a first message. */
    static final Duration NEW_FOR = Duration.ofSeconds(5);

    private static final Duration WARN_EVERY = Duration.ofMinutes(1);
    private static final Logger LOG = LoggerFactory.getLogger(Connections.class);

    private final Map<Key, Connection> open = new HashMap<>();
    private final Map<String, Long> warnedAt = new HashMap<>();
    private final Dialogs<Connection> dialogs = new Dialogs<>();
    private final Predicate<InetAddress> listed;
    private final LongSupplier nanos;

    private record Key(String transport, InetAddress host, int port) {}

    /** The most that a connection has been used for. */
    private enum Use {
        NOTHING,
        MESSAGES,
        CALLS
    }

    /** One of them. Its fields are guarded by the whole. */
    static final class Connection {
        private final SocketChannel channel;
        private final Key key;
        private final long openedAt;
        private long usedAt;
        private Use use = Use.NOTHING;
        private boolean settled;

        private Connection(SocketChannel channel, Key key, long now) {
            this.channel = channel;
            this.key = key;
            openedAt = now;
            usedAt = now;
        }
    }

    public Connections(Predicate<InetAddress> listed, LongSupplier nanos) {
        this.listed = listed;
        this.nanos = nanos;
    }

    boolean admits(InetAddress host) {
        boolean admitted = listed.test(host);
        if (!admitted) {
            warn("The front door refused a connection from {}, which is not in frontDoor.peers", host);
        }
        return admitted;
    }

    synchronized Connection add(String transport, SocketChannel channel) {
        Key key = new Key(
                transport, channel.socket().getInetAddress(), channel.socket().getPort());
        Connection added = new Connection(channel, key, nanos.getAsLong());
        open.put(key, added);
        return added;
    }

    /** It may be closed from now on. The stack stops accepting for good if one closes while it is taking it over. */
    synchronized void settle(Connection connection) {
        connection.settled = true;
        trim();
    }

    /** Every message that comes to the door, by any transport, before it is passed on. */
    public synchronized void heard(SIPMessage message, String transport, InetAddress host, int port) {
        long now = nanos.getAsLong();
        Connection from = open.get(new Key(transport, host, port));
        if (message instanceof SIPResponse response) {
            dialogs.answered(response, 1).forEach(carrier -> carrier.usedAt = now);
        }
        if (from != null) {
            boolean ofACall = message instanceof SIPRequest request && dialogs.requested(request, from, now);
            from.use = ofACall || from.use == Use.CALLS ? Use.CALLS : Use.MESSAGES;
            from.usedAt = now;
        }
    }

    /** The door itself answers a call that has only text, and that connection then carries a call too. */
    public synchronized void answeredByTheDoor(SIPResponse response) {
        long now = nanos.getAsLong();
        dialogs.answered(response, 0).forEach(carrier -> carrier.usedAt = now);
    }

    synchronized void trim() {
        long now = nanos.getAsLong();
        open.values().removeIf(connection -> !connection.channel.isOpen());
        if (open.size() <= MOST_IDLE) {
            return;
        }
        Set<Connection> carrying = dialogs.carriers(now, connection -> connection.channel.isOpen());
        List<Connection> fresh = new ArrayList<>();
        List<Connection> idle = new ArrayList<>();
        for (Connection connection : open.values()) {
            if (connection.settled && !carrying.contains(connection)) {
                boolean isNew = connection.use != Use.CALLS && now - connection.openedAt < NEW_FOR.toNanos();
                (isNew ? fresh : idle).add(connection);
            }
        }
        Comparator<Connection> longestUnused = Comparator.comparingLong(connection -> connection.usedAt - now);
        closeBeyond(MOST_NEW, fresh, longestUnused);
        closeBeyond(
                MOST_IDLE,
                idle,
                Comparator.comparing((Connection connection) -> connection.use).thenComparing(longestUnused));
    }

    /** The address that holds the most loses one first, so no peer's connections cost another's. */
    private void closeBeyond(int most, List<Connection> among, Comparator<Connection> order) {
        Map<InetAddress, Integer> held = new HashMap<>();
        among.forEach(connection -> held.merge(connection.key.host, 1, Integer::sum));
        Comparator<Connection> ofTheBusiest =
                Comparator.comparingInt(connection -> -held.getOrDefault(connection.key.host, 0));
        while (among.size() > most) {
            Connection spare = Collections.min(among, ofTheBusiest.thenComparing(order));
            among.remove(spare);
            held.merge(spare.key.host, -1, Integer::sum);
            open.remove(spare.key);
            close(spare.channel);
            warn(
                    "The front door has too many connections that carry no call, and is closing some from {}",
                    spare.key.host);
        }
    }

    private synchronized void warn(String message, InetAddress host) {
        long now = nanos.getAsLong();
        Long last = warnedAt.get(message);
        if (last == null || now - last > WARN_EVERY.toNanos()) {
            warnedAt.put(message, now);
            LOG.warn(message, host.getHostAddress());
        }
    }

    static void close(@Nullable SocketChannel channel) {
        try {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException fault) {
            LOG.debug("A connection did not close cleanly", fault);
        }
    }
}
