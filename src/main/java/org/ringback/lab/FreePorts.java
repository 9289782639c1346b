package org.ringback.lab;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.ServerSocket;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;

/** Picks ports for servers that cannot pick their own. */
public final class FreePorts {
    /**
     * Below the range that Linux hands to outgoing connections, so that none takes a port while its server restarts.
     */
    private static final int FIRST = 20_000;

    private static final int LAST = 32_000;
    private static final Random RANDOM = new Random();
    /** Each port that is given is held here on another address, so that no lab in another process picks it too. */
    private static final Queue<DatagramSocket> CLAIMS = new ConcurrentLinkedQueue<>();

    private static final String CLAIM_HOST = "127.0.0.250";

    private FreePorts() {}

    /** Free for both TCP and UDP. */
    public static Endpoint on(String host) {
        return RANDOM.ints(200, FIRST, LAST)
                .filter(FreePorts::claim)
                .mapToObj(port -> new Endpoint(host, port))
                .filter(FreePorts::isFree)
                .findFirst()
                .orElseThrow(() ->
                        new Failure("No port is free on " + host + ". The lab needs all of 127.0.0.0/8 on loopback."));
    }

    private static boolean claim(int port) {
        try {
            return CLAIMS.add(new DatagramSocket(new Endpoint(CLAIM_HOST, port).resolve()));
        } catch (IOException claimed) {
            return false;
        }
    }

    private static boolean isFree(Endpoint address) {
        try (ServerSocket tcp = new ServerSocket();
                DatagramSocket udp = new DatagramSocket(address.resolve())) {
            tcp.bind(address.resolve());
            return udp.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
