package org.ringback.benchmark;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringback.app.Main;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.turn.Effect;
import org.ringback.engine.Health;
import org.ringback.lab.Folders;
import org.ringback.lab.database.MariaDb;
import org.ringback.lab.process.Programs;
import org.ringback.storage.sql.DatabaseSettings;

/**
 * Measures imports and lookups on MariaDB. Its arguments are a folder to work in, and then {@code import ROWS},
 * {@code fill} or {@code lookup}, which fills its databases first if need be. docs/phone-engineers/speed.md has the
 * figures.
 */
public final class HistoryBenchmark {

    private static final int SMALL = 100_000;
    private static final int LARGE = Integer.getInteger("large", 10_000_000);
    private static final int WARM_UP = 1000;
    private static final int LOOKUPS = 2000;

    private final Path folder;
    private final MariaDb server;

    private HistoryBenchmark(Path folder, MariaDb server) {
        this.folder = folder;
        this.server = server;
    }

    public static void main(String[] arguments) throws IOException {
        Path folder = Folders.create(Path.of(arguments[0]).toAbsolutePath());
        try (MariaDb server = new MariaDb(folder, "--innodb-buffer-pool-size=8G", "--innodb-log-file-size=1G")) {
            Runtime.getRuntime().addShutdownHook(new Thread(server::close));
            server.start();
            HistoryBenchmark benchmark = new HistoryBenchmark(folder, server);
            if (arguments[1].equals("import")) {
                benchmark.load(server.newDatabase(), Integer.parseInt(arguments[2]));
            } else if (arguments[1].equals("fill")) {
                benchmark.filled(SMALL).close();
                benchmark.filled(LARGE).close();
            } else {
                benchmark.compareLookups();
            }
        }
    }

    /** Through the real command, in a process of its own. */
    private void load(DatabaseSettings database, int rows) throws IOException {
        Path export = folder.resolve("export.csv");
        new InventedCounty(rows).export(export);
        Path config = Folders.write(
                folder.resolve("ringback.yaml"),
                "asterisk: {secret: unused}\ndatabase: {url: '%s', user: %s, password: '%s'}\n"
                        .formatted(
                                database.url(),
                                database.user(),
                                requireNonNull(database.password()).value()));
        Duration before = serverTime();
        Path times = folder.resolve("times");
        Programs.run(List.of(
                "bash",
                "-c",
                "TIMEFORMAT='%0R s, and CPU %0U + %0S s in Ringback'; { time \"$@\" >/dev/null 2>&3; } 3>&2 2>\"$0\"",
                times.toString(),
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "import",
                "history",
                export.toString(),
                "--config",
                config.toString()));
        System.out.printf(
                "%d rows: %s and %d s in MariaDB%n",
                rows, Folders.read(times).strip(), serverTime().minus(before).toSeconds());
    }

    private static Duration serverTime() {
        return ProcessHandle.current()
                .children()
                .flatMap(child -> child.info().totalCpuDuration().stream())
                .reduce(Duration.ZERO, Duration::plus);
    }

    private Storage filled(int incidents) throws IOException {
        DatabaseSettings database = server.database("lab_" + incidents);
        Path done = folder.resolve("filled-" + incidents);
        if (!Files.exists(done)) {
            BulkHistory.fill(
                    database, folder, IntStream.range(0, incidents).mapToObj(new InventedCounty(incidents)::row));
            Files.createFile(done);
        }
        return Storage.open(folder.resolve("server-" + incidents), database, new Health());
    }

    /** The two sizes take turns, so that whatever else the machine is doing falls on both alike. */
    private void compareLookups() throws IOException {
        try (Storage small = filled(SMALL);
                Storage large = filled(LARGE)) {
            List.of(SMALL, LARGE).forEach(incidents -> BulkHistory.warm(server.database("lab_" + incidents)));
            for (boolean wireless : List.of(false, true)) {
                long[][] nanos = new long[2][LOOKUPS];
                Random random = new Random(wireless ? 1 : 2);
                for (int round = -WARM_UP; round < LOOKUPS; round++) {
                    nanos[0][Math.max(round, 0)] = lookUp(small, SMALL, random.nextInt(SMALL), wireless);
                    nanos[1][Math.max(round, 0)] = lookUp(large, LARGE, random.nextInt(LARGE), wireless);
                }
                Stream.of(nanos).forEach(Arrays::sort);
                for (int percent : List.of(50, 90, 99)) {
                    double few = nanos[0][LOOKUPS * percent / 100] / 1e6;
                    double many = nanos[1][LOOKUPS * percent / 100] / 1e6;
                    System.out.printf(
                            "%s, p%d: %.2f ms among %d, %.2f ms among %d: %.2f times%n",
                            wireless ? "Number and position" : "Number and address",
                            percent,
                            few,
                            SMALL,
                            many,
                            LARGE,
                            many / few);
                }
            }
        }
    }

    /** A call from the home of one incident, which the lookup must find if it was domestic. */
    private static long lookUp(Storage store, int incidents, int incident, boolean wireless) {
        InventedCounty.Home home = new InventedCounty(incidents).homeOf(incident);
        HistoryQuery query = wireless
                ? HistoryQuery.NOTHING.and(home.number(), null).at(List.of(home.position()))
                : HistoryQuery.NOTHING.and(home.number(), home.spelledOut());
        HistoryScope reach = HistoryScope.of(Story.DEFAULTS, Instant.now());
        long start = System.nanoTime();
        List<PriorIncident> found = store.archive()
                .checkHistory(new Effect.CheckHistory(
                        new CallId("call"), 1, query, reach, new PhoneRisk.Query(query.numbers(), reach.now())))
                .join()
                .found()
                .candidates();
        long nanos = System.nanoTime() - start;
        assertThat(found.stream().anyMatch(prior -> prior.id().value().equals("cad:P" + (100_000_000 + incident))))
                .isEqualTo(InventedCounty.isDomestic(incident));
        return nanos;
    }
}
