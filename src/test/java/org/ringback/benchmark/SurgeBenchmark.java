package org.ringback.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringback.common.FileTree;
import org.ringback.common.Teardown;
import org.ringback.engine.Endpoint;
import org.ringback.lab.Folders;
import org.ringback.lab.Lab;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.Phone;
import org.ringback.lab.process.Programs;

/**
 * Floods a lab with abandoned calls from SIPp. Its arguments are {@code flood [RATE [SECONDS]]}, {@code ceiling} or
 * {@code memory [CALLS]}.
 */
public final class SurgeBenchmark {

    private static final Path FOLDER = Path.of("target/surge");
    private static final int STEP = 25;
    /** A rate that two cores cannot hold. Raise it if a result comes within a step of it. */
    private static final int BEYOND_REACH = 1000;

    private static final int SECONDS_A_STEP = 10;
    private static final Duration TIME_TO_SETTLE = Duration.ofSeconds(3);
    private static final Duration TIME_TO_CATCH_UP = Duration.ofSeconds(10);
    /** The rules keep a case for ten minutes after its last change, which here is an alert, and look once a minute. */
    private static final Duration TIME_TO_FORGET = Duration.ofMinutes(15);

    final Lab lab;

    /** The server's processor time in the last flood that was costed, against Asterisk's. */
    double cpu;

    private int placed;

    SurgeBenchmark(Lab lab) {
        this.lab = lab;
    }

    public static void main(String[] arguments) {
        boolean passed = switch (arguments.length == 0 ? "" : arguments[0]) {
            case "flood" -> inLab(it -> it.cost(number(arguments, 1, 150), number(arguments, 2, 60)));
            case "memory" -> inLab(it -> it.memory(number(arguments, 1, 15_000)));
            case "ceiling" -> compareCeilings();
            default -> {
                System.err.println("Give flood [RATE [SECONDS]], ceiling, or memory [CALLS].");
                yield false;
            }
        };
        System.exit(passed ? 0 : 1);
    }

    private static int number(String[] arguments, int at, int otherwise) {
        return at < arguments.length ? Integer.parseInt(arguments[at]) : otherwise;
    }

    private static boolean compareCeilings() {
        int alone = ceiling(false);
        int watched = ceiling(true);
        System.out.printf(
                "Asterisk alone holds %d calls/s, and %d with Ringback: %.2f%n",
                alone, watched, (double) watched / alone);
        return watched > 0;
    }

    /** By halving. Each rate has a fresh lab, so that none pays for the backlog of another. */
    static int ceiling(boolean watched) {
        int held = 0;
        int failed = BEYOND_REACH / STEP;
        while (failed - held > 1) {
            int steps = (held + failed) / 2;
            if (inLab(benchmark -> benchmark.holds(steps * STEP, watched))) {
                held = steps;
            } else {
                failed = steps;
            }
        }
        return held * STEP;
    }

    static <T> T inLab(Function<SurgeBenchmark, T> work) {
        FileTree.delete(FOLDER);
        try (Teardown teardown = new Teardown()) {
            Lab lab = teardown.add(new Lab(FOLDER, line -> {}));
            lab.start();
            lab.wiring().positions().forEach(address -> teardown.add(new Phone(address)));
            return work.apply(new SurgeBenchmark(lab));
        }
    }

    private boolean holds(int rate, boolean watched) {
        if (watched) {
            // A running server's code is compiled. This gives it the time.
            flood(100, 2000, "719");
        } else {
            lab.server().kill();
        }
        boolean rang = flood(rate, rate * SECONDS_A_STEP, "719");
        boolean held = rang && (!watched || missingIncidents(System.nanoTime()) <= 0);
        System.out.printf(
                "%d calls/s %s: %s%n",
                rate,
                watched ? "with Ringback" : "alone",
                held ? "held" : rang ? "incidents were late" : "not every call rang in time");
        return held;
    }

