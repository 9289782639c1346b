package org.ringback.edge.sip.rtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RttCodecTest {
    private static final RttFormat RED = new RttFormat(97, 96, 30);
    private static final RttFormat PLAIN = new RttFormat(97, null, 30);
    private static final int[] ALPHABET = "ab 1<&ñשלוםمر漢😀🚑\b".codePoints().toArray();

    private final RttReceiver receiver = new RttReceiver();

    static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    private static String text(Random random, int length) {
        StringBuilder text = new StringBuilder();
        random.ints(length, 0, ALPHABET.length).forEach(at -> text.appendCodePoint(ALPHABET[at]));
        return text.toString();
    }

    /** Written from RFC 4103's figure, apart from the code under test. */
    private static byte[] packet(int sequence, boolean marker, byte[]... blocks) {
        ByteBuffer out = ByteBuffer.allocate(4000);
        out.put((byte) 0x80).put((byte) (marker ? 0xE0 : 0x60)).putShort((short) sequence);
        out.putInt(300 * sequence).putInt(7);
        for (int at = 0; at < blocks.length - 1; at++) {
            out.putInt(0xE1 << 24 | 300 * (blocks.length - 1 - at) << 10 | blocks[at].length);
        }
        out.put((byte) 97);
        Stream.of(blocks).forEach(out::put);
        return Arrays.copyOf(out.array(), out.position());
    }

    private static byte[] packet(int sequence, String... blocks) {
        return packet(
                sequence, false, Stream.of(blocks).map(it -> it.getBytes(UTF_8)).toArray(byte[][]::new));
    }

    private String receive(byte[] datagram, long now) {
        return RttPacket.read(Unpooled.wrappedBuffer(datagram), RED)
                .map(packet -> receiver.receive(packet, now))
                .orElse("");
    }

    @Test
    void aPacketAsLiblinphoneSendsItIsRead() {
        assertThat(receive(HexFormat.of().parseHex("80600003000003840000002a" + "e1096003e104b00161efbbbf4865"), 0))
                .isEqualTo("He");
    }

    @Test
    void sourcesAnExtensionAndPaddingAreNotText() {
        String hex = "b1610001000000000000002a" + "0000002b" + "bede000141424344" + "6869" + "000003";
        assertThat(receive(HexFormat.of().parseHex(hex), 0)).isEqualTo("hi");
    }

    @Test
    void twoLostPacketsAreRebuiltAndAThirdIsMarkedAfterASecond() {
        assertThat(receive(packet(1, "", "", "a"), 0)).isEqualTo("a");
        assertThat(receive(packet(4, "b", "c", "d"), 900)).isEqualTo("bcd");
        assertThat(receive(packet(8, "f", "g", "h"), 2000)).isEmpty();
        assertThat(receiver.release(2999)).isEmpty();
        assertThat(receiver.release(3000)).isEqualTo("\uFFFDfgh");
        assertThat(receive(packet(5, "c", "d", "e"), 3100)).isEmpty();
    }

    @Test
    void aLatePacketFillsItsGap() {
        assertThat(receive(packet(1, "a"), 0) + receive(packet(3, "c"), 100) + receive(packet(2, "b"), 900))
                .isEqualTo("abc");
    }

    @Test
    void blocksLeftOutAfterAPauseAreNotMarkedAsLost() {
        receive(packet(1, "", "", "a"), 0);
        receive(packet(2, "", "a", ""), 300);
        assertThat(receive(packet(4, true, new byte[] {'b'}), 60_000)).isEqualTo("b");
    }

    @Test
    void aSenderThatCountsAnewIsStillRead() {
        assertThat(receive(packet(9000, "a"), 0) + receive(packet(5, "b"), 300)).isEqualTo("ab");
    }

    @Test
    void blocksBehindAGapAreBounded() {
        receive(packet(1, "a"), 0);
        String shown = IntStream.rangeClosed(3, 3 + RttReceiver.MOST_WAITING)
                .mapToObj(sequence -> receive(packet(sequence, "b"), 0))
                .collect(Collectors.joining());
        assertThat(shown).isEqualTo("\uFFFD" + "b".repeat(RttReceiver.MOST_WAITING + 1));
    }

    @Test
    void newLinesAreOneKeyAndControlSequencesNone() {
        String sent = "\uFEFFa\r\nb" + (char) 0x2028 + "c\nd\007\033ae\u009B1;31mf\033[0mg\u0098x\u009Ch\b";
        T140 text = new T140();
        String keys = new String(sent.getBytes(UTF_8), ISO_8859_1)
                .chars()
                .mapToObj(each -> text.decode(Character.toString(each)))
                .collect(Collectors.joining());
        assertThat(keys).isEqualTo("a\nb\nc\ndefgh\b");
    }

    @Test
    void aControlStringThatNeverEndsHidesLittle() {
        assertThat(receive(packet(1, "\u0098" + "x".repeat(40) + "help"), 0)).endsWith("help");
    }

    /** Blocks are cut at any byte, and the count wraps. */
    @ParameterizedTest
    @MethodSource("seeds")
    void textSurvivesLossRepeatsAndDisorderWithinItsRedundancy(int seed) {
        Random random = new Random(seed);
        String sent = text(random, 200);
        ByteBuffer bytes = UTF_8.encode(sent);
        List<byte[]> blocks = new ArrayList<>(List.of(new byte[0], new byte[0]));
        while (bytes.hasRemaining()) {
            byte[] block = new byte[Math.min(bytes.remaining(), random.nextInt(7))];
            bytes.get(block);
            blocks.add(block);
        }
        List<byte[]> arriving = new ArrayList<>();
        int lostInARow = 0;
        for (int at = 2; at < blocks.size(); at++) {
            boolean lost = lostInARow < 2 && at > 2 && at < blocks.size() - 1 && random.nextInt(3) == 0;
            lostInARow = lost ? lostInARow + 1 : 0;
            for (int copy = lost ? 0 : 1 + random.nextInt(2); copy > 0; copy--) {
                byte[] packet = packet(
                        65_500 + at, false, blocks.subList(at - 2, at + 1).toArray(byte[][]::new));
                arriving.add(Math.max(Math.min(1, arriving.size()), arriving.size() - random.nextInt(3)), packet);
            }
        }
        StringBuilder shown = new StringBuilder();
        arriving.forEach(packet -> shown.append(receive(packet, 0)));
        assertThat(shown).hasToString(sent);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void eachBlockThatIsLostForGoodGetsAMarkInItsPlace(int seed) {
        Random random = new Random(seed);
        StringBuilder expected = new StringBuilder();
        StringBuilder shown = new StringBuilder();
        for (int at = 0; at < 60; at++) {
            String block = text(random, 1 + random.nextInt(3));
            boolean lost = at % 6 != 0 && at < 59 && random.nextInt(3) == 0;
            expected.append(lost ? "\uFFFD" : block);
            shown.append(lost ? "" : receive(packet(at, block), 300L * at));
        }
        assertThat(shown + receiver.flush()).isEqualTo(expected.toString());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void damagedPacketsNeverThrowAndLeaveTheStreamReadable(int seed) {
        Random random = new Random(seed);
        for (int at = 0; at < 300; at++) {
            byte[] whole = packet(at, text(random, 2), "", text(random, random.nextInt(300)));
            whole[random.nextInt(Math.min(24, whole.length))] = (byte) random.nextInt();
            receive(Arrays.copyOf(whole, random.nextInt(whole.length + 1)), at);
        }
        assertThat(receive(packet(40_000, " ".repeat(40) + "help"), 0) + receiver.flush())
                .contains("help");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void whatIsSentKeepsToThePaceAndIsRepeatedTwice(int seed) {
        Random random = new Random(seed);
        RttFormat format = new RttFormat(97, 96, List.of(1, 6, 30, 150, 5000).get(seed % 5));
        RttSender sender = new RttSender(random);
        String line = text(random, 1 + random.nextInt(700));
        CompletableFuture<Boolean> sent = sender.add(line);
        List<RttPacket> packets = new ArrayList<>();
        for (Optional<RttPacket> next; (next = sender.next(300L * packets.size(), format)).isPresent(); ) {
            assertThat(next.get().write(format).readableBytes()).isLessThan(1400);
            packets.add(RttPacket.read(next.get().write(format), format).orElseThrow());
        }
        List<String> blocks = packets.stream()
                .map(packet -> packet.blocks().get(packet.blocks().size() - 1).data())
                .map(data -> new String(data.getBytes(ISO_8859_1), UTF_8))
                .toList();
        assertThat(sent).isCompletedWithValue(true);
        assertThat(String.join("", blocks)).isEqualTo(line);
        assertThat(blocks).endsWith("", "");
        assertThat(packets).filteredOn(RttPacket::marker).containsExactly(packets.get(0));
        for (int at = 0; at < blocks.size(); at++) {
            String inTenSeconds = String.join("", blocks.subList(at, Math.min(blocks.size(), at + 34)));
            assertThat(inTenSeconds.codePoints().count()).isLessThanOrEqualTo(10L * format.cps());
        }
        String everyThird = IntStream.range(0, packets.size())
                .filter(at -> at % 3 == 2)
                .mapToObj(at -> receiver.receive(packets.get(at), 0))
                .collect(Collectors.joining());
        assertThat(everyThird).isEqualTo(line);
    }

    @Test
    void packetsAreLaidOutAsTheRfcDrawsThem() {
        RttSender sender = new RttSender(new Random(1));
        sender.add("H");
        String first = ByteBufUtil.hexDump(sender.next(0, RED).orElseThrow().write(RED));
        sender.add("e");
        String second = ByteBufUtil.hexDump(sender.next(300, RED).orElseThrow().write(RED));
        assertThat(first).matches("80e0.{20}6148");
        assertThat(second).matches("8060.{20}e104b001614865");
    }

    @Test
    void aBlockTooOldToRepeatIsLeftOutAndAPauseEndsWithTheMarker() {
        RttSender sender = new RttSender(new Random(1));
        sender.add("a");
        IntStream.range(0, 3).forEach(at -> sender.next(300L * at, RED).orElseThrow());
        assertThat(sender.next(900, RED)).isEmpty();
        sender.add("b");
        RttPacket packet = sender.next(600 + 16_383, RED).orElseThrow();
        assertThat(packet.marker()).isTrue();
        assertThat(packet.blocks()).containsExactly(new RttPacket.Block(16_383, ""), new RttPacket.Block(0, "b"));
    }

    @Test
    void withoutRedundancyTextGoesPlainAndOneEmptyBlockFollows() {
        RttSender sender = new RttSender(new Random(1));
        sender.add("a");
        assertThat(ByteBufUtil.hexDump(sender.next(0, PLAIN).orElseThrow().write(PLAIN)))
                .matches("80e1.{20}61");
        assertThat(ByteBufUtil.hexDump(sender.next(300, PLAIN).orElseThrow().write(PLAIN)))
                .matches("8061.{20}");
        assertThat(sender.next(600, PLAIN)).isEmpty();
    }

    @Test
    void whatWaitsToBeSentIsBounded() {
        RttSender sender = new RttSender(new Random(1));
        assertThat(sender.add("a".repeat(RttSender.MOST_WAITING))).isNotDone();
        assertThat(sender.add("b")).isCompletedWithValue(false);
    }
}
