package org.ringback.edge.sip.connection;

import java.io.IOException;
import java.net.Socket;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.SSLSocket;

/** An {@link Acceptor} in the form that the stack wants for TLS. A stranger is refused before any handshake. */
final class TlsPort extends SSLServerSocket {
    private final Acceptor acceptor;
    private final SSLContext context;

    /** It only holds what the stack sets, for each connection to start from. */
    private final SSLEngine settings;

    TlsPort(Acceptor acceptor, SSLContext context) throws IOException {
        this.acceptor = acceptor;
        this.context = context;
        settings = context.createSSLEngine();
    }

    @Override
    public Socket accept() throws IOException {
        SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket(acceptor.next(), null, true);
        socket.setSSLParameters(settings.getSSLParameters());
        socket.setEnableSessionCreation(settings.getEnableSessionCreation());
        return socket;
    }

    @Override
    public void close() throws IOException {
        acceptor.close();
        super.close();
    }

    @Override
    public String[] getSupportedCipherSuites() {
        return settings.getSupportedCipherSuites();
    }

    @Override
    public String[] getEnabledCipherSuites() {
        return settings.getEnabledCipherSuites();
    }

    @Override
    public void setEnabledCipherSuites(String[] suites) {
        settings.setEnabledCipherSuites(suites);
    }

    @Override
    public String[] getSupportedProtocols() {
        return settings.getSupportedProtocols();
    }

    @Override
    public String[] getEnabledProtocols() {
        return settings.getEnabledProtocols();
    }

    @Override
    public void setEnabledProtocols(String[] protocols) {
        settings.setEnabledProtocols(protocols);
    }

    @Override
    public boolean getNeedClientAuth() {
        return settings.getNeedClientAuth();
    }

    @Override
    public void setNeedClientAuth(boolean need) {
        settings.setNeedClientAuth(need);
    }

    @Override
    public boolean getWantClientAuth() {
        return settings.getWantClientAuth();
    }

    @Override
    public void setWantClientAuth(boolean want) {
        settings.setWantClientAuth(want);
    }

    @Override
    public boolean getUseClientMode() {
        return settings.getUseClientMode();
    }

    @Override
    public void setUseClientMode(boolean client) {
        settings.setUseClientMode(client);
    }

    @Override
    public boolean getEnableSessionCreation() {
        return settings.getEnableSessionCreation();
    }

    @Override
    public void setEnableSessionCreation(boolean enable) {
        settings.setEnableSessionCreation(enable);
    }
}
