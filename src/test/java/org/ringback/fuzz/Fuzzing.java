package org.ringback.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Jazzer's target, which runs one {@link Fuzzer}. Mutation alone seldom builds the long runs that show a quadratic
 * cost, so some inputs are read again with one short piece repeated many times.
 */
public final class Fuzzing {
    private static final int STRETCH_ONE_IN = 40;
    private static final Duration MOST_CPU = Duration.ofSeconds(2);

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final ScheduledExecutorService SAMPLER = Executors.newSingleThreadScheduledExecutor();
    private static Fuzzer fuzzer;
    private static Path folder;

    private Fuzzing() {}

    /** @param arguments the fuzzer's class, and its folder */
    public static void fuzzerInitialize(String[] arguments) throws Exception {
        folder = Path.of(arguments[1]);
        fuzzer = (Fuzzer) Class.forName(arguments[0]).getConstructor().newInstance();
        for (byte[] seed : fuzzer.seeds()) {
            Files.write(folder.resolve("corpus/seed" + Arrays.hashCode(seed)), seed);
            // Loading classes is not the parser's cost.
            fuzzer.read(seed);
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        long most = fuzzer.mostAllocated();
        // Once only may be the loading of classes that no input had needed.
        if (allocatedFor(input) > most && allocatedFor(input) > most) {
            throw new AssertionError(input.length + " bytes allocated over " + (most >> 20) + " MB");
        }
        Random random = new Random(Arrays.hashCode(input));
        if (input.length > 0 && random.nextInt(STRETCH_ONE_IN) == 0) {
            String text = new String(input, ISO_8859_1);
            int from = random.nextInt(text.length());
            int length = 1 + random.nextInt(1 << random.nextInt(7));
            String piece = text.substring(from, Math.min(text.length(), from + length));
            String stretched =
                    text.substring(0, from) + piece.repeat(fuzzer.longest() / piece.length()) + text.substring(from);
            timed(stretched.getBytes(ISO_8859_1), "with \"" + piece + "\" repeated at byte " + from);
        }
    }

    private static long allocatedFor(byte[] input) throws Exception {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        timed(input, "as it is");
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    /** For a parser that takes a file. Its folder holds nothing else. */
    public static Path file(byte[] content) {
        try {
            Path scratch = Files.createDirectories(folder.resolve("scratch"));
            try (Stream<Path> left = Files.list(scratch)) {
                left.forEach(file -> file.toFile().delete());
            }
            return Files.write(scratch.resolve("input"), content);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** Jazzer tells finds apart by their stacks, so a slow one is given the stack of where it was busy. */
    private static void timed(byte[] input, String how) throws Exception {
        Future<StackTraceElement[]> busyAt =
                SAMPLER.schedule(Thread.currentThread()::getStackTrace, MOST_CPU.toMillis() / 2, TimeUnit.MILLISECONDS);
        long start = THREADS.getCurrentThreadCpuTime();
        try {
            fuzzer.read(input);
        } finally {
            busyAt.cancel(false);
        }
        Duration spent = Duration.ofNanos(THREADS.getCurrentThreadCpuTime() - start);
        if (spent.compareTo(MOST_CPU) > 0) {
            AssertionError slow = new AssertionError("The input, " + how + ", took " + spent.toMillis() + " ms");
            slow.setStackTrace(Stream.of(busyAt.get())
                    .filter(frame -> frame.getClassName().startsWith("org.ringback"))
                    .toArray(StackTraceElement[]::new));
            throw slow;
        }
    }
}
