package org.ringback.benchmark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringback.edge.audio.wav.WavFile;
import org.ringback.lab.process.DebianPackages;
import org.ringback.signal.MuLaw;
import org.ringback.signal.Pcm;
import org.ringback.signal.SoundMeter;
import org.ringback.signal.SoundMeter.Sound;

/** Prints what the sound meter makes of real recordings, as the table in docs/contributors/sound.md. */
public final class SoundBenchmark {
    private static final int CLIP = 8 * Pcm.RATE;
    private static final double USUAL_DBFS = -20;
    private static final List<String> VOICES =
            List.of("en_US_f_Allison", "it_IT_m_Carlo", "fr_CA_f_June", "ru_RU_f_IvrvoiceRU", "it_IT_f_Menardi");
    /** The game's sounds whose names suggest no people. */
    private static final String NOISES = "(Trafic|DirtTrack|RailTrain|ParklandPlane|Industry|WindMill|Water|Fire\\d).*";

    private final Random random = new Random(1);

    private SoundBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path share = DebianPackages.unpack(
                        "sound-figures",
                        List.of(
                                "asterisk-core-sounds-en-wav",
                                "asterisk-core-sounds-it-wav",
                                "asterisk-core-sounds-fr-wav",
                                "asterisk-core-sounds-ru-wav",
                                "asterisk-prompt-it-menardi-wav",
                                "asterisk-moh-opsound-wav",
                                "lincity-ng-data"),
                        "The recordings come from Debian, so this needs apt.",
                        System.err::println)
                .root()
                .resolve("usr/share");
        new SoundBenchmark().print(share);
    }

    private void print(Path share) throws IOException {
        System.out.println("| recording | clips | voices | sudden loud | steady noise |\n|---|---|---|---|---|");
        List<double[]> words = new ArrayList<>();
        List<double[]> sentences = new ArrayList<>();
        for (String voice : VOICES) {
            Path prompts = share.resolve("asterisk/sounds").resolve(voice);
            List<double[]> own = read(prompts.resolve("digits"), ".*");
            row("one word, " + voice, own, word -> alone(at(USUAL_DBFS, word)));
            words.addAll(own);
            sentences.addAll(read(prompts, "vm-.*").stream()
                    .filter(prompt -> prompt.length >= 2 * Pcm.RATE)
                    .toList());
        }
        row("one word, loud (-12 dBFS)", words, word -> alone(at(-12, word)));
        row("one word, faint (-42 dBFS)", words, word -> alone(at(-42, word)));
        row("one word, in hiss at 10 dB SNR", words, word -> inHiss(10, alone(at(USUAL_DBFS, word))));
        row("one word, in hiss at 0 dB SNR", words, word -> inHiss(0, alone(at(USUAL_DBFS, word))));
        row("a sentence", sentences, sentence -> alone(at(USUAL_DBFS, sentence)));
        row("a sentence, in hiss at 0 dB SNR", sentences, sentence -> inHiss(0, alone(at(USUAL_DBFS, sentence))));
        List<double[]> music = read(share.resolve("asterisk/moh"), ".*").stream()
                .flatMap(tune -> IntStream.range(0, tune.length / CLIP)
                        .mapToObj(clip -> Arrays.copyOfRange(tune, clip * CLIP, (clip + 1) * CLIP)))
                .toList();
        row("8 s of music", music, clip -> at(USUAL_DBFS, clip));
        List<double[]> noises = read(share.resolve("games/lincity-ng/sounds"), NOISES);
        row("traffic, engines, wind, water or fire", noises, noise -> at(USUAL_DBFS, noise));
    }

    private static void row(String name, List<double[]> clips, UnaryOperator<double[]> scene) {
        List<Set<Sound>> heard = clips.stream()
                .map(clip -> new SoundMeter().hears(overTheLine(scene.apply(clip))))
                .toList();
        System.out.println(Stream.of(Sound.VOICES, Sound.SUDDEN_LOUD, Sound.STEADY_NOISE)
                .map(sound ->
                        100.0 * heard.stream().filter(it -> it.contains(sound)).count() / clips.size())
                .map(percent -> String.format(Locale.ROOT, "%.1f%%", percent))
                .collect(joining(" | ", "| " + name + " | " + clips.size() + " | ", " |")));
    }

    /** Each file with such a name, without the bass that a telephone lacks. */
    private static List<double[]> read(Path folder, String name) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(name + "\\.wav"))
                    .sorted()
                    .map(SoundBenchmark::read)
                    .map(samples -> highPassed(highPassed(samples)))
                    .toList();
        }
    }

    private static double[] read(Path file) {
        DoubleStream.Builder samples = DoubleStream.builder();
        WavFile.read(file, block -> IntStream.range(0, block.length).forEach(at -> samples.add(block[at])));
        return samples.build().toArray();
    }

    /** One pole, at 300 Hz. */
    private static double[] highPassed(double[] samples) {
        double keep = 1 / (1 + 2 * Math.PI * 300 / Pcm.RATE);
        double[] passed = new double[samples.length];
        for (int at = 1; at < samples.length; at++) {
            passed[at] = keep * (passed[at - 1] + samples[at] - samples[at - 1]);
        }
        return passed;
    }

    /** At this level over the frames that are not pauses. */
    private static double[] at(double dbfs, double[] samples) {
        double[] frames = new double[samples.length / Pcm.FRAME];
        for (int at = 0; at < frames.length * Pcm.FRAME; at++) {
            frames[at / Pcm.FRAME] += samples[at] * samples[at] / Pcm.FRAME;
        }
        double pause = Arrays.stream(frames).average().orElseThrow() / 100;
        double power = Arrays.stream(frames).filter(it -> it > pause).average().orElseThrow();
        return Arrays.stream(samples)
                .map(it -> it * rms(dbfs) / Math.sqrt(power))
                .toArray();
    }

    private static double rms(double dbfs) {
        return Short.MAX_VALUE / Math.sqrt(2) * Math.pow(10, dbfs / 20);
    }

    /** With a second of silence before it, and half a second after. */
    private static double[] alone(double[] samples) {
        double[] padded = new double[samples.length + 3 * Pcm.RATE / 2];
        System.arraycopy(samples, 0, padded, Pcm.RATE, samples.length);
        return padded;
    }

    private double[] inHiss(double snr, double[] samples) {
        return Arrays.stream(samples)
                .map(it -> it + rms(USUAL_DBFS - snr) * random.nextGaussian())
                .toArray();
    }

    private static short[] overTheLine(double[] samples) {
        short[] coded = new short[samples.length];
        for (int at = 0; at < coded.length; at++) {
            double clipped = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, samples[at]));
            coded[at] = MuLaw.decode(MuLaw.encode((short) clipped));
        }
        return coded;
    }
}
