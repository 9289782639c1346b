package org.ringback.edge.audio;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.ringback.signal.Pcm;

class FloodGuardTest {
    private final AtomicLong nanos = new AtomicLong();
    private final EmbeddedChannel channel = new EmbeddedChannel(new FloodGuard(nanos::get));

    private boolean survives(int secondsOfAudio, Duration over) {
        int frames = secondsOfAudio * 1000 / Pcm.FRAME_MILLIS;
        for (int frame = 0; frame < frames && channel.isOpen(); frame++) {
            nanos.addAndGet(over.toNanos() / frames);
            channel.writeInbound(AudioSocketCodec.audio(new short[Pcm.FRAME]));
            channel.releaseInbound();
        }
        return channel.isOpen();
    }

    @Test
    void aLongCallAndTheBacklogOfAPauseAreNoFlood() {
        assertThat(survives(600, Duration.ofMinutes(10))).isTrue();
        assertThat(survives(20, Duration.ZERO)).isTrue();
    }

    @Test
    void aQuietHourSavesUpNothingForAFlood() {
        nanos.addAndGet(Duration.ofHours(1).toNanos());

        assertThat(survives(60, Duration.ofSeconds(1))).isFalse();
    }
}
