package org.ringback.edge.sip;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import gov.nist.core.net.NetworkLayer;
import gov.nist.javax.sip.SipStackImpl;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.HopImpl;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.SIPMessageValve;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.text.ParseException;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.stream.IntStream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import javax.sip.InvalidArgumentException;
import javax.sip.SipException;
import javax.sip.SipStack;
import javax.sip.message.Response;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.edge.sip.connection.BoundedNetwork;
import org.ringback.edge.sip.connection.Connections;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Invites;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * JAIN-SIP's listeners and connections, with the proxy in the stack's valve. Each message is taken there before the
 * stack makes a transaction or a dialog of it, so the stack holds no state of any call.
 */
public final class FrontDoor implements AutoCloseable {
    /** Over UDP the limit is a datagram. A body beyond {@link Xml#LARGEST} is dropped, and its call goes through. */
    private static final int LARGEST_MESSAGE = 16 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(FrontDoor.class);

    private final Endpoint listen;
    private final Endpoint listenTls;
    private final Endpoint asterisk;
    private final SipStackImpl stack;
    private final Proxy proxy;
    private final Connections connections;
    /** Sending to a peer over TCP may have to connect first, which must not hold up another peer's call. */
    private final ExecutorService senders = Threads.onDemand(ThreadName.SIP_SENDER);

    private final Map<Flow, CompletableFuture<Void>> sending = new ConcurrentHashMap<>();

    /** @throws Failure if a port or the key store cannot be had */
    public FrontDoor(FrontDoorSettings settings, Invites calls, TextSide text, Health health) {
        listen = requireNonNull(settings.listen());
        listenTls = requireNonNullElse(settings.tls().listen(), listen);
        asterisk = settings.asterisk();
        Peers peers = new Peers(settings.peers());
        connections = new Connections(
                host -> peers.include(host.getHostAddress())
                        || host.equals(asterisk.resolve().getAddress()),
                System::nanoTime);
        Health.Part part = health.part("front door");
        proxy = new Proxy(settings, calls, text, this::send, part);
        try {
            Properties properties = properties(settings.tls());
            SSLContext tls = tls(settings.tls(), properties);
            text.start(this::sendOwn, tls);
            stack = new SipStackImpl(properties) {
                @Override
                public NetworkLayer getNetworkLayer() {
                    return new BoundedNetwork(super.getNetworkLayer(), connections, tls);
                }
            };
        } catch (SipException fault) {
            throw new Failure("The front door cannot start", fault);
        }
        stack.sipMessageValves.add(new Valve());
        open(listen, "udp", "frontDoor.listen");
        open(listen, "tcp", "frontDoor.listen");
        if (settings.tls().listen() != null) {
            open(listenTls, "tls", "frontDoor.tls.listen");
        }
        part.up("listening on " + listen);
    }

    private static Properties properties(FrontDoorSettings.Tls tls) {
        Properties properties = new Properties();
        properties.setProperty("javax.sip.STACK_NAME", "front-door");
        properties.setProperty("javax.sip.AUTOMATIC_DIALOG_SUPPORT", "off");
        Map.of(
                        "LOG4J_LOGGER_NAME",
                        "gov.nist",
                        "MESSAGE_PARSER_FACTORY",
                        LenientParser.class.getName(),
                        // One thread for UDP, so that a CANCEL cannot overtake its INVITE.
                        "THREAD_POOL_SIZE",
                        "1",
                        // The stack would otherwise drop requests when it is busy.
                        "CONGESTION_CONTROL_TIMEOUT",
                        "0",
                        "RECEIVE_UDP_BUFFER_SIZE",
                        String.valueOf(4 << 20),
                        "MAX_MESSAGE_SIZE",
                        String.valueOf(LARGEST_MESSAGE),
                        "CONNECTION_TIMEOUT",
                        "2000",
                        "TLS_CLIENT_PROTOCOLS",
                        "TLSv1.3,TLSv1.2",
                        "ENABLED_CIPHER_SUITES",
                        String.join(",", ((SSLSocketFactory) SSLSocketFactory.getDefault()).getDefaultCipherSuites()),
                        "TLS_CLIENT_AUTH_TYPE",
                        tls.trustStore() == null ? "Disabled" : "Enabled")
                .forEach((key, value) -> properties.setProperty("gov.nist.javax.sip." + key, value));
        return properties;
    }

    /** For incoming connections. The stack makes its own for outgoing ones, from the stores that this names to it. */
    private static @Nullable SSLContext tls(FrontDoorSettings.Tls tls, Properties properties) {
        if (tls.listen() == null || tls.keyStore() == null || tls.password() == null) {
            return null;
        }
        try {
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(
                    store(properties, "keyStore", tls.keyStore(), tls.password()),
                    tls.password().value().toCharArray());
            // The stack asks for this algorithm here too.
            TrustManagerFactory trust = TrustManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            trust.init(store(
                    properties, "trustStore", requireNonNullElse(tls.trustStore(), tls.keyStore()), tls.password()));
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException fault) {
            throw new Failure("Cannot use " + tls.keyStore() + " (frontDoor.tls.keyStore)", fault);
        }
    }

