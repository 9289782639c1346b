package org.ringback.edge.asterisk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.ringback.engine.Endpoint;

class AmiSocketTest {
    @Test
    void onlyTheUnreadFieldsOfEventsAreLeftOut() throws IOException {
        assertThat(read("Event: Hangup\r\nSystemName: a\r\nCause: 16\r\n\r\nResponse: Success\r\nSystemName: a\r\n"))
                .containsExactly("Event: Hangup", "Cause: 16", "", "Response: Success", "SystemName: a");
    }

    @Test
    void aLineEndsOnlyAtCrLfHoweverLongItIs() throws IOException {
        String value = "Value: Peña\nCause: 1\r" + "é".repeat(40_000);
        assertThat(read("Event: VarSet\r\n" + value + "\r\nCut sho")).containsExactly("Event: VarSet", value);
    }

    private static List<String> read(String sent) throws IOException {
        List<String> lines = new ArrayList<>();
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            AmiSocket socket = new AmiSocket(new Endpoint("127.0.0.1", server.getLocalPort()), Duration.ofSeconds(30));
            Socket peer = server.accept();
            CompletableFuture.runAsync(() -> {
                try (peer) {
                    peer.getOutputStream().write(sent.getBytes(UTF_8));
                } catch (IOException fault) {
                    throw new UncheckedIOException(fault);
                }
            });
            assertThatThrownBy(() -> {
                        while (true) {
                            lines.add(socket.readLine());
                        }
                    })
                    .isInstanceOf(EOFException.class);
            socket.close();
        }
        return lines;
    }
}
