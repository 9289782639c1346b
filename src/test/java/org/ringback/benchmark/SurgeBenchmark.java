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
import org.ringback.app.Main;
import org.ringback.common.Teardown;
import org.ringback.engine.Endpoint;
import org.ringback.lab.Folders;
import org.ringback.lab.Lab;
import org.ringback.lab.Programs;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.Phone;

/**
 * Floods a lab with abandoned calls from SIPp. Its arguments are a folder to work in, and then {@code ceiling} or
 * {@code memory CALLS}. docs/speed.md has the figures.
 */
public final class SurgeBenchmark {

    private static final int STEP = 25;
    /** A rate that two cores cannot hold. Raise it if a result comes within a step of it. */
    private static final int BEYOND_REACH = 1000;

    private static final int SECONDS_A_STEP = 10;
    private static final Duration TIME_TO_CATCH_UP = Duration.ofSeconds(10);
    /** The rules keep a case for ten minutes after its last change, which here is an alert, and look once a minute. */
    private static final Duration TIME_TO_FORGET = Duration.ofMinutes(15);

    private final Lab lab;
    private final Path folder;
    private int placed;

    private SurgeBenchmark(Lab lab, Path folder) {
        this.lab = lab;
        this.folder = folder;
    }

    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0]).toAbsolutePath();
        if (arguments[1].equals("memory")) {
            inLab(folder, benchmark -> benchmark.memory(Integer.parseInt(arguments[2])));
        } else {
            int alone = ceiling(folder, false);
            int watched = ceiling(folder, true);
            System.out.printf(
                    "Asterisk alone holds %d calls/s, and %d with Ringback: %.2f%n",
                    alone, watched, (double) watched / alone);
        }
        System.exit(0);
    }

    /** By halving. Each rate has a fresh lab, so that none pays for the backlog of another. */
    private static int ceiling(Path folder, boolean watched) {
        int held = 0;
        int failed = BEYOND_REACH / STEP;
        while (failed - held > 1) {
            int steps = (held + failed) / 2;
            if (inLab(folder, benchmark -> benchmark.holds(steps * STEP, watched))) {
                held = steps;
            } else {
                failed = steps;
            }
        }
        return held * STEP;
    }

    private static <T> T inLab(Path folder, Function<SurgeBenchmark, T> work) {
        Folders.delete(folder);
        try (Teardown teardown = new Teardown()) {
            Lab lab = teardown.add(new Lab(folder, Main.class, line -> {}));
            lab.start();
            lab.wiring().positions().forEach(address -> teardown.add(new Phone(address)));
            return work.apply(new SurgeBenchmark(lab, folder));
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
        long deadline = System.nanoTime() + TIME_TO_CATCH_UP.toNanos();
        boolean held = rang;
        while (held && watched && incidents() < placed) {
            held = System.nanoTime() < deadline;
        }
        System.out.printf(
                "%d calls/s %s: %s%n",
                rate,
                watched ? "with Ringback" : "alone",
                held ? "held" : rang ? "incidents were late" : "not every call rang in time");
        return held;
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

    private boolean flood(int rate, int calls, String areaCode) {
        Path numbers = Folders.write(
                folder.resolve("numbers.csv"),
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

    private int incidents() {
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
