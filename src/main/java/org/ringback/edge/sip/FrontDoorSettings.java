package org.ringback.edge.sip;

import static java.util.Objects.requireNonNull;
import static org.ringback.core.policy.BadSetting.require;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.policy.BadSetting;
import org.ringback.engine.Endpoint;

/**
 * The {@code frontDoor} section of the config.
 *
 * @param listen null for a centre with no NG9-1-1 trunk
 */
public record FrontDoorSettings(
        @Nullable Endpoint listen,
        Endpoint asterisk,
        List<String> peers,
        Tls tls,
        List<String> fetchFrom,
        Duration fetchTimeout,
        Text text) {

    private static final String OWN_ADDRESS =
            "one IP address of this server and a port, since peers are told to use it";

    public FrontDoorSettings {
        require(listen == null || isOwnAddress(listen), "listen", OWN_ADDRESS);
        require(Peers.isAddress(asterisk.host()), "asterisk", "an IP address and a port");
        require(listen == null || !peers.isEmpty(), "peers", "the addresses that calls may come from");
        require(peers.stream().allMatch(Peers::isRange), "peers", "IP addresses, or ranges such as 192.0.2.0/28");
        require(listen != null || tls.listen() == null, "listen", "an address for UDP and TCP, beside the one for TLS");
        require(
                fetchFrom.stream().allMatch(server -> Fetcher.origin(server).isPresent()),
                "fetchFrom",
                "servers such as https://lis.example.com:8443");
        BadSetting.requirePositive(fetchTimeout, "fetchTimeout");
        require(
                text.trunk() == null || new Peers(peers).include(text.trunk().host()),
                "text.trunk",
                "the IP address of one of the peers, and a port");
    }

    /** The address at which a peer that uses this flow reaches the door. */
    public Endpoint own(Flow flow) {
        return requireNonNull(flow.transport().equals("tls") && tls.listen() != null ? tls.listen() : listen);
    }

    /**
     * @param msrpPort 0 for any free one, as is {@code msrpTlsPort}
     * @param mediaPeers where text may also come from and go to
     * @param trunk where a text-back goes by SIP MESSAGE, from {@code number}
     */
    public record Text(
            boolean enabled,
            int msrpPort,
            int msrpTlsPort,
            int firstRtpPort,
            int lastRtpPort,
            List<String> mediaPeers,
            @Nullable Endpoint trunk,
            @Nullable String number) {
        private static final int LAST_PORT = 65_535;

        public Text {
            require(msrpPort >= 0 && msrpPort <= LAST_PORT, "msrpPort", "a port, or 0 for any free one");
            require(msrpTlsPort >= 0 && msrpTlsPort <= LAST_PORT, "msrpTlsPort", "a port, or 0 for any free one");
            require(firstRtpPort > 0 && firstRtpPort % 2 == 0, "firstRtpPort", "an even port");
            require(lastRtpPort > firstRtpPort && lastRtpPort <= LAST_PORT, "lastRtpPort", "a port above the first");
            require(
                    mediaPeers.stream().allMatch(Peers::isRange),
                    "mediaPeers",
                    "IP addresses, or ranges such as 192.0.2.0/28");
            require(
                    trunk == null
                            || PhoneNumber.parse(number)
                                    .filter(PhoneNumber::isWhole)
                                    .isPresent(),
                    "number",
                    "the whole number that texts leave the trunk from");
        }
    }

    /** The stores are PKCS #12 files with one password. */
    public record Tls(
            @Nullable Endpoint listen,
            @Nullable Path keyStore,
            @Nullable Secret password,
            @Nullable Path trustStore) {
        public Tls {
            require(listen == null || isOwnAddress(listen), "listen", OWN_ADDRESS);
            require(
                    listen == null || keyStore != null,
                    "keyStore",
                    "a PKCS #12 file with the centre's key and certificate");
            require(listen == null || password != null, "password", "the key store's password");
        }
    }

    private static boolean isOwnAddress(Endpoint address) {
        return address.port() > 0
                && Peers.isAddress(address.host())
                && !address.resolve().getAddress().isAnyLocalAddress();
    }
}
