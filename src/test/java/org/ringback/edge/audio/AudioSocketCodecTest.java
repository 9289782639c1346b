package org.ringback.edge.audio;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class AudioSocketCodecTest {
    @Test
    void framesAreReadAByteAtATimeAndOddOnesArePassedOver() {
        EmbeddedChannel channel = new EmbeddedChannel(new AudioSocketCodec());
        String dialogKey = "010010" + "0000000000000001" + "0000000000000002";
        String keyPress = "03000123";
        for (byte next : HexFormat.of().parseHex(dialogKey + keyPress + "7f0000" + "1000040100feff" + "000000")) {
            channel.writeInbound(Unpooled.wrappedBuffer(new byte[] {next}));
        }
        assertThat(channel.inboundMessages())
                .containsExactly(new UUID(1, 2), new short[] {1, -2}, AudioSocketCodec.Signal.END);
    }

    @Test
    void audioGoesOutAsOneBufferWithLittleEndianSamples() {
        assertThat(ByteBufUtil.hexDump(AudioSocketCodec.audio(new short[] {1, -2})))
                .isEqualTo("1000040100feff");
    }

    @Test
    void aConnectionWithAnUnknownTicketIsClosed() {
        EmbeddedChannel channel = new EmbeddedChannel(new AudioSocketHandler(dialogKey -> Optional.empty()));
        channel.writeInbound(UUID.randomUUID());
        assertThat(channel.isOpen()).isFalse();
    }
}
