package org.ringback.edge.sip.msrp;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.ssl.SslHandler;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;

/** Listens for MSRP over TCP and TLS. It never connects out. */
public final class MsrpServer {
    /** Room for the largest picture in base64, and its wrapping. */
    public static final int LARGEST_MESSAGE = 8 << 20;

    /** Connections that carry no session. One that does is counted with its conversation. */
    static final int MOST_UNUSED = 400;

    private final Map<String, MsrpSession> sessions = new ConcurrentHashMap<>();
    private final Set<MsrpConnection> connections = new LinkedHashSet<>();
    private final List<Channel> listeners = new CopyOnWriteArrayList<>();
    private final Assembly.Room room = new Assembly.Room();
    private final EventLoop loop;
    private final Predicate<InetAddress> allowed;

    private volatile @Nullable Endpoint plain;
    private volatile @Nullable Endpoint secure;

    /** @param allowed who may connect */
    public MsrpServer(EventLoop loop, Predicate<InetAddress> allowed) {
        this.loop = loop;
        this.allowed = allowed;
    }

    /**
     * @param tls null for TCP
     * @param setting names the address in an error
     * @throws Failure if the port cannot be had
     */
    public void listen(Endpoint address, @Nullable Supplier<SSLEngine> tls, String setting) {
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        if (allowed.test(channel.remoteAddress().getAddress())) {
                            admit(channel, tls);
                        } else {
                            channel.close();
                        }
                    }
                })
                .bind(address.resolve())
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw Failure.cannotListen(address, setting, bound.cause());
        }
        listeners.add(bound.channel());
        Endpoint taken = new Endpoint(
                address.host(), ((InetSocketAddress) bound.channel().localAddress()).getPort());
        if (tls == null) {
            plain = taken;
        } else {
            secure = taken;
        }
    }

    public Optional<Endpoint> address(boolean overTls) {
        return Optional.ofNullable(overTls ? secure : plain);
    }

    /** May be called on any thread, for a transport that it has an {@link #address} for. */
    public MsrpSession open(boolean overTls, MsrpSession.Listener listener) {
        MsrpSession session =
                new MsrpSession(loop, address(overTls).orElseThrow(), overTls, listener, room, this::forget);
        sessions.put(session.id(), session);
        return session;
    }

    /** On the loop. */
    public void close() {
        listeners.forEach(Channel::close);
        List.copyOf(connections).forEach(MsrpConnection::close);
    }

    private void forget(MsrpSession session) {
        sessions.remove(session.id());
        connections.forEach(connection -> connection.release(session));
    }

    /** A peer sends its first request as it connects, so the oldest that has not is the least likely to. */
    private void admit(Channel channel, @Nullable Supplier<SSLEngine> tls) {
        MsrpConnection connection =
                new MsrpConnection(channel, tls != null, id -> Optional.ofNullable(sessions.get(id)));
        if (tls != null) {
            channel.pipeline().addLast(new SslHandler(tls.get()));
        }
        channel.pipeline().addLast(new FrameDecoder(), connection);
        connections.add(connection);
        channel.closeFuture().addListener(closed -> connections.remove(connection));
        List<MsrpConnection> unused =
                connections.stream().filter(MsrpConnection::isUnused).toList();
        if (unused.size() > MOST_UNUSED) {
            connections.remove(unused.get(0));
            unused.get(0).close();
        }
    }
}
