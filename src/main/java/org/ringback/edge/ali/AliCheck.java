package org.ringback.edge.ali;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import org.ringback.common.Checkup;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Failure;

/** Proves each link with a heartbeat. It asks about no number, since providers log and question such requests. */
public final class AliCheck {
    private static final int PATIENCE_MILLIS = 5_000;

    private AliCheck() {}

    public static void run(AliSettings settings, Checkup checkup) {
        if (settings.links().isEmpty()) {
            checkup.note("ali", "ali.links is empty, so calls on legacy trunks will have a number and no location.");
        }
        settings.links().forEach(link -> link(link, checkup));
    }

    private static void link(Endpoint address, Checkup checkup) {
        String part = "ali " + address;
        try (Socket socket = new Socket()) {
            try {
                socket.connect(address.resolve(), PATIENCE_MILLIS);
            } catch (IOException fault) {
                checkup.fault(
                        part,
                        "No link: " + Failure.reason(fault) + ".",
                        "Check the address in ali.links, the firewall, and that the provider allows this host.");
                return;
            }
            socket.setSoTimeout(PATIENCE_MILLIS);
            socket.getOutputStream().write((AliRequest.HEARTBEAT + "\r").getBytes(US_ASCII));
            int answer = socket.getInputStream().read();
            if (answer == AliMessage.Receipt.ACK.bytes()[0] || answer == AliMessage.STX) {
                checkup.ok(part, "It answers a heartbeat.");
            } else {
                noReceipt(part, answer < 0 ? "it closed the link" : "it sent the byte %02X".formatted(answer), checkup);
            }
        } catch (IOException fault) {
            noReceipt(
                    part, fault instanceof SocketTimeoutException ? "it said nothing" : Failure.reason(fault), checkup);
        }
    }

    private static void noReceipt(String part, String instead, Checkup checkup) {
        checkup.fault(
                part,
                "It connects, but a heartbeat gets no ACK: " + instead + ".",
                "Check that this is the ALI port, that nothing else holds it, and a device server's serial settings.");
    }
}
