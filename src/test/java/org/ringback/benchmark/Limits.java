package org.ringback.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringback.app.ApiClient;
import org.ringback.common.Teardown;
import org.ringback.engine.Endpoint;
import org.ringback.feature.imports.TestWorkbook;
import org.ringback.lab.Lab;
import org.ringback.lab.Wait;

/** What bad files and idle connections cost a running lab's server, each against a good case. */
public final class Limits {
    private static final String HEADINGS = "Incident No,Date,Type,Address";
    private static final int ROWS = 1000;
    private static final int PART = 4 << 20;
    private static final int RUNS = 5;

    /** It has no hop left, so the door itself answers it. */
    private static final String PING = """
            OPTIONS sip:door.invalid SIP/2.0
            Via: SIP/2.0/TCP carrier.invalid;branch=z9hG4bKping
            Max-Forwards: 0
            From: <sip:carrier.invalid>;tag=ping
            To: <sip:door.invalid>
            Call-ID: ping
            CSeq: 1 OPTIONS
            Content-Length: 0

            """;

    private Limits() {}

    /** Both in one unit: milliseconds, or threads. */
    record Figure(double bad, double good) {}

    /** The time to refuse a workbook with one cell of 150 MB, against a dry run of a good one of 1,000 rows. */
    static Figure workbook(Lab lab) {
        byte[] huge = new TestWorkbook(TestWorkbook.rows(csv("", "", 1).replace("DOMESTIC", TestWorkbook.RUN)))
                .bytes("a", 150_000);
        byte[] good = new TestWorkbook(TestWorkbook.rows(csv("", "", ROWS))).bytes();
        return new Figure(millis(lab, huge, "STUCK"), millis(lab, good, "READY"));
    }

    /** The time to refuse 1,000 rows of 2,000 columns, against a dry run of the same rows with four. */
    static Figure wideCsv(Lab lab) {
        String more = IntStream.range(4, 2000).mapToObj(at -> ",Extra " + at).collect(joining());
        return againstGood(lab, csv(more, ",1".repeat(1996), ROWS), "STUCK");
    }

    /** The time for a dry run of 1,000 rows that each leave a quote open, against the same rows without. */
    static Figure unclosedQuote(Lab lab) {
        return againstGood(lab, csv("", "", 1) + csv("", "\",\"", ROWS).substring(HEADINGS.length()), "READY");
    }

    /** The server's threads while a listed peer holds 1,000 idle connections to the front door, against none. */
    static Figure idleConnections(Lab lab) {
        int quiet = threads(lab);
        Endpoint door = lab.wiring().frontDoor();
        InetAddress peer = lab.wiring().trunk().resolve().getAddress();
        try (Teardown sockets = new Teardown()) {
            for (int count = 0; count < 1000; count++) {
                sockets.add(new Socket(door.host(), door.port(), peer, 0));
            }
            // They are accepted in order, so once the door has answered on a later one, it has them all.
            Socket last = sockets.add(new Socket(door.host(), door.port(), peer, 0));
            last.setSoTimeout(60_000);
            last.getOutputStream().write(PING.replace("\n", "\r\n").getBytes(UTF_8));
            if (last.getInputStream().read() < 0) {
                throw new IllegalStateException("The door closed a new connection");
            }
            return new Figure(threads(lab), quiet);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    public static int threads(Lab lab) {
        try (Stream<Path> tasks =
                Files.list(Path.of("/proc/" + lab.server().process().pid() + "/task"))) {
            return (int) tasks.count();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private static String csv(String afterHeadings, String afterRow, int rows) {
        return HEADINGS + afterHeadings + "\n"
                + IntStream.rangeClosed(1, rows)
                        .mapToObj(at -> "P" + at + ",2025-01-25,DOMESTIC," + at + " Elk St" + afterRow + "\n")
                        .collect(joining());
    }

    private static Figure againstGood(Lab lab, String bad, String stage) {
        return new Figure(
                millis(lab, bad.getBytes(UTF_8), stage),
                millis(lab, csv("", "", ROWS).getBytes(UTF_8), "READY"));
    }

    /** The median, from asking for the dry run to its answer, which must be in that stage. */
    private static double millis(Lab lab, byte[] file, String stage) {
        return IntStream.range(0, RUNS)
                .mapToDouble(run -> once(lab.api(), file, stage))
                .sorted()
                .toArray()[RUNS / 2];
    }

    private static double once(ApiClient api, byte[] file, String stage) {
        String path = "/history/uploads/"
                + api.post("/history/uploads", Map.of("file", "export"))
                        .path("id")
                        .asText();
        for (int offset = 0; offset < file.length; offset += PART) {
            api.upload(
                    path + "/parts?offset=" + offset,
                    Arrays.copyOfRange(file, offset, Math.min(file.length, offset + PART)));
        }
        long start = System.nanoTime();
        JsonNode upload = api.post(path + "/check", Map.of());
        while (upload.path("stage").asText().equals("CHECKING")) {
            Wait.pause(Duration.ofMillis(2));
            upload = api.get(path);
        }
        double millis = (System.nanoTime() - start) / 1e6;
        if (!upload.path("stage").asText().equals(stage)) {
            throw new IllegalStateException("Expected " + stage + ": " + upload.path("problem"));
        }
        api.post(path + "/cancel", Map.of());
        return millis;
    }
}
