package org.ringback.edge.ali;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.nio.ByteBuffer;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AliFramingTest {
    private static final AliMessage.Frame GOOD = new AliMessage.Frame('2', 7, "\rA SCREEN\r\nOF TEXT");

    private static List<Object> decode(byte[] bytes, int chunk) {
        EmbeddedChannel channel = new EmbeddedChannel(new AliDecoder());
        for (int from = 0; from < bytes.length; from += chunk) {
            channel.writeInbound(Unpooled.copiedBuffer(bytes, from, Math.min(chunk, bytes.length - from)));
        }
        return List.copyOf(channel.inboundMessages());
    }

    private static byte[] thenGood(byte[] first) {
        return ByteBuffer.allocate(first.length + GOOD.bytes().length)
                .put(first)
                .put(GOOD.bytes())
                .array();
    }

    @ParameterizedTest
    @CsvSource({
        "7195550101, 1, 1, 719555010101014",
        "7195550104, 1, 2, 719555010401020",
        "05550101, 1, 1, 0555010101015"
    })
    void aRequestsDigitsSumToAMultipleOfEight(String key, int position, int trunk, String line) {
        assertThat(new AliRequest(key, position, trunk).line()).isEqualTo(line);
        assertThat(AliRequest.parse(line)).contains(new AliRequest(key, position, trunk));
    }

    @Test
    void aCheckDigitOfEightIsTakenForZeroAndAWrongOneIsRefused() {
        assertThat(AliRequest.parse("719555010401028")).isPresent();
        assertThat(AliRequest.parse("719555010401021")).isEmpty();
    }

    @Test
    void receiptsComeBetweenFrames() {
        assertThat(decode(thenGood(new byte[] {0x06, 0x15}), 1))
                .containsExactly(AliMessage.Receipt.ACK, AliMessage.Receipt.NAK, GOOD);
    }

    @Test
    void anOversizedOrUnfinishedFrameYieldsNoText() {
        AliMessage.Frame empty = new AliMessage.Frame('1', 3, "");
        assertThat(decode(thenGood(new AliMessage.Frame('1', 3, "X".repeat(1_000_000)).bytes()), 1500))
                .containsExactly(empty, GOOD);
        assertThat(decode(thenGood("\002103\r(719) 555-01".getBytes(US_ASCII)), 5))
                .containsExactly(empty, GOOD);
    }

    @Property(seed = "1")
    void theGoodFrameAfterAnyBytesIsReadHoweverTheyAreSplit(
            @ForAll byte[] junk, @ForAll @IntRange(min = 1, max = 50) int chunk) {
        assertThat(decode(thenGood(junk), chunk)).last().isEqualTo(GOOD);
    }
}
