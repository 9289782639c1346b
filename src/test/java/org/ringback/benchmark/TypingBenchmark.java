package org.ringback.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.ringback.common.FileTree;
import org.ringback.engine.Threads;
import org.ringback.lab.Lab;
import org.ringback.lab.Parties;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.RttPhone;

/**
 * Times a typed character from its RTP packet to the screens' event stream, with 200 conversations open, against the
 * screen pop of a voice call on the same server. Its argument is the number of conversations.
 */
public final class TypingBenchmark {
    private static final Path FOLDER = Path.of("target/typing");
    /** Of which the last third count, as in {@link PopBenchmark}. */
    private static final int ROUNDS = 900;

    private static final Duration RING = Duration.ofMillis(25);
    /** A phone sends a packet this often while its owner types (RFC 4103). */
    private static final Duration PACKET = Duration.ofMillis(300);
    /** Each key is a different Chinese character, so that it can be told from all else on the stream. */
    private static final char FIRST_KEY = 0x4E00;

    private final Map<String, Long> shown = new ConcurrentHashMap<>();
    private final List<RttPhone> phones = new ArrayList<>();
    private int keys;

    private TypingBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        FileTree.delete(FOLDER);
        try (Lab lab = new Lab(FOLDER, line -> {});
                Parties parties = new Parties(lab)) {
            lab.start();
            new TypingBenchmark().run(lab, parties, arguments.length == 0 ? 200 : Integer.parseInt(arguments[0]));
        }
        System.exit(0);
    }

    private void run(Lab lab, Parties parties, int conversations) throws IOException {
        Map<String, Long> popped =
                PopBenchmark.firstSeen(PopBenchmark.events(lab.wiring()), "\"callbackNumber\":\"(\\d{10})");
        Map<String, Long> dialled = new HashMap<>();
        for (int at = 0; at < ROUNDS; at++) {
            String number = "719" + (5_550_000 + at);
            PhoneCall call = parties.place(number);
            if (at >= ROUNDS * 2 / 3) {
                dialled.put(number, call.createdNanos());
            }
            Wait.pause(RING);
            call.hangUp();
            Wait.pause(RING);
        }
        Wait.untilTrue("every call to pop", () -> popped.keySet().containsAll(dialled.keySet()));

        for (int at = 0; at < conversations; at++) {
            RttPhone phone = new RttPhone(parties.trunkHost());
            InviteContent content =
                    InviteContent.ng911("wireless").at(InviteContent.circle(38 + at / 100.0, -104, 20, "DBH"));
            phone.connect(parties.place("720" + (5_550_000 + at), content, phone::offerAlone)
                    .await(PhoneCall.State.ANSWERED)
                    .answerSdp());
            phones.add(phone);
        }
        watch(PopBenchmark.events(lab.wiring()));
        type(ROUNDS * 2 / 3, RING.multipliedBy(2));
        report("20 keys a second", type(ROUNDS / 3, RING.multipliedBy(2)), dialled, popped);
        report("everyone typing", type(conversations * 40, PACKET.dividedBy(conversations)), dialled, popped);
    }

    /** The phones take turns. Gives when each key was sent. */
    private Map<String, Long> type(int count, Duration apart) {
        Map<String, Long> sent = new HashMap<>();
        long start = System.nanoTime();
        for (int at = 0; at < count; at++, keys++) {
            LockSupport.parkNanos(start + at * apart.toNanos() - System.nanoTime());
            String key = Character.toString(FIRST_KEY + keys);
            sent.put(key, System.nanoTime());
            phones.get(keys % phones.size()).send(key);
        }
        Wait.untilTrue("every key to show", () -> shown.size() == keys);
        return sent;
    }

    private void watch(InputStream events) {
        BufferedReader reader = new BufferedReader(new InputStreamReader(events, UTF_8));
        Threads.daemons("reader")
                .newThread(() -> {
                    try (reader) {
                        for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                            long now = System.nanoTime();
                            line.chars()
                                    .filter(Character::isIdeographic)
                                    .forEach(key -> shown.putIfAbsent(Character.toString(key), now));
                        }
                    } catch (IOException closed) {
                        // The lab has stopped. A stream that ends early shows as keys that never do.
                    }
                })
                .start();
    }

    private void report(String load, Map<String, Long> typed, Map<String, Long> dialled, Map<String, Long> popped) {
        for (int percent : new int[] {50, 95}) {
            double key = PopBenchmark.percentile(percent, typed, shown);
            double pop = PopBenchmark.percentile(percent, dialled, popped);
            System.out.printf("%s, p%d: key %.1f ms, pop %.1f ms, ratio %.2f%n", load, percent, key, pop, key / pop);
        }
    }
}
