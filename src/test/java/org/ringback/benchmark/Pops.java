package org.ringback.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URL;
import java.net.URLConnection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ringback.lab.Lab;
import org.ringback.lab.Parties;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.PhoneCall;

/** Times screen pops, each from a phone that has not called before. */
final class Pops {
    private static final Duration RING = Duration.ofMillis(25);

    private final Parties parties;
    private final Map<String, Long> popped;
    private final List<Double> millis = new ArrayList<>();
    private static int placed;

    Pops(Lab lab, Parties parties) {
        this.parties = parties;
        try {
            popped = PopBenchmark.firstSeen(PopBenchmark.events(lab.wiring()), "\"callbackNumber\":\"(\\d{10})");
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    static void giveUp(PhoneCall call) {
        Wait.pause(RING);
        call.hangUp();
        Wait.pause(RING);
    }

    void time() {
        String number = "303" + (5_550_000 + placed++);
        PhoneCall call = parties.place(number);
        giveUp(call);
        Wait.until("the pop", Duration.ofMinutes(2), () -> popped.containsKey(number));
        millis.add((popped.get(number) - call.createdNanos()) / 1e6);
    }

    double medianOf(int calls) {
        IntStream.range(0, calls).forEach(each -> time());
        return median();
    }

    /** Of those that were timed since it was last asked for. */
    double median() {
        double median = millis.stream().sorted().toList().get(millis.size() / 2);
        millis.clear();
        return median;
    }

    /** Kills the server, and gives the seconds from its start to the pop of a caller who rings meanwhile. */
    static double firstAfterRestart(Lab lab, Parties parties) {
        lab.server().kill();
        long started = System.nanoTime();
        lab.server().start();
        String number = "303" + (5_550_000 + placed++);
        PhoneCall call = parties.place(number);
        Map<String, Long> popped = null;
        while (popped == null) {
            try {
                popped = PopBenchmark.firstSeen(resumed(lab), "\"callbackNumber\":\"(" + number + ")");
            } catch (IOException notListeningYet) {
                Wait.pause(RING);
            }
        }
        Map<String, Long> seen = popped;
        Wait.until("the pop", Duration.ofMinutes(2), () -> seen.containsKey(number));
        call.hangUp();
        return (seen.get(number) - started) / 1e9;
    }

    /** As a screen that was open before the restart, so that it misses no pop from before it connects. */
    private static InputStream resumed(Lab lab) throws IOException {
        URLConnection events =
                new URL("http://" + lab.wiring().api() + "/api/v1/events").openConnection(Proxy.NO_PROXY);
        events.setRequestProperty(
                "Authorization", "Bearer " + lab.wiring().token().value());
        events.setRequestProperty("Last-Event-ID", "earlier-1");
        return events.getInputStream();
    }
}
