package org.ringback.edge.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.benchmark.Limits;
import org.ringback.common.Teardown;
import org.ringback.engine.Endpoint;
import org.ringback.lab.Folders;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.system.OnLab;

/** The front door's bounds on connections, with real calls going through it. */
class IdleConnectionsIT extends OnLab {
    private static final String PEER = "127.0.0.2";
    private static TlsDoor tls;

    private final Teardown sockets = new Teardown();

    @BeforeAll
    static void openTls(@TempDir Path folder) {
        tls = TlsDoor.open(lab, api, folder, true);
    }

    @AfterEach
    void closeSockets() {
        sockets.close();
    }

    private Socket bare(String transport, String from) throws IOException {
        Endpoint door = transport.equals("TLS") ? tls.address() : lab.wiring().frontDoor();
        Socket socket = sockets.add(new Socket(door.host(), door.port(), InetAddress.getByName(from), 0));
        socket.setSoTimeout(30_000);
        return socket;
    }

    private RawCall invited(String transport) throws Exception {
        RawCall call = sockets.add(
                new RawCall(transport, transport.equals("TLS") ? tls.connect(PEER, true) : bare(transport, PEER)));
        call.send(call.invite(
                "sip:anonymous@carrier.invalid", InviteContent.ng911("wireless").to("urn:service:test.sos")));
        return call;
    }

    private static PhoneCall answered(RawCall call) throws IOException {
        PhoneCall taker = parties.emergencyRing();
        taker.answer();
        call.confirm();
        return taker;
    }

    @ParameterizedTest
    @ValueSource(strings = {"TCP", "TLS"})
    void idleAndSlowConnectionsAreBoundedAndCostNeitherACallThatIsUpNorANewOne(String transport) throws Exception {
        Callable<Integer> threads = () -> Limits.threads(lab);
        int quiet = threads.call();
        RawCall before = invited(transport);
        PhoneCall firstTaker = answered(before);

        List<Socket> silent = new ArrayList<>();
        while (silent.size() < 2001) {
            silent.add(bare(transport, PEER));
        }
        assertThat(silent.get(0).getInputStream().read()).isEqualTo(-1);
        assertThat(threads.call()).isLessThan(quiet + 50);
        // The first byte of a message, or of a handshake.
        for (Socket slow : silent.subList(1500, 2001)) {
            slow.getOutputStream().write(transport.equals("TLS") ? 0x16 : 'I');
        }

        RawCall during = invited(transport);
        answered(during).release();
        during.accept(during.await("BYE"));

        patiently().until(threads, count -> count < quiet + 2 * 100 + 50);
        firstTaker.release();
        before.accept(before.await("BYE"));

        sockets.close();
        patiently().until(threads, count -> count < quiet + 50);
    }

    @ParameterizedTest
    @ValueSource(strings = {"TCP", "TLS"})
    void aStrangerIsRefusedOnConnecting(String transport) {
        assertThatThrownBy(() -> bare(transport, "127.0.0.4").getInputStream().read())
                .isInstanceOf(SocketException.class)
                .hasMessageContaining("reset");
        patiently().until(() -> Folders.read(lab.server().log()).contains("refused a connection from 127.0.0.4"));
    }

    @Test
    void aPeerWithNoCertificateIsRefusedWhereOneIsAskedFor() {
        assertThatThrownBy(() -> {
                    RawCall call = sockets.add(new RawCall("TLS", tls.connect(PEER, false)));
                    call.send(call.invite("sip:anonymous@carrier.invalid", InviteContent.ng911("wireless")));
                    call.await("SIP/2.0");
                })
                .isInstanceOf(IOException.class)
                .isNotInstanceOf(SocketTimeoutException.class);
    }
}
