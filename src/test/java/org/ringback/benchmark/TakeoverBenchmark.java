package org.ringback.benchmark;

import java.nio.file.Path;
import java.time.Duration;
import org.ringback.app.Main;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Cast;
import org.ringback.lab.Folders;
import org.ringback.lab.Lab;
import org.ringback.lab.LabServer;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.system.faults.Pair;
import org.ringback.system.faults.Rig;

/** Times takeovers in a lab's pair. Its argument is a folder to work in. docs/speed.md has the figures. */
public final class TakeoverBenchmark {

    private static final int ROUNDS = 4;

    private TakeoverBenchmark() {}

    public static void main(String[] arguments) {
        Folders.delete(Path.of(arguments[0]));
        try (Lab lab = new Lab(Path.of(arguments[0]), Main.class, line -> {}, new Lab.Options(1, true));
                Cast cast = new Cast(lab)) {
            lab.start();
            Pair pair = new Pair(lab);
            for (int round = 0; round < ROUNDS; round++) {
                LabServer killed = pair.active().server();
                time("killed", lab, cast, "71955501%02d".formatted(round), killed::kill);
                killed.start();
                pair.awaitWhole();

                LabServer frozen = pair.active().server();
                time("frozen", lab, cast, "30355501%02d".formatted(round), frozen.process()::freeze);
                // Killed and not thawed, so that every standby is a fresh process.
                frozen.kill();
                frozen.start();
                pair.awaitWhole();
            }
        }
        System.exit(0);
    }

    /** From the fault, until a call placed just after it is on the board that the proxy serves. */
    private static void time(String fault, Lab lab, Cast cast, String number, Runnable strike) {
        long start = System.nanoTime();
        strike.run();
        PhoneCall caller = cast.dial(number);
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
        cast.takeCallback(number).caller().refuse(486);
        cast.callback(number, Callback.State.DONE);
    }
}
