package org.ringback.edge.sip.text;

import static java.util.Objects.requireNonNull;

import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Words;
import org.ringback.edge.sip.FrontDoorSettings;
import org.ringback.edge.sip.Peers;
import org.ringback.edge.sip.msrp.MsrpServer;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The sockets that text comes to, and the addresses that may use them. */
final class MediaPorts {
    /** At most half of the usual range is in use, so this many tries fail only where it is far too small. */
    private static final int MOST_TRIES = 100;

    private static final Logger LOG = LoggerFactory.getLogger(MediaPorts.class);

    final String host;
    final MsrpServer msrp;

    private final FrontDoorSettings.Text settings;
    private final Peers allowed;

    /** A port that cannot be had shows on the health page, and stops no voice call. */
    MediaPorts(FrontDoorSettings door, @Nullable SSLContext tls, EventLoop loop, Health.Part health) {
        host = requireNonNull(door.listen()).host();
        settings = door.text();
        allowed = new Peers(Stream.concat(door.peers().stream(), settings.mediaPeers().stream())
                .toList());
        msrp = new MsrpServer(loop, this::allows);
        List<String> faults = new ArrayList<>();
        listen(new Endpoint(host, settings.msrpPort()), null, "msrpPort", faults);
        if (tls != null) {
            Endpoint address = new Endpoint(requireNonNull(door.tls().listen()).host(), settings.msrpTlsPort());
            listen(address, () -> engine(tls, door.tls().trustStore() != null), "msrpTlsPort", faults);
        }
        if (faults.isEmpty()) {
            health.up("MSRP on " + msrp.address(false).orElseThrow()
                    + msrp.address(true)
                            .map(address -> " and over TLS on " + address)
                            .orElse("")
                    + ", and real-time text on UDP ports " + settings.firstRtpPort() + " to " + settings.lastRtpPort());
        } else {
            health.down(String.join(" ", faults));
        }
    }

    private void listen(Endpoint address, @Nullable Supplier<SSLEngine> tls, String key, List<String> faults) {
        try {
            msrp.listen(address, tls, "frontDoor.text." + key);
        } catch (Failure fault) {
            faults.add(Words.sentence(String.valueOf(fault.getMessage())));
        }
    }

    private static SSLEngine engine(SSLContext tls, boolean mutual) {
        SSLEngine engine = tls.createSSLEngine();
        engine.setUseClientMode(false);
        engine.setNeedClientAuth(mutual);
        engine.setEnabledProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        return engine;
    }

    boolean allows(InetAddress address) {
        return allowed.include(address.getHostAddress());
    }

    /** Why the offer cannot be taken, as the end of a sentence. */
    Optional<String> obstacle(TextOffer offer) {
        String why = "";
        if (!offer.hasKnownProtocol()) {
            why = "it was offered with encryption or a transport that Ringback lacks";
        } else if (offer.isRtt() && offer.format().isEmpty()) {
            why = "it was not offered as T.140";
        } else if (offer.isRtt()
                && !offer.hasNoAddress()
                && offer.address().filter(it -> allows(it.getAddress())).isEmpty()) {
            why = "its address is in neither frontDoor.peers nor frontDoor.text.mediaPeers";
        } else if (!offer.isRtt() && msrp.address(offer.isOverTls()).isEmpty()) {
            why = "the front door has no port for MSRP over " + (offer.isOverTls() ? "TLS" : "TCP");
        } else if (!offer.isRtt() && offer.value("a=setup:").equalsIgnoreCase("passive")) {
            why = "the provider asked Ringback to open the connection";
        }
        return why.isEmpty() ? Optional.empty() : Optional.of(why);
    }

    /**
     * A dialog's first choice follows from its name. So after a restart it usually has the same port again, which
     * reaches a phone that takes a repeated answer for no change.
     */
    Optional<DatagramChannel> bind(String dialog) {
        int count = (settings.lastRtpPort() - settings.firstRtpPort()) / 2 + 1;
        for (long tries = 0; tries < Math.min(count, MOST_TRIES); tries++) {
            int port = settings.firstRtpPort() + 2 * Math.floorMod(dialog.hashCode() + tries, count);
            try {
                return Optional.of(bind(new InetSocketAddress(host, port)));
            } catch (IOException taken) {
                LOG.debug("A port for real-time text cannot be had", taken);
            }
        }
        return Optional.empty();
    }

    private static DatagramChannel bind(InetSocketAddress address) throws IOException {
        DatagramChannel socket = DatagramChannel.open();
        try {
            return socket.bind(address);
        } catch (IOException taken) {
            socket.close();
            throw taken;
        }
    }
}
