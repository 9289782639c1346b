package org.ringback.edge.sip.connection;

import static java.util.Objects.requireNonNull;

import gov.nist.core.net.NetworkLayer;
import gov.nist.javax.sip.SipStackImpl;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** The stack's sockets, with an {@link Acceptor} at each TCP and TLS port. Its own bound would make a new call wait. */
public final class BoundedNetwork implements NetworkLayer {
    private final NetworkLayer stock;
    private final Connections connections;
    private final @Nullable SSLContext tls;

    public BoundedNetwork(NetworkLayer stock, Connections connections, @Nullable SSLContext tls) {
        this.stock = stock;
        this.connections = connections;
        this.tls = tls;
    }

    @Override
    public ServerSocket createServerSocket(int port, int backlog, InetAddress own) throws IOException {
        Acceptor acceptor = new Acceptor("tcp", new InetSocketAddress(own, port), connections);
        return new ServerSocket() {
            @Override
            public Socket accept() throws IOException {
                return acceptor.next();
            }

            @Override
            public void close() throws IOException {
                acceptor.close();
                super.close();
            }
        };
    }

    @Override
    public SSLServerSocket createSSLServerSocket(int port, int backlog, InetAddress own) throws IOException {
        return new TlsPort(new Acceptor("tls", new InetSocketAddress(own, port), connections), requireNonNull(tls));
    }

    @Override
    public Socket createSocket(InetAddress address, int port) throws IOException {
        return stock.createSocket(address, port);
    }

    @Override
    public Socket createSocket(InetAddress address, int port, InetAddress own) throws IOException {
        return stock.createSocket(address, port, own);
    }

    @Override
    public Socket createSocket(InetAddress address, int port, InetAddress own, int ownPort) throws IOException {
        return stock.createSocket(address, port, own, ownPort);
    }

    @Override
    public SSLSocket createSSLSocket(InetAddress address, int port) throws IOException {
        return stock.createSSLSocket(address, port);
    }

    @Override
    public SSLSocket createSSLSocket(InetAddress address, int port, InetAddress own) throws IOException {
        return stock.createSSLSocket(address, port, own);
    }

    @Override
    public DatagramSocket createDatagramSocket() throws SocketException {
        return stock.createDatagramSocket();
    }

    @Override
    public DatagramSocket createDatagramSocket(int port, InetAddress own) throws SocketException {
        return stock.createDatagramSocket(port, own);
    }

    @Override
    public void setSipStack(SipStackImpl stack) {
        stock.setSipStack(stack);
    }
}