    /** On a cold server, as a real surge would find it. Passes if every call rings and gets its incident. */
    boolean cost(int rate, int seconds) {
        long server = lab.server().process().pid();
        long asterisk = lab.asterisk().pid();
        long serverBefore = cpuMillis(server);
        long asteriskBefore = cpuMillis(asterisk);
        boolean rang = flood(rate, rate * seconds, "719");
        long ended = System.nanoTime();
        // Processor time is read before the incidents are listed, since listing them is not part of a surge.
        Wait.pause(TIME_TO_SETTLE);
        cpu = (double) (cpuMillis(server) - serverBefore) / (cpuMillis(asterisk) - asteriskBefore);
        int missing = missingIncidents(ended);
        String peakKilobytes =
                Folders.read(Path.of("/proc/" + server + "/status")).replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1");
        System.out.printf(
                "%d calls at %d a second: %s, and %d incidents were made in time.%n",
                placed, rate, rang ? "all rang" : "not all rang in time", placed - missing);
        System.out.printf(
                "The server's peak was %d MB resident. It used %.2f times Asterisk's processor time.%n",
                Long.parseLong(peakKilobytes) / 1024, cpu);
        return rang && missing == 0;
    }

    static long cpuMillis(long pid) {
        return ProcessHandle.of(pid)
                .flatMap(it -> it.info().totalCpuDuration())
                .orElseThrow()
                .toMillis();
    }

    /** How many calls still lack an incident when the time to catch up has run out. */
    private int missingIncidents(long floodEndedNanos) {
        int missing;
        do {
            missing = placed - incidents();
        } while (missing > 0 && System.nanoTime() - floodEndedNanos < TIME_TO_CATCH_UP.toNanos());
        return missing;
    }

    /** From handsets without service, so that no callback is owed and every case settles. */
    private boolean memory(int calls) {
        boolean rang = flood(100, calls, "911");
        Wait.pause(TIME_TO_FORGET);
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        List<String> count = List.of(jcmd, String.valueOf(lab.server().process().pid()), "GC.class_histogram");
        // Only every fourth full collection squeezes out all the dead space.
        long bytes = Stream.generate(() -> Programs.run(count))
                .limit(4)
                .map(histogram -> histogram.substring(histogram.lastIndexOf("Total")))
                .mapToLong(total -> Long.parseLong(total.strip().split("\\s+")[2]))
                .min()
                .orElseThrow();
        System.out.printf("%d calls, %d incidents: %.1f MB of live heap%n", calls, incidents(), bytes / 1e6);
        return rang;
    }

    boolean flood(int rate, int calls, String areaCode) {
        Path numbers = Folders.write(
                FOLDER.resolve("numbers.csv"),
                IntStream.range(placed, placed + calls)
                        .mapToObj(number -> "%s%07d;".formatted(areaCode, 5_550_000 + number))
                        .collect(joining("\n", "SEQUENTIAL\n", "\n")));
        placed += calls;
        Endpoint from = lab.wiring().trunk();
        String options =
                "%s -sf src/test/resources/sipp/surge.xml -inf %s -i %s -mi %3$s -ci 127.0.0.1 -p %d -r %d -m %d -l %d -timeout %ds -timeout_error -recv_timeout 10s -nostdin"
                        .formatted(
                                lab.wiring().asterisk(),
                                numbers,
                                from.host(),
                                from.port(),
                                rate,
                                calls,
                                calls,
                                calls / rate + 5);
        return Programs.attempt(List.of(("sipp " + options).split(" "))).status() == 0;
    }

    int incidents() {
        int count = 0;
        for (String cursor = ""; cursor != null; ) {
            JsonNode page = lab.api().get("/incidents?limit=1000" + cursor);
            count += page.path("items").size();
            cursor = page.has("next")
                    ? "&cursor=" + URLEncoder.encode(page.path("next").asText(), UTF_8)
                    : null;
        }
        return count;
    }
}
