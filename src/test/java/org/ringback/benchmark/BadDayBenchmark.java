package org.ringback.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ringback.common.FileTree;
import org.ringback.common.Teardown;
import org.ringback.core.caller.Fix;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Folders;
import org.ringback.lab.Lab;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.Phone;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.signal.TtySender;

/**
 * What one caller, screen or file costs the rest, as ratios. Its arguments name the rows to measure, or all are. Each
 * has a fresh lab.
 */
public final class BadDayBenchmark {
    private static final Path FOLDER = Path.of("target/surge");
    private static final Duration SETTLE = Duration.ofSeconds(3);
    private static final int REDIALS = Integer.getInteger("redials", 5000);
    private static final int OPEN_INCIDENTS = 15_000;

    private BadDayBenchmark() {}

    public static void main(String[] arguments) {
        Map<String, Runnable> rows = new LinkedHashMap<>();
        rows.put("redial", () -> inLab(BadDayBenchmark::redial));
        rows.put("readers", () -> inLab(BadDayBenchmark::stalledReaders));
        rows.put("rebids", () -> inLab(BadDayBenchmark::rebids));
        rows.put("board", () -> inLab(BadDayBenchmark::board));
        rows.put("restart", () -> inLab(BadDayBenchmark::restart));
        rows.put(
                "takeover",
                () -> row(
                        "The slowest takeover of six kills under load, against the target",
                        Collections.max(TakeoverBenchmark.sixKills()).toMillis() / 1e3,
                        TakeoverBenchmark.WANTED.toSeconds(),
                        "s"));
        rows.put("workbook", () -> inLab(BadDayBenchmark::workbook));
        rows.put("csv", () -> inLab(BadDayBenchmark::csv));
        rows.put("connections", () -> inLab(BadDayBenchmark::connections));
        rows.put("cpu", BadDayBenchmark::cpu);
        rows.put(
                "rate",
                () -> row(
                        "The highest rate, against Asterisk's",
                        SurgeBenchmark.ceiling(true),
                        SurgeBenchmark.ceiling(false),
                        "calls/s"));
        List<String> asked = arguments.length == 0 ? List.copyOf(rows.keySet()) : List.of(arguments);
        if (!rows.keySet().containsAll(asked)) {
            System.err.println("The rows are " + String.join(", ", rows.keySet()) + ".");
            System.exit(1);
        }
        asked.forEach(name -> rows.get(name).run());
        System.exit(0);
    }

    private static void row(String what, double measured, double against, String unit) {
        System.out.printf("%-72s %5.2f  (%.1f against %.1f %s)%n", what, measured / against, measured, against, unit);
    }

    private static void inLab(BiConsumer<Lab, Parties> work) {
        FileTree.delete(FOLDER);
        try (Lab lab = new Lab(FOLDER, line -> {});
                Parties parties = new Parties(lab)) {
            lab.start();
            work.accept(lab, parties);
        }
    }

    private static void redial(Lab lab, Parties parties) {
        Pops pops = new Pops(lab, parties);
        // The first phone only warms the server up.
        cpuOfRedials(lab, parties, "7195550100", 400);
        double quiet = pops.medianOf(100);
        double early = 0;
        for (String number : List.of("7195550101", "7195550102", "7195550103", "7195550104")) {
            cpuOfRedials(lab, parties, number, 25);
            early += cpuOfRedials(lab, parties, number, 50) / 4;
        }
        cpuOfRedials(lab, parties, "7195550104", REDIALS - 275);
        row(
                "Processor time of redial " + REDIALS + ", against redial 50",
                cpuOfRedials(lab, parties, "7195550104", 200),
                early,
                "ms");
        for (int each = 0; each < 100; each++) {
            parties.place("7195550104").hangUp();
            pops.time();
        }
        row("The pop of a caller who dials in the same instant, against a quiet one", pops.median(), quiet, "ms");
        CompletableFuture<Void> redialling = CompletableFuture.runAsync(() -> {
            for (int each = 0; each < 200; each++) {
                Pops.giveUp(parties.place("7195550104"));
                // So that the other callers fall at every moment of a redial.
                Wait.pause(Duration.ofMillis(each % 23));
            }
        });
        while (!redialling.isDone()) {
            pops.time();
        }
        redialling.join();
        row("Other callers' pops while it redials, against a quiet one", pops.median(), quiet, "ms");
        Pops.firstAfterRestart(lab, parties);
        row("The same after a restart", new Pops(lab, parties).medianOf(100), quiet, "ms");
    }

    private static double cpuOfRedials(Lab lab, Parties parties, String number, int times) {
        long before = SurgeBenchmark.cpuMillis(lab.server().process().pid());
        IntStream.range(0, times).forEach(each -> Pops.giveUp(parties.place(number)));
        return (double) (SurgeBenchmark.cpuMillis(lab.server().process().pid()) - before) / times;
    }

