package org.ringback.benchmark;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.ringback.common.FileTree;
import org.ringback.lab.Lab;
import org.ringback.lab.LabServer;
import org.ringback.lab.Parties;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.system.faults.Pair;
import org.ringback.system.faults.Rig;

/**
 * Times six takeovers in a lab's pair, under a load of abandoned calls. Its arguments are {@code [kill|freeze [RATE]]}.
 */
public final class TakeoverBenchmark {
    public static final Duration WANTED = Duration.ofSeconds(5);
    private static final Path FOLDER = Path.of("target/takeover");
    private static final int ROUNDS = 6;
    private static final int CALLS_A_SECOND = 10;
    private static final Duration LOAD_BEFORE = Duration.ofSeconds(5);

    private final Lab lab;
    private final Parties parties;
    private final AtomicInteger placed = new AtomicInteger();

    private TakeoverBenchmark(Lab lab, Parties parties) {
        this.lab = lab;
        this.parties = parties;
    }

    public static void main(String[] arguments) {
        boolean freeze = arguments.length > 0 && arguments[0].equals("freeze");
        int rate = arguments.length > 1 ? Integer.parseInt(arguments[1]) : CALLS_A_SECOND;
        List<Duration> times = measure(freeze ? server -> server.process().freeze() : LabServer::kill, rate);
        times.forEach(time -> System.out.printf("%s: %.2f s%n", freeze ? "frozen" : "killed", time.toMillis() / 1e3));
        System.exit(times.stream().allMatch(time -> time.compareTo(WANTED) < 0) ? 0 : 1);
    }

    /** In a lab of its own: for each kill, the time until a call placed just after it is served through the proxy. */
    public static List<Duration> sixKills() {
        return measure(LabServer::kill, CALLS_A_SECOND);
    }

    private static List<Duration> measure(Consumer<LabServer> strike, int rate) {
        FileTree.delete(FOLDER);
        try (Lab lab = new Lab(FOLDER, line -> {}, new Lab.Options(1, true));
                Parties parties = new Parties(lab)) {
            lab.start();
            TakeoverBenchmark benchmark = new TakeoverBenchmark(lab, parties);
            Pair pair = new Pair(lab);
            List<Duration> times = new ArrayList<>();
            for (int round = 0; round < ROUNDS; round++) {
                pair.awaitWhole();
                LabServer active = pair.active().server();
                times.add(benchmark.underLoad(rate, "30355501%02d".formatted(round), () -> strike.accept(active)));
                // Killed and not thawed, so that every standby is a fresh process.
                active.kill();
                if (round + 1 < ROUNDS) {
                    active.start();
                }
            }
            return times;
        }
    }

    /** The cases of each round stay in hand, so each takeover has more to pick up than the last. */
    private Duration underLoad(int rate, String number, Runnable strike) {
        ScheduledExecutorService load = Executors.newSingleThreadScheduledExecutor();
        try {
            load.scheduleAtFixedRate(
                    () -> {
                        PhoneCall call = parties.place("719%07d".formatted(5_550_000 + placed.getAndIncrement()));
                        load.schedule(() -> call.hangUp(), 300, TimeUnit.MILLISECONDS);
                    },
                    0,
                    1_000_000 / rate,
                    TimeUnit.MICROSECONDS);
            Wait.pause(LOAD_BEFORE);
            return time(number, strike);
        } finally {
            load.shutdownNow();
            parties.hangUpAll();
        }
    }

    private Duration time(String number, Runnable strike) {
        long start = System.nanoTime();
        strike.run();
        parties.place(number);
        Rig.patiently()
                .until(() -> lab.api()
                        .send(lab.api().request("/api/v1/board").timeout(WANTED).build())
                        .body()
                        .contains(number));
        return Duration.ofNanos(System.nanoTime() - start);
    }
}
