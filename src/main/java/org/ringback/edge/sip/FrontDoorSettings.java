package org.ringback.edge.sip;

import static org.ringback.core.policy.BadSetting.require;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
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
        Duration fetchTimeout) {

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
