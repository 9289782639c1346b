package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.ringback.lab.Lab;
import org.ringback.lab.Parties;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.Voice;
import org.ringback.lab.process.Programs;

/** Runs {@code doctor --test-call} beside a lab, and plays the people in it. */
final class DoctorsCall {
    private DoctorsCall() {}

    static CompletableFuture<Programs.Finished> start(Lab lab, String number) {
        Path config = lab.server().config();
        return CompletableFuture.supplyAsync(
                () -> CommandsIT.ringback(
                        "doctor",
                        "--config",
                        config,
                        "--asterisk-config",
                        config.resolveSibling("asterisk/etc"),
                        "--test-call",
                        number),
                task -> new Thread(task).start());
    }

    /** A call taker picks the callback up, and the engineer answers and speaks. Gives what doctor said. */
    static String passes(Lab lab, Parties parties, String number) {
        CompletableFuture<Programs.Finished> doctor = start(lab, number);
        PhoneCall engineer = takeCallback(doctor, parties, number);
        engineer.answer();
        engineer.audio().play(Voice.talking(Duration.ofSeconds(30)));

        Programs.Finished said = doctor.join();
        assertThat(said.output())
                .containsSubsequence(
                        "arrived", "It rang position", "It hung up", "picked up", "answered", "heard speech")
                .endsWith("No fault was found.\n");
        assertThat(said.status()).isZero();
        assertThat(engineer.header("Priority")).isEqualTo("psap-callback");
        engineer.hangUp();
        return said.output();
    }

    /** Gives the ring at the engineer's phone. */
    static PhoneCall takeCallback(CompletableFuture<Programs.Finished> doctor, Parties parties, String number) {
        OnLab.patiently().until(() -> {
            assertThat(doctor.getNow(null)).as("doctor, before any callback").isNull();
            return parties.positions().stream()
                    .flatMap(phone -> phone.live().stream())
                    .anyMatch(call -> call.header("From").contains("Callback"));
        });
        return parties.takeCallback(number).caller();
    }
}
