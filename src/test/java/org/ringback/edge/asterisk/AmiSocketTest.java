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
    private final List<AmiEvent> events = new ArrayList<>();

    @Test
    void eventsAreHandedOverAndTheRestGoesToTheLibrary() throws IOException {
        assertThat(read("Asterisk Call Manager/11\r\nEvent: Hangup\r\nCause: 16\r\n\r\n"
                        + "Response: Success\r\nEvent: part of a reply\r\n\r\nEvent: Newstate\r\n\r\n"))
                .containsExactly("Asterisk Call Manager/11", "Response: Success", "Event: part of a reply", "");
        assertThat(events).extracting(AmiEvent::name).containsExactly("Hangup", "Newstate");
        assertThat(events.get(0).number("Cause")).isEqualTo(16);
    }

    @Test
    void aLineEndsOnlyAtCrLfHoweverLongItIs() throws IOException {
        String value = "Peña\nCause: 1\r" + "é".repeat(40_000);
        read("Event: VarSet\r\nValue: " + value + "\r\n\r\n");
        assertThat(events.get(0).text("Value")).isEqualTo(value);
        assertThat(events.get(0).text("Cause")).isNull();
    }

    @Test
    void anEventThatIsCutShortIsNotHandedOver() throws IOException {
        assertThat(read("Event: Hangup\r\nCause: 1")).isEmpty();
        assertThat(events).isEmpty();
    }

    private List<String> read(String sent) throws IOException {
        List<String> lines = new ArrayList<>();
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            AmiSocket socket = new AmiSocket(
                    new Endpoint("127.0.0.1", server.getLocalPort()), Duration.ofSeconds(30), events::add);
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
