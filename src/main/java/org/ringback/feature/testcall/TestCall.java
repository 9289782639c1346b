package org.ringback.feature.testcall;

import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ringback.common.Checkup;
import org.ringback.common.Secrets;
import org.ringback.core.callback.CallbackCommand;
import org.ringback.core.callback.HangUpTest;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.centre.Centre;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Conversation;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.model.position.Activity;
import org.ringback.core.model.position.Floor;
import org.ringback.core.turn.Command;
import org.ringback.engine.Engine;
import org.ringback.engine.Failure;
import org.ringback.engine.Threads;
import org.ringback.http.access.Audit;

/** Asks the rules for one {@link HangUpTest}, and follows it from step to step. */
final class TestCall {
    static final String PART = "test call";

    private static final String BY = "Doctor";
    private static final Duration POLL = Duration.ofMillis(25);
    private static final Duration PROMPTLY = Duration.ofSeconds(10);

    /** Longer than the dialplan lets a callback ring. */
    private static final Duration RINGS_FOR = Duration.ofSeconds(60);

    private final Engine engine;
    private final Audit audit;
    private final PhoneNumber number;
    private final Checkup checkup;
    private final CallId id = CallId.ofHangUpTest(Secrets.fresh().substring(0, 16));

    /** Those seen ringing or answering since the test began. */
    private final Set<PositionId> rang = new ConcurrentSkipListSet<>(Comparator.comparing(PositionId::value));

    TestCall(Engine engine, Audit audit, PhoneNumber number, Checkup checkup) {
        this.engine = engine;
        this.audit = audit;
        this.number = number;
        this.checkup = checkup;
    }

    /** From the feed, since a ring can be too short to find by asking. */
    void see(Floor floor) {
        floor.seats().stream()
                .filter(seat -> seat.activity() == Activity.RINGING)
                .forEach(seat -> rang.add(seat.id()));
    }

    void run() {
        try {
            if (hangsUp() && passesGate() && isDialled() && isAnswered()) {
                listen();
            }
        } catch (CompletionException fault) {
            if (fault.getCause() instanceof Refusal refusal) {
                checkup.fault(PART, "It was not placed. " + refusal.getMessage(), "Try again once that has changed.");
            } else {
                checkup.fault(
                        PART, "The server could not go on: " + Failure.reason(fault) + ".", "See the server's log.");
            }
        } finally {
            // The rules refuse this if it has gone out, or was never made.
            command(new CallbackCommand.Decline(BY, CallbackId.of(id, 1), "The test call is over"))
                    .exceptionally(refused -> false)
                    .join();
        }
    }

    private boolean hangsUp() {
        audit.record(BY, "doctor.test-call", number.display()).join();
        command(new HangUpTest.Place(BY, id, number)).join();
        Optional<Call> seen = await(PROMPTLY, this::call, call -> !rang.isEmpty() || !call.isWaiting());
        // At the first ring, so that the phones are kept from a real caller for as short a time as can be.
        command(new HangUpTest.HangUp(BY, id)).join();
        if (seen.isEmpty()) {
            return fault(
                    "Asterisk was asked for a call to 911, and Ringback saw none arrive.",
                    "Check that the first of asterisk.dialplan.emergencyContexts takes a call to 911, and that"
                            + " manager.conf's filters pass Newchannel. Asterisk's log says why a call was not made.");
        }
        checkup.ok(PART, "A 9-1-1 call from " + number.display() + " arrived, marked as a test.");
        Optional.ofNullable(seen.get().answer()).map(Answer::position).ifPresent(rang::add);
        if (rang.isEmpty()) {
            return fault(
                    "No position rang for it.",
                    "Check that the dialplan sends it to the positions, and their phones with `pjsip show contacts`.");
        }
        checkup.ok(PART, "It rang position " + rang.iterator().next() + ".");
        if (await(PROMPTLY, this::call, call -> !call.isLive())
                .filter(Call::isLive)
                .isPresent()) {
            return fault("It hung up, and Ringback did not see that.", "Let manager.conf's filters pass Hangup.");
        }
        checkup.ok(PART, "It hung up, and Ringback saw that.");
        return true;
    }

    private boolean passesGate() {
        Duration patience =
                PROMPTLY.plus(engine.policy().callbacks().waitForIdentity().multipliedBy(2));
        Callback callback = await(
                        patience, this::callback, it -> it.isReadyToOffer() || it.state() != Callback.State.WAITING)
                .orElse(null);
        Call call = engine.read(this::call).join().orElseThrow();
        if (call.lookup() == Lookup.FOUND) {
            checkup.ok(PART, "ALI has a record for the number.");
        } else {
            checkup.note(PART, call.lookup().finding().text());
        }
        if (callback == null || callback.state() == Callback.State.CANCELLED) {
            return fault(
                    callback == null
                            ? "The rules give it no callback to that number."
                            : callback.account().text(),
                    "Give a direct line or a mobile. One that ALI or the policy rings back elsewhere will not do.");
        }
        if (callback.state() == Callback.State.HELD) {
            return held(callback);
        }
        if (callback.state() == Callback.State.WAITING && !callback.isReadyToOffer()) {
            return fault("Its callback is still waiting for its checks.", "See the server's /health and its log.");
        }
        checkup.ok(PART, "History was checked, and nothing holds its callback.");
        return true;
    }