    private static void stalledReaders(Lab lab, Parties parties) {
        Pops pops = new Pops(lab, parties);
        pops.medianOf(200);
        double quiet = pops.medianOf(100);
        try (Teardown teardown = new Teardown()) {
            for (int each = 0; each < 20; each++) {
                teardown.add(PopBenchmark.events(lab.wiring()));
            }
            String incident = lab.api()
                    .post("/incidents", Map.of("typeCode", "952", "text", "A long incident"))
                    .path("id")
                    .asText();
            for (int each = 0; each < 600; each++) {
                lab.api().post("/incidents/" + incident + "/supplements", Map.of("text", "note ".repeat(100)));
                Wait.pause(Duration.ofMillis(5));
            }
            row("A pop while 20 readers stall, against a quiet one", pops.medianOf(100), quiet, "ms");
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private static void rebids(Lab lab, Parties parties) {
        Subscriber who =
                parties.enrol(Subscriber.mobile("7195110190", "9705550190", "WPH2", new Fix(38.9, -104.7, 10.0, null)));
        PhoneCall caller = parties.connect(who.key()).caller();
        String call = "/calls/"
                + parties.call(
                                who.number(),
                                "a position",
                                it -> it.path("trail").size() > 0)
                        .path("id")
                        .asText();
        caller.audio().say(TtySender.tones("HELP "));
        Cost first = costOfACharacter(lab, caller);
        for (int rebid = 1; rebid <= 250; rebid++) {
            String latitude = String.valueOf((38_900 + rebid) / 1000.0);
            parties.enrol(who.withFix(new Fix(Double.parseDouble(latitude), -104.7, 10.0, null)));
            Wait.untilTrue(
                    "the new position",
                    () -> lab.api()
                            .post(call + "/rebid", Map.of())
                            .path("caller")
                            .findValuesAsText("latitude")
                            .contains(latitude));
        }
        Cost last = costOfACharacter(lab, caller);
        row(
                "Written for a TTY character after 250 rebids, against at first",
                last.written / 1e3,
                first.written / 1e3,
                "KB");
        row("Sent to a console for it", last.sent / 1e3, first.sent / 1e3, "KB");
    }

    private record Cost(double written, double sent) {}

    /** The median of seven, since a timed rebid or a long row's turn may fall on one. */
    private static Cost costOfACharacter(Lab lab, PhoneCall caller) {
        Wait.pause(SETTLE);
        List<Cost> costs = new ArrayList<>();
        for (char letter : "ELKROAD".toCharArray()) {
            String cursor = lab.api().get("/changes").path("cursor").asText();
            long before = bytesWritten(lab);
            caller.audio().say(TtySender.tones(String.valueOf(letter)));
            Wait.pause(Duration.ofMillis(500));
            long written = bytesWritten(lab) - before;
            costs.add(new Cost(
                    written,
                    lab.api()
                            .get("/changes?partial=true&after=" + cursor)
                            .path("events")
                            .toString()
                            .length()));
        }
        return new Cost(
                costs.stream().map(Cost::written).sorted().toList().get(3),
                costs.stream().map(Cost::sent).sorted().toList().get(3));
    }

    private static long bytesWritten(Lab lab) {
        String io = Folders.read(Path.of("/proc/" + lab.server().process().pid() + "/io"));
        return Long.parseLong(io.replaceFirst("(?s).*wchar: (\\d+).*", "$1"));
    }

    private static void board(Lab lab, Parties parties) {
        int held = 27;
        for (int each = 0; each < held; each++) {
            String number = "97055501%02d".formatted(each);
            lab.api()
                    .post("/incidents", Map.of("typeCode", "DOM", "text", "An earlier call", "callbackNumber", number));
            Pops.giveUp(parties.place(number));
            parties.callback(number, Callback.State.HELD);
        }
        new Pops(lab, parties).medianOf(230);
        long shown = lab.api().get("/board").path("callbacks").findValuesAsText("state").stream()
                .filter("HELD"::equals)
                .count();
        row("Held callbacks on the board after 230 more callers, against all", shown, held, "callbacks");
    }

    private static void restart(Lab lab, Parties parties) {
        double empty = medianOfThree(() -> Pops.firstAfterRestart(lab, parties));
        // SIPp sends from the trunk's own port, so the scripted callers step aside meanwhile.
        parties.close();
        SurgeBenchmark surge = new SurgeBenchmark(lab);
        try (Teardown phones = new Teardown()) {
            // A ring that nothing answers holds its ports for 32 s, and Asterisk would run out of them.
            lab.wiring().positions().forEach(address -> phones.add(new Phone(address)));
            surge.flood(150, OPEN_INCIDENTS, "719");
        }
        Wait.until("the incidents", Duration.ofSeconds(30), () -> surge.incidents() >= OPEN_INCIDENTS);
        try (Parties again = new Parties(lab)) {
            row(
                    "The first pop after a restart with 15,000 open incidents, against none",
                    medianOfThree(() -> Pops.firstAfterRestart(lab, again)),
                    empty,
                    "s");
        }
    }

    private static void workbook(Lab lab, Parties parties) {
        row("Refusing a workbook with a 150 MB cell, against checking 1,000 good rows", Limits.workbook(lab), "ms");
    }

    private static void csv(Lab lab, Parties parties) {
        row("Refusing 1,000 rows of 2,000 columns, against checking four columns", Limits.wideCsv(lab), "ms");
        row("Checking 1,000 rows that each leave a quote open, against good ones", Limits.unclosedQuote(lab), "ms");
    }

    private static void connections(Lab lab, Parties parties) {
        row(
                "Threads with 1,000 idle connections to the front door, against none",
                Limits.idleConnections(lab),
                "threads");
    }

    private static void row(String what, Limits.Figure figure, String unit) {
        row(what, figure.bad(), figure.good(), unit);
    }

    private static double medianOfThree(DoubleSupplier measure) {
        return DoubleStream.generate(measure).limit(3).sorted().toArray()[1];
    }

    private static void cpu() {
        row(
                "Processor time at 150 abandoned calls a second, against Asterisk's",
                SurgeBenchmark.inLab(surge -> surge.cost(150, 60) ? 100 * surge.cpu : Double.NaN),
                100,
                "%");
    }
}
