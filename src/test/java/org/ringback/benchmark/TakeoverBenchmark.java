package org.ringback.benchmark;

import java.nio.file.Path;
import java.time.Duration;
import org.ringback.common.FileTree;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Lab;
import org.ringback.lab.LabServer;
import org.ringback.lab.Parties;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.system.faults.Pair;
import org.ringback.system.faults.Rig;

/** Times takeovers in a lab's pair. */
public final class TakeoverBenchmark {

    private static final int ROUNDS = 4;

    private TakeoverBenchmark() {}

    public static void main(String[] arguments) {
        Path folder = Path.of("target/takeover");
        FileTree.delete(folder);
        try (Lab lab = new Lab(folder, line -> {}, new Lab.Options(1, true));
                Parties parties = new Parties(lab)) {
            lab.start();
            Pair pair = new Pair(lab);
            for (int round = 0; round < ROUNDS; round++) {
                LabServer killed = pair.active().server();
                time("killed", lab, parties, "71955501%02d".formatted(round), killed::kill);
                killed.start();
                pair.awaitWhole();

                LabServer frozen = pair.active().server();
                time("frozen", lab, parties, "30355501%02d".formatted(round), frozen.process()::freeze);
                // Killed and not thawed, so that every standby is a fresh process.
                frozen.kill();
                frozen.start();
                pair.awaitWhole();
            }
        }
        System.exit(0);
    }

    /** From the fault, until a call placed just after it is on the board that the proxy serves. */
    private static void time(String fault, Lab lab, Parties parties, String number, Runnable strike) {
        long start = System.nanoTime();
        strike.run();
        PhoneCall caller = parties.dial(number);
        Rig.patiently()
                .until(() -> lab.api()
                        .send(lab.api()
                                .request("/api/v1/board")
                                .timeout(Duration.ofMillis(500))
                                .build())
                        .body()
                        .contains(number));
        System.out.printf("%s: %.2f s%n", fault, (System.nanoTime() - start) / 1e9);
        caller.hangUp();
        parties.takeCallback(number).caller().refuse(486);
        parties.callback(number, Callback.State.DONE);
    }
}
