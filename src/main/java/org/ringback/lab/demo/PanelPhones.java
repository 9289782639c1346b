package org.ringback.lab.demo;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.ringback.engine.Failure;
import org.ringback.engine.Threads;
import org.ringback.lab.Parties;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.Phone;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.Voice;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The phones that the demo's panel works: the visitor's own, and those of the callers, who answer any callback. */
final class PanelPhones implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PanelPhones.class);
    private static final Duration RING_FOR = Duration.ofSeconds(2);

    private final ExecutorService callers = Executors.newCachedThreadPool(Threads.daemons("caller"));
    private final Set<PhoneCall> heardRinging = new HashSet<>();
    private final Parties parties;

    /** The visitor's phone. */
    enum Handset {
        IDLE,
        RINGING,
        TALKING
    }

    PanelPhones(Parties parties, BooleanSupplier touring) {
        this.parties = parties;
        callers.execute(() -> {
            while (!Thread.currentThread().isInterrupted()) {
                if (!touring.getAsBoolean()) {
                    parties.outgoingRinging().stream()
                            .filter(heardRinging::add)
                            .forEach(call -> play(() -> pickUp(call)));
                }
                Wait.pause(Duration.ofMillis(200));
            }
        });
    }

    void place(PanelCall call) {
        play(() -> call.script().accept(parties, parties.enrol(call.subscriber())));
    }

    Handset handset() {
        if (calls(PhoneCall.State.ANSWERED).findAny().isPresent()) {
            return Handset.TALKING;
        }
        return calls(PhoneCall.State.RINGING).findAny().isPresent() ? Handset.RINGING : Handset.IDLE;
    }

    void answer() {
        calls(PhoneCall.State.RINGING).findFirst().ifPresent(PhoneCall::answer);
    }

    void hangUp() {
        calls(PhoneCall.State.ANSWERED).forEach(PhoneCall::release);
    }

    /** Position 1's come first. The visitor is alone, so they pick up for the other position too. */
    private Stream<PhoneCall> calls(PhoneCall.State state) {
        return parties.positions().stream()
                .map(Phone::live)
                .flatMap(List::stream)
                .filter(call -> call.state() == state);
    }

    private static void pickUp(PhoneCall call) {
        Wait.pause(RING_FOR);
        call.answer();
        call.audio().play(Voice.talking(Duration.ofSeconds(20)));
    }

    /** A visitor may hang up in the middle of any script. */
    private void play(Runnable script) {
        callers.execute(() -> {
            try {
                script.run();
            } catch (Failure cutShort) {
                LOG.debug("A scripted caller gave up", cutShort);
            }
        });
    }

    @Override
    public void close() {
        callers.shutdownNow();
    }
}
