package org.ringback.edge.audio;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.OperatingSystemMXBean;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.ringback.core.id.CallId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.turn.Event;
import org.ringback.engine.AudioChannels;
import org.ringback.signal.Pcm;
import org.ringback.signal.Sounds;
import org.ringback.signal.TtySender;

/** One second of a tapped call: its bytes through the framing and every detector, and the silence that goes back. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "@src/main/resources/serve.options")
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 5, time = 2)
public class AudioPathBenchmark {
    private static final int FRAMES_A_SECOND = 1000 / Pcm.FRAME_MILLIS;

    @Param({"silence", "noise", "speech", "tty"})
    public String sound;

    private final List<byte[]> frames = new ArrayList<>();
    private EmbeddedChannel channel;
    private AudioStream tap;
    private Event latest;
    private int next;

    public static void main(String[] arguments) throws RunnerException {
        new Runner(new OptionsBuilder()
                        .include(AudioPathBenchmark.class.getName())
                        .addProfiler(CpuTime.class.getName())
                        .build())
                .run();
    }

    @Setup
    public void attach() {
        short[] audio = audio();
        for (int at = 0; at + Pcm.FRAME <= audio.length; at += Pcm.FRAME) {
            frames.add(ByteBufUtil.getBytes(AudioSocketCodec.audio(Arrays.copyOfRange(audio, at, at + Pcm.FRAME))));
        }
        CallAudio.Connector connector = new CallAudio.Connector() {
            @Override
            public void request(CallId call, AudioChannels.Purpose purpose, AudioStream stream) {
                tap = stream;
            }

            @Override
            public void later(Runnable task) {}
        };
        new CallAudio(new CallId("1.1"), connector, event -> latest = event).attach();
        // Each reading of this clock is a frame later, so that running faster than a call is not taken for a flood.
        AtomicLong clock = new AtomicLong();
        channel = new EmbeddedChannel(
                new FloodGuard(() -> clock.addAndGet(TimeUnit.MILLISECONDS.toNanos(Pcm.FRAME_MILLIS))),
                new AudioSocketCodec(),
                new AudioSocketHandler(dialogKey -> Optional.of(tap)));
        channel.freezeTime();
        channel.writeInbound(Unpooled.buffer().writeByte(1).writeShort(16).writeZero(16));
    }

    @Benchmark
    public Event oneSecond() {
        for (int frame = 0; frame < FRAMES_A_SECOND; frame++) {
            channel.writeInbound(Unpooled.wrappedBuffer(frames.get(next++ % frames.size())));
            channel.writeOutbound(AudioSocketCodec.audio(tap.next()));
            channel.releaseOutbound();
        }
        return latest;
    }

    @TearDown
    public void checkThatItListened() {
        assertThat(channel.isOpen()).isTrue();
        assertThat(latest).isNotNull().isNotInstanceOf(CallEvent.TapChanged.class);
    }

    private short[] audio() {
        Random random = new Random(1);
        return switch (sound) {
            case "noise" -> Sounds.of(30, time -> 2000 * random.nextGaussian());
            case "speech" -> Sounds.read(Sounds.prompts().resolve("demo-congrats.wav"));
            case "tty" -> TtySender.tones("THERE IS SMOKE AT 12 ELK ST, APT 4 GA ".repeat(4));
            default -> new short[Pcm.RATE];
        };
    }

    /** The process's CPU time, garbage collection included. Unlike the clock, it does not count waits for a core. */
    public static final class CpuTime implements InternalProfiler {
        private final OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        private long before;

        @Override
        public String getDescription() {
            return "The share of a core that one call takes";
        }

        @Override
        public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
            before = system.getProcessCpuTime();
        }

        @Override
        public List<ScalarResult> afterIteration(
                BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
            double seconds = (system.getProcessCpuTime() - before) / 1e9;
            double percent = 100 * seconds / result.getMetadata().getAllOps();
            return List.of(new ScalarResult("cpu", percent, "% of a core", AggregationPolicy.AVG));
        }
    }
}
