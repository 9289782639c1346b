package org.ringback.benchmark;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ringback.common.FileTree;
import org.ringback.common.Teardown;
import org.ringback.engine.Endpoint;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.lab.Lab;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.Phone;
import org.ringback.lab.phone.PhoneCall;

/** Times the answers to eight callers on eight free positions, under each of the queue's strategies. */
public final class BurstBenchmark {
    private static final int POSITIONS = 8;
    private static final Duration BETWEEN_CALLERS = Duration.ofMillis(100);
    private static final Duration TO_PICK_UP = Duration.ofSeconds(2);
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final List<String> STRATEGIES =
            List.of("ringall", "rrmemory", "rrordered", "leastrecent", "fewestcalls", "random", "wrandom", "linear");

    private BurstBenchmark() {}

    public static void main(String[] arguments) throws InterruptedException {
        for (String strategy : arguments.length == 0 ? STRATEGIES : List.of(arguments)) {
            try (Teardown teardown = new Teardown()) {
                Path folder = Path.of("target/burst");
                FileTree.delete(folder);
                Lab lab = teardown.add(new Lab(folder, line -> {}));
                Phone trunk = teardown.add(new Phone(lab.wiring().trunk()));
                List<Phone> desks = desks(folder.resolve("asterisk/etc"), strategy, teardown);
                lab.asterisk().start();
                System.out.printf(
                        "%s: all at their desks %s; one away %s; then a lone caller %s%n",
                        strategy,
                        burst(lab, trunk, desks, POSITIONS),
                        burst(lab, trunk, desks.subList(1, POSITIONS), POSITIONS - 1),
                        burst(lab, trunk, desks.subList(1, POSITIONS), 1));
            }
        }
        System.exit(0);
    }

    /** Adds the positions to the lab's files, and gives the queue the shipped settings with this strategy. */
    private static List<Phone> desks(Path etc, String strategy, Teardown teardown) {
        List<Phone> desks = new ArrayList<>();
        StringBuilder endpoints = new StringBuilder(Folders.read(etc.resolve("site/pjsip.conf")));
        StringBuilder members = new StringBuilder();
        for (int desk = 1; desk <= POSITIONS; desk++) {
            Endpoint address = FreePorts.on("127.0.0.3");
            desks.add(teardown.add(new Phone(address)));
            endpoints.append("""
                    [desk-%1$d](ringback-position,here)
                    aors = desk-%1$d
                    [desk-%1$d]
                    type = aor
                    contact = sip:desk-%1$d@%2$s
                    """.formatted(desk, address));
            members.append("member => PJSIP/desk-%d%n".formatted(desk));
        }
        Folders.write(etc.resolve("site/pjsip.conf"), endpoints.toString());
        Folders.write(etc.resolve("site/members.conf"), members.toString());
        Folders.write(
                etc.resolve("queues.conf"),
                Folders.resource("/asterisk-config/queues.conf")
                        .replaceFirst("(?m)^strategy = .*", "strategy = " + strategy));
        return desks;
    }

    /** Gives the seconds that each answered caller waited, the shortest first. */
    private static List<Double> burst(Lab lab, Phone trunk, List<Phone> attended, int callers)
            throws InterruptedException {
        List<PhoneCall> calls = new ArrayList<>();
        Map<PhoneCall, Double> waits = new HashMap<>();
        long start = System.nanoTime();
        while (waits.size() < callers && System.nanoTime() - start < PATIENCE.toNanos()) {
            long now = System.nanoTime();
            if (calls.size() < callers && now - start >= calls.size() * BETWEEN_CALLERS.toNanos()) {
                calls.add(trunk.dial("719555010" + calls.size(), lab.wiring().asterisk()));
            }
            // One person a turn: eight who picked up the same call at once would be no fair test of ringall.
            attended.stream()
                    .flatMap(desk -> desk.live().stream())
                    .filter(ring -> ring.state() == PhoneCall.State.RINGING)
                    .filter(ring -> now - ring.createdNanos() >= TO_PICK_UP.toNanos())
                    .findFirst()
                    .ifPresent(PhoneCall::answer);
            calls.stream()
                    .filter(call -> call.state() == PhoneCall.State.ANSWERED)
                    .forEach(call -> waits.putIfAbsent(call, Math.round((now - call.createdNanos()) / 1e8) / 10.0));
            Thread.sleep(40);
        }
        calls.forEach(PhoneCall::hangUp);
        Wait.until(
                "the calls to clear",
                () -> Optional.of(lab.asterisk().console("core show channels concise"))
                        .filter(String::isBlank));
        return waits.values().stream().sorted().toList();
    }
}
