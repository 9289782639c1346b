package org.ringback.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ringback.common.FileTree;
import org.ringback.core.caller.Agencies;
import org.ringback.core.caller.Fix;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.Surroundings;
import org.ringback.feature.gis.TestCounty;
import org.ringback.feature.gis.index.County;
import org.ringback.lab.Folders;
import org.ringback.lab.Lab;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.process.Programs;

/**
 * The county's map at a million address points. {@code lookup} times a place against one among ten thousand. {@code
 * import} brings the map into a running server, by the command and then again by its API. {@code pop} times the
 * first pop with that map and without.
 */
public final class MapBenchmark {
    private static final Path FOLDER = Path.of("target/map");
    private static final GridCounty LARGE = new GridCounty(1_000_000);
    private static final int PART = 4 << 20;

    private MapBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        switch (arguments.length == 1 ? arguments[0] : "") {
            case "lookup" -> lookUp();
            case "import" -> importTwice();
            case "pop" -> pop();
            default -> System.err.println("bench map lookup|import|pop");
        }
        System.exit(0);
    }

    /** The two sizes take turns, and are timed by the thread's own clock, so that a busy machine slows both alike. */
    private static void lookUp() throws IOException {
        List<GridCounty> sizes = List.of(new GridCounty(10_000), LARGE);
        List<County> maps = new ArrayList<>();
        for (GridCounty size : sizes) {
            maps.add(TestCounty.map(size.write(FOLDER.resolve("files-" + size.points))));
        }
        Random random = new Random(1);
        for (boolean byFix : List.of(true, false)) {
            List<List<Long>> nanos = List.of(new ArrayList<>(), new ArrayList<>());
            for (int each = 0; each < 40_000; each++) {
                GridCounty size = sizes.get(each % 2);
                int id = random.nextInt(size.points);
                // The flat makes each line a new one, which no cache has.
                Surroundings.Query query = byFix
                        ? new Surroundings.Query(null, near(size.house(id)), null, Agencies.NONE)
                        : new Surroundings.Query(
                                size.address(id).replace(",", " APT " + each + ","), null, null, Agencies.NONE);
                long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                Surroundings place = Surroundings.of(query, maps.get(each % 2)).orElseThrow();
                nanos.get(each % 2).add(ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
                if ((byFix ? place.near().get(0).site() : place.site()).at().metersTo(size.house(id)) > 1
                        || place.agencies().isEmpty()) {
                    throw new AssertionError("The wrong place for " + query);
                }
            }
            double small = median(nanos.get(0).subList(10_000, 20_000)) / 1e3;
            double large = median(nanos.get(1).subList(10_000, 20_000)) / 1e3;
            System.out.printf(
                    "%s: %.0f us among 10,000, %.0f us among 1,000,000, ratio %.2f%n",
                    byFix ? "A fix" : "An address", small, large, large / small);
        }
    }

    private static Fix near(Point house) {
        return new Fix(house.latitude() + 0.00003, house.longitude(), 25.0, null);
    }

    private static double median(List<Long> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    /** The lab's server has the service's heap. The second import holds two maps and a draft in it at once. */
    private static void importTwice() throws IOException, InterruptedException {
        FileTree.delete(FOLDER.resolve("with"));
        List<Path> files = LARGE.write(FOLDER.resolve("files-" + LARGE.points));
        try (Lab lab = new Lab(FOLDER.resolve("with"), line -> {})) {
            lab.start();
            String pid = Folders.read(lab.server().pidFile()).strip();
            long start = System.nanoTime();
            importByCommand(lab, files);
            System.out.printf("By the command: %d s%n", (System.nanoTime() - start) / 1_000_000_000);
            start = System.nanoTime();
            upload(lab, files);
            System.out.printf("By the API: %d s%n", (System.nanoTime() - start) / 1_000_000_000);
            System.out.println(Programs.run(List.of("jcmd", pid, "GC.class_histogram"))
                            .lines()
                            .filter(line -> line.startsWith("Total"))
                            .toList()
                    + " objects and bytes are live in the server");
        }
    }

    private static void importByCommand(Lab lab, List<Path> files) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                "java",
                "-Xmx448m",
                "-jar",
                "target/ringback.jar",
                "import",
                "gis",
                "--config",
                lab.server().config().toString()));
        files.forEach(file -> command.add(file.toString()));
        if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
            throw new AssertionError("The import failed");
        }
    }

    private static void upload(Lab lab, List<Path> files) throws IOException {
        String upload = "/map/uploads/"
                + lab.api().post("/map/uploads", Map.of()).path("id").asText();
        for (Path file : files) {
            try (InputStream in = Files.newInputStream(file)) {
                for (long offset = 0; offset < Files.size(file); offset += PART) {
                    lab.api()
                            .upload(
                                    upload + "/parts?file=" + file.getFileName() + "&offset=" + offset,
                                    in.readNBytes(PART));
                }
            }
        }
        for (List<String> step : List.of(List.of("/check", "READY"), List.of("/import", "DONE"))) {
            lab.api().post(upload + step.get(0), Map.of());
            Wait.until(
                    step.get(1),
                    Duration.ofMinutes(10),
                    () -> lab.api()
                            .get("/map/county")
                            .at("/upload/stage")
                            .asText()
                            .equals(step.get(1)));
        }
    }

    /** Two labs take mobiles' calls in turn. The last half count. */
    private static void pop() throws IOException, InterruptedException {
        FileTree.delete(FOLDER.resolve("without"));
        FileTree.delete(FOLDER.resolve("with"));
        try (Lab lab = new Lab(FOLDER.resolve("with"), line -> {})) {
            lab.start();
            importByCommand(lab, LARGE.write(FOLDER.resolve("files-" + LARGE.points)));
        }
        try (Lab with = new Lab(FOLDER.resolve("with"), line -> {});
                Lab without = new Lab(FOLDER.resolve("without"), line -> {});
                Parties toWith = new Parties(with);
                Parties toWithout = new Parties(without)) {
            without.start();
            long start = System.nanoTime();
            with.start();
            Wait.until(
                    "the map",
                    Duration.ofMinutes(2),
                    () -> with.api().get("/map/suggestions?text=100").has("fit"));
            System.out.printf("The map was in memory %.1f s after the start%n", (System.nanoTime() - start) / 1e9);
            List<Parties> parties = List.of(toWithout, toWith);
            List<Map<String, Long>> popped = new ArrayList<>();
            for (Lab lab : List.of(without, with)) {
                popped.add(PopBenchmark.firstSeen(PopBenchmark.events(lab.wiring()), "\"ani\":\"(\\d{10})"));
            }
            List<List<Long>> nanos = List.of(new ArrayList<>(), new ArrayList<>());
            Random random = new Random(2);
            for (int each = 0; each < 2000; each++) {
                Map<String, Long> seen = popped.get(each % 2);
                Subscriber who = parties.get(each % 2)
                        .enrol(Subscriber.mobile(
                                "719" + (5_110_000 + each),
                                "719" + (5_550_000 + each),
                                "WPH2",
                                near(LARGE.house(random.nextInt(LARGE.points)))));
                PhoneCall call = parties.get(each % 2).place(who.key());
                Pops.giveUp(call);
                Wait.untilTrue("the pop", () -> seen.containsKey(who.key()));
                nanos.get(each % 2).add(seen.get(who.key()) - call.createdNanos());
            }
            double plain = median(nanos.get(0).subList(500, 1000)) / 1e6;
            double mapped = median(nanos.get(1).subList(500, 1000)) / 1e6;
            System.out.printf(
                    "First pop: %.2f ms with no map, %.2f ms with it, ratio %.3f%n", plain, mapped, mapped / plain);
        }
    }
}
