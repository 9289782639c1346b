package org.ringback.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.signal.Sounds.sine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.lab.process.Programs;

class TtyReceiverTest {
    private static final String TEXT = "THE QUICK BROWN FOX JUMPS OVER 12 345 LAZY DOGS, 67890 TIMES? (YES) $1/2: GA";
    private static final int SPACE = 0x04;
    private static final int A = 0x03;
    private static final int ONE = 0x17;
    private static final int TWO = 0x13;

    private final TtyReceiver receiver = new TtyReceiver();

    private static String read(short[] samples) {
        TtyReceiver fresh = new TtyReceiver();
        return fresh.receive(samples) + fresh.flush();
    }

    /** For each character printed, how many samples had gone in by then. */
    private int[] printedAt(short[] samples) {
        Stream.Builder<Integer> times = Stream.builder();
        for (int at = 0; at < samples.length; at += Pcm.FRAME) {
            int end = Math.min(samples.length, at + Pcm.FRAME);
            receiver.receive(Arrays.copyOfRange(samples, at, end)).chars().forEach(character -> times.add(end));
        }
        return times.build().mapToInt(Integer::intValue).toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 160, 100_000})
    void theSizeOfAChunkDoesNotMatter(int size) {
        short[] tones = TtySender.tones(TEXT);
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < tones.length; at += size) {
            text.append(receiver.receive(Arrays.copyOfRange(tones, at, Math.min(tones.length, at + size))));
        }
        assertThat(text + receiver.flush()).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @CsvSource({"22, 1.5, 1, 0", "20, 2, 1, 0", "21.6, 1.5, 1.05, 0", "22.4, 2, 0.95, 0", "22, 2, 1, 3000"})
    void sendersAndLinesDiffer(double bitMillis, double stopBits, double pitch, double noise) {
        Line line = new Line(bitMillis, stopBits, pitch).quiet(500).mark(150).codes(Baudot.encode(TEXT));
        assertThat(read(line.quiet(500).samples(noise))).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 10, 22, 33, 44, 66, 88, 110, 132, 150, 300})
    void anyLeadInWillDo(int millis) {
        for (char first : "ETAOINSHRDLUCMFWYPVBGKQJXZ 1".toCharArray()) {
            for (double stopBits : new double[] {1.5, 2}) {
                List<Integer> codes = Baudot.encode(first + "0 GA");
                Line line = new Line(22, stopBits, 1).mark(millis).codes(codes.subList(1, codes.size()));
                assertThat(read(line.mark(millis).samples(0))).isEqualTo(first + "0 GA");
            }
        }
    }

    @Test
    @Tag("needs-package")
    void minimodemIsRead(@TempDir Path folder) {
        // It leaves out LTRS after a space, so no word here follows a number.
        String text = "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG AT 12 345 67890";
        Path wav = folder.resolve("sent.wav");
        String send = "printf %s \"$0\" | minimodem --tx --samplerate 8000 --file \"$1\" tdd";
        Programs.run(List.of("sh", "-c", send, text, wav.toString()));
        assertThat(read(Sounds.read(wav))).isEqualTo(text);
    }

    @Test
    void textOnANoisyLineIsOutWithinASecondAndAHalf() {
        int[] times = printedAt(
                new Line().codes(List.of(A, A, A, A, A, A)).quiet(1500).samples(5000));
        assertThat(times).hasSize(6);
        for (int key = 0; key < times.length; key++) {
            assertThat(times[key] - key * Pcm.samples(176)).isLessThan(Pcm.samples(1500));
        }
    }

    /** Keys two seconds apart, each a burst with no lead-in, from a sender that leaves out FIGS after a space. */
    @ParameterizedTest
    @CsvSource({"0, false", "900, false", "2800, true"})
    void aSlowTypistIsReadAndEachKeyShowsWithinHalfASecond(int noise, boolean queried) {
        List<Integer> codes = new ArrayList<>(Baudot.encode("AGE 12 - 14 GA"));
        codes.subList(codes.indexOf(Baudot.FIGS) + 1, codes.size()).removeIf(code -> code == Baudot.FIGS);
        if (queried) {
            receiver.expectText();
        }
        StringBuilder shown = new StringBuilder();
        for (int code : codes) {
            short[] key = new Line().codes(List.of(code)).quiet(2000).samples(noise);
            shown.append(receiver.receive(Arrays.copyOf(key, Pcm.samples(500))));
            assertThat(receiver.receive(Arrays.copyOfRange(key, Pcm.samples(500), key.length)))
                    .isEmpty();
        }
        assertThat(shown).hasToString("AGE 12 - 14 GA");
    }

    /** Each key is a burst of its own, and the pause before it can be as long as a bit or two. */
    @ParameterizedTest
    @CsvSource({"22, 2, 50, 0", "22, 1.5, 50, 0", "20, 2, 50, 0", "22, 2, 300, 0", "22, 2, 100, 900"})
    void keysSentOneAtATimeWithNoLeadInAreRead(double bitMillis, double stopBits, int longestPause, double noise) {
        Random random = new Random(3);
        Line line = new Line(bitMillis, stopBits, 1);
        for (int code : Baudot.encode(TEXT)) {
            line.quiet(1 + random.nextInt(longestPause)).codes(List.of(code));
        }
        assertThat(read(line.quiet(500).samples(noise))).isEqualTo(TEXT);
    }

    @Test
    void aLoneKeyShowsWithinHalfASecondOfItsStartWhenTextIsExpected() {
        short[] key = new Line().codes(List.of(A)).quiet(2000).samples(5000);
        assertThat(read(key)).isEmpty();
        receiver.expectText();
        assertThat(printedAt(key)).hasSize(1).satisfies(at -> assertThat(at[0]).isLessThan(Pcm.samples(500)));
    }

    @Test
    void textIsExpectedOnceSomeHasBeenPrinted() {
        assertThat(receiver.receive(TtySender.tones("HELP")) + receiver.flush()).isEqualTo("HELP");
        short[] later = new Line().quiet(10_000).codes(List.of(A)).quiet(300).samples(5000);
        assertThat(receiver.receive(later)).isEqualTo("A");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5000})
    void tappingTheSpaceBarGivesSpaces(int noise) {
        Line line = new Line();
        for (int tap = 0; tap < 4; tap++) {
            line.quiet(400).codes(List.of(SPACE));
        }
        assertThat(read(line.samples(noise))).isEqualTo("    ");
    }

    @Test
    void figuresGoOnAfterASpace() {
        assertThat(read(new Line().codes(List.of(Baudot.FIGS, ONE, SPACE, TWO)).samples(0)))
                .isEqualTo("1 2");
    }

    @Test
    void aFlushDecidesWhatIsPendingAndKeepsTheShift() {
        short[] first = new Line().codes(List.of(Baudot.FIGS, ONE)).samples(0);
        assertThat(receiver.receive(first)).isEmpty();
        assertThat(receiver.flush()).isEqualTo("1");
        assertThat(receiver.flush()).isEmpty();
        short[] second = new Line().mark(150).codes(List.of(TWO)).mark(300).samples(0);
        assertThat(receiver.receive(second) + receiver.flush()).isEqualTo("2");
    }

    static Stream<Named<short[]>> noText() {
        return Stream.concat(
                SignalTest.noVoice(),
                Stream.of(
                        Named.of("steady mark", new Line().quiet(300).mark(3000).samples(100)),
                        Named.of(
                                "a yelp between the two tones",
                                Sounds.of(10, t -> 8000 * Math.sin(2 * Math.PI * 1600 * t + 50 * sine(4, t))))));
    }

    @ParameterizedTest
    @MethodSource("noText")
    void otherSoundsPrintNothingEvenWhenTextIsExpected(short[] sound) {
        receiver.expectText();
        assertThat(receiver.receive(sound) + receiver.flush()).isEmpty();
    }

    @Test
    @Tag("needs-package")
    void speechPrintsNothingEvenWhenTextIsExpected() throws IOException {
        receiver.expectText();
        try (Stream<Path> files = Files.list(Sounds.prompts())) {
            assertThat(files.filter(file -> file.getFileName().toString().startsWith("vm-"))
                            .sorted()
                            .limit(60)
                            .map(file -> receiver.receive(Sounds.read(file))))
                    .containsOnly("");
        }
    }

    /** A sender with the habits that ours does not have. */
    private static final class Line {
        private final Stream.Builder<Double> wave = Stream.builder();
        private final double bitMillis;
        private final double stopBits;
        private final double pitch;
        private double phase;

        Line() {
            this(22, 2, 1);
        }

        Line(double bitMillis, double stopBits, double pitch) {
            this.bitMillis = bitMillis;
            this.stopBits = stopBits;
            this.pitch = pitch;
        }

        Line quiet(double millis) {
            return tone(0, millis);
        }

        Line mark(double millis) {
            return tone(1400, millis);
        }

        Line codes(List<Integer> codes) {
            for (int code : codes) {
                tone(1800, bitMillis);
                for (int bit = 0; bit < 5; bit++) {
                    tone((code >> bit & 1) == 1 ? 1400 : 1800, bitMillis);
                }
                mark(stopBits * bitMillis);
            }
            return this;
        }

        /** The tones have an RMS of about 2800, and {@code noise} is the RMS of what is added. */
        short[] samples(double noise) {
            Random random = new Random(5);
            List<Double> values = wave.build().toList();
            short[] samples = new short[values.size()];
            for (int at = 0; at < samples.length; at++) {
                samples[at] = (short) (values.get(at) + noise * random.nextGaussian());
            }
            return samples;
        }

        private Line tone(double hertz, double millis) {
            for (int at = 0; at < Pcm.samples(millis); at++) {
                phase += 2 * Math.PI * hertz * pitch / Pcm.RATE;
                wave.add(hertz == 0 ? 0 : 4000 * Math.sin(phase));
            }
            return this;
        }
    }
}
