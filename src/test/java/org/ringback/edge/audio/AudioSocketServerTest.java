package org.ringback.edge.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.ringback.common.Teardown;
import org.ringback.engine.AudioChannels;
import org.ringback.engine.Endpoint;
import org.ringback.lab.FreePorts;

class AudioSocketServerTest {
    @Test
    void oneConnectionTooManyWithoutATokenClosesTheOldest() throws IOException {
        Endpoint address = FreePorts.on("127.0.0.1");
        try (Teardown started = new Teardown()) {
            started.add(new AudioSocketServer(
                    new AudioSettings(address, null), mock(AudioChannels.class), event -> {}, Duration.ofHours(1)));
            Socket oldest = started.add(new Socket(address.host(), address.port()));
            for (int count = 0; count < 200; count++) {
                started.add(new Socket(address.host(), address.port()));
            }
            oldest.setSoTimeout(30_000);
            assertThat(oldest.getInputStream().read()).isEqualTo(-1);
        }
    }

    @Test
    void aConnectionThatSendsNoTokenIsClosed() throws IOException {
        Endpoint address = FreePorts.on("127.0.0.1");
        try (AudioSocketServer server = new AudioSocketServer(
                        new AudioSettings(address, null), mock(AudioChannels.class), event -> {});
                Socket idle = new Socket(address.host(), address.port())) {
            idle.setSoTimeout(30_000);
            assertThat(idle.getInputStream().read()).isEqualTo(-1);
        }
    }
}