    /** The stack only logs a store that it cannot open, so it is opened here first. */
    private static KeyStore store(Properties properties, String kind, Path file, Secret password) {
        KeyStore store;
        try (InputStream in = Files.newInputStream(file)) {
            store = KeyStore.getInstance("PKCS12");
            store.load(in, password.value().toCharArray());
        } catch (IOException | GeneralSecurityException fault) {
            boolean wrongPassword = fault.getCause() instanceof UnrecoverableKeyException;
            throw new Failure("Cannot open " + file + " (frontDoor.tls." + kind + "): "
                    + (wrongPassword ? "wrong password" : Failure.reason(fault)));
        }
        properties.setProperty("javax.net.ssl." + kind, file.toString());
        properties.setProperty("javax.net.ssl." + kind + "Password", password.value());
        properties.setProperty("javax.net.ssl." + kind + "Type", "PKCS12");
        return store;
    }

    private void open(Endpoint address, String transport, String key) {
        try {
            stack.createSipProvider(stack.createListeningPoint(address.host(), address.port(), transport));
        } catch (SipException | InvalidArgumentException fault) {
            close();
            throw Failure.cannotListen(address, key, fault);
        }
    }

    private void sendOwn(SIPMessage message, Flow to) throws IOException {
        if (message instanceof SIPResponse response) {
            connections.answeredByTheDoor(response);
        }
        send(message, to);
    }

    private void send(SIPMessage message, Flow to) throws IOException {
        if (to.isDatagram() || (to.host().equals(asterisk.host()) && to.port() == asterisk.port())) {
            write(message, to, to.port());
            return;
        }
        CompletableFuture<Void> last = sending.compute(
                to,
                (flow, before) -> requireNonNullElse(before, CompletableFuture.completedFuture(null))
                        .handleAsync((done, fault) -> sendOrReconnect(message, to), senders));
        last.whenComplete((done, fault) -> sending.remove(to, last));
    }

    private @Nullable Void sendOrReconnect(SIPMessage message, Flow to) {
        for (int port : IntStream.of(to.port(), to.listening()).distinct().toArray()) {
            try {
                write(message, to, port);
                return null;
            } catch (IOException gone) {
                LOG.debug("A connection has gone", gone);
            }
        }
        LOG.warn("The front door cannot reach {} over {}", to.host(), to.transport());
        return null;
    }

    private void write(SIPMessage message, Flow to, int port) throws IOException {
        Endpoint own = to.transport().equals("tls") ? listenTls : listen;
        MessageChannel channel =
                stack.createRawMessageChannel(own.host(), own.port(), new HopImpl(to.host(), port, to.transport()));
        if (channel == null) {
            throw new IOException("No channel");
        }
        channel.sendMessage(message);
    }

    @Override
    public void close() {
        stack.stop();
        senders.shutdown();
    }

    private final class Valve implements SIPMessageValve {
        @Override
        public boolean processRequest(SIPRequest request, MessageChannel channel) {
            int said = request.getTopmostVia().getPort();
            int listening = said > 0 ? said : channel.isSecure() ? 5061 : 5060;
            // Over UDP, a sender is answered where its Via says, unless it asks for the port that it sent from.
            boolean symmetric = channel.isReliable() || request.getTopmostVia().hasParameter("rport");
            return take(request, channel, symmetric ? channel.getPeerPacketSourcePort() : listening, listening);
        }

        @Override
        public boolean processResponse(Response response, MessageChannel channel) {
            return take((SIPResponse) response, channel, channel.getPeerPacketSourcePort(), 0);
        }

        /** Gives false, which tells the stack to do no more with the message. */
        private boolean take(SIPMessage message, MessageChannel channel, int port, int listening) {
            try {
                String host = channel.getPeerPacketSourceAddress().getHostAddress();
                Flow from = new Flow(channel.getTransport().toLowerCase(Locale.ROOT), host, port, listening);
                connections.heard(
                        message,
                        from.transport(),
                        channel.getPeerPacketSourceAddress(),
                        channel.getPeerPacketSourcePort());
                if (message instanceof SIPRequest request) {
                    proxy.request(request, from);
                } else {
                    proxy.response((SIPResponse) message, from);
                }
            } catch (IOException | ParseException | SipException | InvalidArgumentException | RuntimeException fault) {
                // The fault's own message may quote a header, with a caller's number in it.
                LOG.warn(
                        "The front door could not pass a message on ({})",
                        fault.getClass().getSimpleName());
                LOG.debug("Its cause", fault);
            }
            return false;
        }

        @Override
        public void init(SipStack owner) {}

        @Override
        public void destroy() {}
    }
}