    /** It does not say what history holds, which is no business of an engineer's. */
    private boolean held(Callback callback) {
        return callback.hold() == HoldReason.UNCHECKED
                ? fault("History could not be checked, so its callback was held.", "Mend the database, and try again.")
                : fault(
                        "The rules hold callbacks to that number for a person, so it was not rung.",
                        "Give another number.");
    }

    private boolean isDialled() {
        checkup.note(PART, "A free position will ring. Pick it up, and " + number.display() + " is dialled.");
        Callback callback = await(
                        HangUpTest.LASTS.plus(PROMPTLY),
                        this::callback,
                        it -> it.wasDialled()
                                || it.isFinished()
                                || it.state() == Callback.State.HELD
                                || alert().isPresent())
                .orElseThrow();
        if (callback.state() == Callback.State.HELD) {
            return held(callback);
        }
        if (!callback.wasDialled()) {
            return fault(
                    "No position took the callback. "
                            + alert().orElse(callback.account().text()),
                    "Have someone at a ready position. If no phone rang, run doctor again: the server's part"
                            + " `callbacks` says what to mend.");
        }
        checkup.ok(PART, "Position " + callback.position() + " picked up, and the number was dialled.");
        return true;
    }

    /** The rules raise one at once if the switch cannot place the callback. */
    private Optional<String> alert() {
        return engine.read(this::call).join().stream()
                .flatMap(call -> call.alerts().stream())
                .map(alert -> alert.finding().text())
                .findFirst();
    }

    private boolean isAnswered() {
        Result result = await(RINGS_FOR, this::callback, it -> it.result() != null || it.isFinished())
                .map(Callback::result)
                .orElse(null);
        if (result == Result.BUSY || result == Result.NO_ANSWER) {
            return fault(
                    result.finding(number).text(),
                    "Try again with that phone free, and answer it. If it never rang, check CALLBACK_PREFIX in"
                            + " site/globals.conf.");
        }
        if (result == null || result == Result.FAILED) {
            return fault(
                    "The call to " + number.display() + " did not go through.",
                    "Check CALLBACK_TRUNK, CALLBACK_PREFIX and CALLBACK_CALLER_ID in site/globals.conf."
                            + " `pjsip set logger on` shows the carrier's answer.");
        }
        checkup.ok(PART, number.display() + " answered. Speak into that phone.");
        return true;
    }

    private void listen() {
        Hearing heard = await(
                        PROMPTLY.multipliedBy(2),
                        this::callback,
                        it -> it.isFinished()
                                || hearing(it).filter(TestCall::hasSpeech).isPresent())
                .flatMap(TestCall::hearing)
                .filter(Hearing::tapped)
                .orElse(null);
        if (heard == null) {
            fault(
                    "Ringback could not listen to the call, so it would find no silent line and no TTY.",
                    "Stay on the line for a few seconds. Check that Asterisk can reach audio.listen, or audio.reachAt.");
        } else if (hasSpeech(heard)) {
            checkup.ok(PART, "Ringback heard speech from that phone. The test is over, so hang up.");
        } else {
            fault(
                    "Ringback listened, and heard no speech from that phone.",
                    "If you spoke, its audio does not reach Asterisk: check the firewall's RTP ports, and NAT.");
        }
    }

    private static boolean hasSpeech(Hearing heard) {
        return heard.contact().compareTo(Hearing.Contact.SPEECH) >= 0;
    }

    private static Optional<Hearing> hearing(Callback callback) {
        return Optional.ofNullable(callback.conversation()).flatMap(Conversation::hearing);
    }

    private Optional<Call> call(Centre centre) {
        return centre.call(id);
    }

    private Optional<Callback> callback(Centre centre) {
        return centre.call(id).flatMap(any -> centre.callbackFor(id));
    }

    private CompletableFuture<Boolean> command(Command command) {
        return engine.execute(command, centre -> true);
    }

    /** Gives the record as it is once it is far enough on, or when the time is up. */
    private <T> Optional<T> await(Duration atMost, Function<Centre, Optional<T>> query, Predicate<T> farEnough) {
        long deadline = System.nanoTime() + atMost.toNanos();
        while (true) {
            Optional<T> found = engine.read(query)
                    .orTimeout(PROMPTLY.toSeconds(), TimeUnit.SECONDS)
                    .join();
            if (found.filter(farEnough).isPresent() || System.nanoTime() - deadline > 0) {
                return found;
            }
            Threads.pause(new CountDownLatch(1), POLL);
        }
    }

    private boolean fault(String found, String mend) {
        checkup.fault(PART, found, mend);
        return false;
    }
}
