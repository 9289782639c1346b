package org.ringback.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.ringback.app.ApiClient;
import org.ringback.core.service.period.Window;
import org.ringback.engine.Failure;
import org.ringback.engine.Threads;
import org.ringback.lab.Lab;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.Wait;
import org.ringback.lab.history.InventedHistory;
import org.ringback.lab.phone.PhoneCall;

/**
 * A year's report against one day's with a million calls stored, and the pop while reports run. The first run on a
 * folder only fills it; docs/phone-engineers/speed.md has the commands.
 */
public final class ReportBenchmark {
    private static final ZoneId ZONE = ZoneId.systemDefault();
    private static final String YEAR = "/reports/answer-times?from=2025-01-01&to=2025-12-31";
    private static final int ROUNDS = 4;
    private static final int CALLS_PER_ROUND = 15;

    private final ApiClient api;
    private final Parties parties;
    private final Map<String, Long> seen = new ConcurrentHashMap<>();
    private volatile String calling = "nobody";
    private int calls;

    private ReportBenchmark(ApiClient api, Parties parties) {
        this.api = api;
        this.parties = parties;
    }

    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0]);
        if (!Files.exists(folder.resolve("data"))) {
            Window year = new Window(
                    Window.ofDay(LocalDate.of(2025, 1, 1), ZONE).from(),
                    Window.ofDay(LocalDate.of(2025, 12, 31), ZONE).until());
            InventedHistory.store(folder.resolve("data"), year, ZONE, 2700);
            System.out.println("A year is stored. Run this again to measure.");
            return;
        }
        try (Lab lab = new Lab(folder, System.err::println)) {
            lab.start();
            try (Parties parties = new Parties(lab)) {
                new ReportBenchmark(lab.api(), parties).run();
            }
        }
        System.exit(0);
    }

    private void run() {
        listen();
        IntStream.range(0, CALLS_PER_ROUND).forEach(warmUp -> call(new ArrayList<>(), new ArrayList<>()));

        // A new setting outdates every kept day, so the next report reads each of the year's calls.
        String fresh = 5000 + System.currentTimeMillis() % 5000 + "ms";
        api.post("/policy", Map.of("set", Map.of("reports.shortCallUnder", fresh)));
        Pops rebuilding = new Pops();
        CompletableFuture<Double> cold = CompletableFuture.supplyAsync(this::timeYear);
        while (!cold.isDone()) {
            call(rebuilding.pop(), rebuilding.history());
        }
        System.out.printf(
                "%,d emergency calls. Working out every day afresh took %.1f s.%n",
                api.get(YEAR).path("offered").asInt(), cold.join() / 1000);

        compareYearWithDay();
        Pops quiet = new Pops();
        Pops reporting = new Pops();
        for (int round = 0; round < ROUNDS; round++) {
            IntStream.range(0, CALLS_PER_ROUND).forEach(n -> call(quiet.pop(), quiet.history()));
            AtomicBoolean stop = new AtomicBoolean();
            CompletableFuture<Void> reports = CompletableFuture.runAsync(() -> {
                while (!stop.get()) {
                    timeYear();
                }
            });
            IntStream.range(0, CALLS_PER_ROUND).forEach(n -> call(reporting.pop(), reporting.history()));
            stop.set(true);
            reports.join();
        }
        quiet.print("no report");
        reporting.print("the year's report, over and over");
        rebuilding.print("every day worked out afresh");
    }

    private record Pops(List<Double> pop, List<Double> history) {
        Pops() {
            this(new ArrayList<>(), new ArrayList<>());
        }

        void print(String during) {
            System.out.printf(
                    "With %s, %d calls: INVITE to pop %.1f ms (90th percentile %.1f), to history checked %.1f ms (%.1f).%n",
                    during, pop.size(), rank(pop, 0.5), rank(pop, 0.9), rank(history, 0.5), rank(history, 0.9));
        }
    }

    private void compareYearWithDay() {
        List<Double> years = new ArrayList<>();
        List<Double> days = new ArrayList<>();
        for (int run = -20; run < 40; run++) {
            LocalDate date = LocalDate.of(2025, 7, 1).plusDays(run * 4L);
            double year = timeYear();
            double day = time("/reports/answer-times?from=" + date + "&to=" + date);
            if (run >= 0) {
                years.add(year);
                days.add(day);
            }
        }
        System.out.printf(
                "Median of 40: the year %.1f ms, one day %.1f ms, %.0f times as long.%n",
                rank(years, 0.5), rank(days, 0.5), rank(years, 0.5) / rank(days, 0.5));
    }

    private double timeYear() {
        return time(YEAR);
    }

    private double time(String path) {
        long start = System.nanoTime();
        int status = api.send(api.request("/api/v1" + path)
                        .timeout(Duration.ofMinutes(10))
                        .build())
                .statusCode();
        if (status != 200) {
            throw new Failure(path + " gave " + status);
        }
        return (System.nanoTime() - start) / 1e6;
    }

    private void listen() {
        HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .sendAsync(api.request("/api/v1/events").build(), HttpResponse.BodyHandlers.ofLines())
                .thenAcceptAsync(
                        stream -> stream.body().forEach(this::note),
                        task -> Threads.daemons("events").newThread(task).start());
    }

    private void note(String line) {
        long now = System.nanoTime();
        String number = calling;
        if (line.startsWith("data:") && line.contains(number) && !line.contains("endedAt")) {
            JsonNode call = ApiClient.parse(line.substring(5));
            if (call.has("caller")) {
                seen.putIfAbsent("pop " + number, now);
            }
            if (call.at("/history/checked").asBoolean()) {
                seen.putIfAbsent("history " + number, now);
            }
        }
    }

    private void call(List<Double> pops, List<Double> checks) {
        String number = "%s55501%02d".formatted(List.of(303, 719, 720, 970).get(calls / 100 % 4), calls++ % 100);
        parties.enrol(Subscriber.line(number, "RESD", "DOE, R", String.valueOf(calls), "ELK ST"));
        seen.clear();
        calling = number;
        long start = System.nanoTime();
        PhoneCall caller = parties.queue(number);
        Wait.untilTrue("the history check", () -> seen.containsKey("history " + number));
        pops.add((seen.get("pop " + number) - start) / 1e6);
        checks.add((seen.get("history " + number) - start) / 1e6);
        caller.hangUp();
        api.post(
                "/incidents/" + parties.incident(number).path("id").asText() + "/close", Map.of("reason", "Benchmark"));
        Wait.pause(Duration.ofMillis(100));
    }

    private static double rank(List<Double> times, double share) {
        return times.stream().sorted().toList().get((int) (share * times.size()));
    }
}
