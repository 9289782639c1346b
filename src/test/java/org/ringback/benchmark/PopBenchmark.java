package org.ringback.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.Proxy;
import java.net.Socket;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringback.common.FileTree;
import org.ringback.engine.Threads;
import org.ringback.lab.Lab;
import org.ringback.lab.Parties;
import org.ringback.lab.Wait;
import org.ringback.lab.Wiring;
import org.ringback.lab.phone.PhoneCall;

/**
 * Times each call from its INVITE to its screen pop, and to its first event on a bare AMI connection, which no program
 * could beat. Its argument is the number of calls, 1,500 by default. The last third of them count.
 */
public final class PopBenchmark {
    private static final Path FOLDER = Path.of("target/pop");
    /** A call rings for this long, and the next comes as long after: 20 calls a second. */
    private static final Duration RING = Duration.ofMillis(25);

    private PopBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        int calls = arguments.length == 0 ? 1500 : Integer.parseInt(arguments[0]);
        FileTree.delete(FOLDER);
        try (Lab lab = new Lab(FOLDER, line -> {});
                Parties parties = new Parties(lab)) {
            lab.start();
            Map<String, Long> bare = firstSeen(ami(lab.wiring()), "^CallerIDNum: (\\d{10})");
            Map<String, Long> popped = firstSeen(events(lab.wiring()), "\"callbackNumber\":\"(\\d{10})");
            Map<String, Long> sent = new HashMap<>();
            for (int at = 0; at < calls; at++) {
                String number = "719" + (5_550_000 + at);
                PhoneCall call = parties.place(number);
                if (at >= calls * 2 / 3) {
                    sent.put(number, call.createdNanos());
                }
                Wait.pause(RING);
                call.hangUp();
                Wait.pause(RING);
            }
            Wait.untilTrue("every call to pop", () -> popped.size() >= calls && bare.size() >= calls);
            for (int percent : new int[] {50, 95}) {
                double pop = percentile(percent, sent, popped);
                double ami = percentile(percent, sent, bare);
                System.out.printf("p%d: pop %.1f ms, bare AMI %.1f ms, ratio %.2f%n", percent, pop, ami, pop / ami);
            }
        }
        System.exit(0);
    }

    private static InputStream ami(Wiring wiring) throws IOException {
        Socket socket = new Socket(wiring.ami().host(), wiring.ami().port());
        String login = "Action: Login\r\nUsername: " + Wiring.AMI_USER + "\r\nSecret: "
                + wiring.amiSecret().value() + "\r\n\r\n";
        socket.getOutputStream().write(login.getBytes(UTF_8));
        return socket.getInputStream();
    }

    /** Not by HttpClient, whose hand-over between threads would be counted against the pop. */
    static InputStream events(Wiring wiring) throws IOException {
        URLConnection events = new URL("http://" + wiring.api() + "/api/v1/events").openConnection(Proxy.NO_PROXY);
        events.setRequestProperty("Authorization", "Bearer " + wiring.token().value());
        events.setRequestProperty("Accept", "text/event-stream");
        return events.getInputStream();
    }

    /** Reads the stream until it ends, and notes when each number first comes. */
    static Map<String, Long> firstSeen(InputStream stream, String number) {
        Map<String, Long> seen = new ConcurrentHashMap<>();
        Matcher matcher = Pattern.compile(number).matcher("");
        BufferedReader reader = new BufferedReader(new InputStreamReader(stream, UTF_8));
        Threads.daemons("reader")
                .newThread(() -> {
                    try (reader) {
                        for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                            long now = System.nanoTime();
                            if (matcher.reset(line).find()) {
                                seen.putIfAbsent(matcher.group(1), now);
                            }
                        }
                    } catch (IOException closed) {
                        // The lab has stopped. A stream that ends early shows as calls that never pop.
                    }
                })
                .start();
        return seen;
    }

    static double percentile(int percent, Map<String, Long> sent, Map<String, Long> seen) {
        double[] millis = sent.keySet().stream()
                .mapToDouble(number -> (seen.get(number) - sent.get(number)) / 1e6)
                .sorted()
                .toArray();
        return millis[millis.length * percent / 100];
    }
}
