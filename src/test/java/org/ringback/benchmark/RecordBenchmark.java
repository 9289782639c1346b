package org.ringback.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URL;
import java.net.URLConnection;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.ringback.app.Storage;
import org.ringback.common.FileTree;
import org.ringback.core.Story;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.engine.Health;
import org.ringback.feature.export.Cases;
import org.ringback.feature.export.zip.RecordVerifier;
import org.ringback.lab.Lab;
import org.ringback.lab.Parties;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.storage.sql.DatabaseSettings;

/**
 * Times screen pops with and without a long record being exported, by turns, and then checks one such file. Its
 * argument is the number of calls in the record, 400 by default, each with a recording of 150 s.
 */
public final class RecordBenchmark {

    private static final Path FOLDER = Path.of("target/record");
    private static final IncidentId INCIDENT = new IncidentId("long");
    private static final int RECORDING_BYTES = 44 + 150 * 16_000;
    private static final int CALLS_A_TURN = 200;
    private static final Duration RING = Duration.ofMillis(25);

    private final Lab lab;
    private final Parties parties;
    private int placed;

    private RecordBenchmark(Lab lab, Parties parties) {
        this.lab = lab;
        this.parties = parties;
    }

    public static void main(String[] arguments) throws IOException {
        int calls = arguments.length == 0 ? 400 : Integer.parseInt(arguments[0]);
        FileTree.delete(FOLDER);
        store(calls);
        try (Lab lab = new Lab(FOLDER, line -> {});
                Parties parties = new Parties(lab)) {
            lab.start();
            record(calls, lab.asterisk().recordings());
            new RecordBenchmark(lab, parties).run();
        }
        FileTree.delete(FOLDER);
        System.exit(0);
    }

    private void run() throws IOException {
        Map<String, Long> popped =
                PopBenchmark.firstSeen(PopBenchmark.events(lab.wiring()), "\"callbackNumber\":\"(\\d{10})");
        Path file = FOLDER.resolve("record.zip");
        long start = System.nanoTime();
        try (InputStream in = export()) {
            long bytes = Files.copy(in, file);
            System.out.printf("export: %.2f GB in %.0f s%n", bytes / 1e9, (System.nanoTime() - start) / 1e9);
        }
        System.out.println("verify's faults: "
                + new RecordVerifier().verify(file, List.of()).faults());
        Files.delete(file);

        Map<String, Long> alone = new HashMap<>();
        Map<String, Long> beside = new HashMap<>();
        place(new HashMap<>());
        place(new HashMap<>());
        for (int round = 0; round < 3; round++) {
            place(alone);
            AtomicBoolean wanted = new AtomicBoolean(true);
            CompletableFuture<Void> exporting = CompletableFuture.runAsync(() -> exportWhile(wanted));
            place(beside);
            wanted.set(false);
            exporting.join();
        }
        Wait.untilTrue("every call to pop", () -> popped.size() >= placed);
        for (int percent : new int[] {50, 95}) {
            System.out.printf(
                    "p%d: pop %.1f ms alone, %.1f ms beside an export%n",
                    percent,
                    PopBenchmark.percentile(percent, alone, popped),
                    PopBenchmark.percentile(percent, beside, popped));
        }
    }

    private void place(Map<String, Long> sent) {
        for (int each = 0; each < CALLS_A_TURN; each++) {
            String number = "719" + (5_560_000 + placed++);
            PhoneCall call = parties.place(number);
            sent.put(number, call.createdNanos());
            Wait.pause(RING);
            call.hangUp();
            Wait.pause(RING);
        }
    }

    private void exportWhile(AtomicBoolean wanted) {
        byte[] piece = new byte[1 << 20];
        while (wanted.get()) {
            try (InputStream in = export()) {
                while (wanted.get() && in.read(piece) >= 0) {
                    // As fast as the server sends it.
                }
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            }
        }
    }

    private InputStream export() throws IOException {
        URLConnection request = new URL(
                        "http://" + lab.wiring().api() + "/api/v1/incidents/" + INCIDENT + "/record.zip")
                .openConnection(Proxy.NO_PROXY);
        request.setRequestProperty(
                "Authorization", "Bearer " + lab.wiring().token().value());
        return request.getInputStream();
    }

    /** As a case from long ago, which is in the database alone. */
    private static void store(int calls) throws IOException {
        Records model = Story.fullCase();
        List<CallId> ids = IntStream.range(0, calls)
                .mapToObj(at -> new CallId("1700000000." + at))
                .toList();
        try (Storage store = Storage.open(FOLDER.resolve("data"), DatabaseSettings.EMBEDDED, new Health())) {
            store.journal()
                    .append(new Records(
                            ids.stream()
                                    .map(id -> model.calls()
                                            .get(0)
                                            .withId(id)
                                            .withLink(link -> link.withIncidentId(INCIDENT)))
                                    .toList(),
                            List.of(model.incidents().get(0).withId(INCIDENT).withCallIds(ids)),
                            List.of()));
            store.journal().caughtUp().join();
        }
        Files.delete(FOLDER.resolve("data/spool"));
    }

    /** Sparse files, so that the disk's speed is left out. */
    private static void record(int calls, Path folder) throws IOException {
        ByteBuffer header = ByteBuffer.wrap(Cases.wav(0)).order(ByteOrder.LITTLE_ENDIAN);
        header.putInt(4, RECORDING_BYTES - 8).putInt(40, RECORDING_BYTES - 44);
        for (int at = 0; at < calls; at++) {
            try (RandomAccessFile file = new RandomAccessFile(
                    folder.resolve("1700000000." + at + ".wav").toFile(), "rw")) {
                file.write(header.array());
                file.setLength(RECORDING_BYTES);
            }
        }
    }
}
