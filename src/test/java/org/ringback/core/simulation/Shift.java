package org.ringback.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.ringback.core.call.Lookup;
import org.ringback.core.callback.Callback;
import org.ringback.core.centre.CallEvent;
import org.ringback.core.centre.Centre;
import org.ringback.core.centre.Command;
import org.ringback.core.centre.Effect;
import org.ringback.core.centre.Event;
import org.ringback.core.centre.Records;
import org.ringback.core.centre.Refusal;
import org.ringback.core.centre.Shelf;
import org.ringback.core.centre.Step;
import org.ringback.core.centre.SwitchEvent;
import org.ringback.core.history.Found;
import org.ringback.core.history.PriorIncident;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.policy.Policy;

/**
 * One seeded shift: the rules, their clock, and links that are late, repeat themselves and go down. A link that is down
 * loses what happens meanwhile, and a crash also loses every answer that was on its way.
 */
final class Shift {
    private record Happening(Instant at, long order, Runnable what) {}

    final Random random;
    final Shelf stored = new Shelf();
    final Truth truth = new Truth();
    final Switch exchange = new Switch(this);
    Instant now = Instant.parse("2026-03-01T12:00:00Z");

    private final PriorityQueue<Happening> future =
            new PriorityQueue<>(Comparator.comparing(Happening::at).thenComparing(Happening::order));
    private final Policy policy;
    private final List<Phone> phones;
    private final Set<CallbackId> underReview = new HashSet<>();
    private Centre centre;
    private long happenings;
    private int run;
    private boolean linked = true;

    Shift(long seed, Policy policy) {
        this.random = new Random(seed);
        this.policy = policy;
        this.centre = new Centre(policy);
        this.phones = IntStream.range(0, 40)
                .mapToObj(index -> Phone.any(index, random))
                .toList();
    }

    Shift play(int calls) {
        exchange.takeCensus();
        double at = 0;
        Phone phone = phones.get(0);
        for (int count = 0; count < calls; count++) {
            at += random.nextDouble() * (chance(0.5) ? 10 : 200);
            Phone caller = phone = chance(0.25) ? phone : phones.get(random.nextInt(phones.size()));
            CallId id = new CallId("call-" + count);
            after(at, () -> exchange.call(id, caller));
            if (chance(0.04)) {
                after(at + random.nextDouble() * 30, this::outage);
            }
        }
        while (!future.isEmpty()
                || centre.records().callbacks().stream().anyMatch(it -> it.state() == Callback.State.WAITING)) {
            Instant deadline = centre.nextDeadline();
            boolean wake = future.isEmpty() || deadline.isBefore(future.peek().at());
            Instant next = wake ? deadline : future.peek().at();
            now = next.isAfter(now) ? next : now;
            assertThat(now).as("the end of the last callback").isBefore(Instant.parse("2026-03-03T00:00:00Z"));
            if (!wake) {
                future.poll().what().run();
            }
            for (Optional<Event> due = centre.due(now); due.isPresent(); due = centre.due(now)) {
                handle(due.get());
            }
        }
        return this;
    }

    boolean chance(double share) {
        return random.nextDouble() < share;
    }

    void after(double seconds, Runnable what) {
        future.add(new Happening(now.plusMillis((long) (seconds * 1000)), happenings++, what));
    }

    boolean isLinked() {
        return linked;
    }

    /** From the switch. Says whether it got through. */
    boolean report(Event event) {
        if (linked) {
            handle(event);
            if (chance(0.05) && !(event instanceof SwitchEvent) && !(event instanceof CallEvent.Arrived)) {
                answer(random.nextDouble() * 20, event);
            } else if (chance(0.05)) {
                handle(event);
            }
        }
        return linked;
    }

    private void outage() {
        if (linked) {
            report(new SwitchEvent.LinkLost());
            linked = false;
            if (chance(0.6)) {
                run++;
                Records inHand = centre.records();
                centre = new Centre(policy);
                handle(new Event.Restored(inHand));
            }
            after(random.nextDouble() * 40, () -> {
                linked = true;
                exchange.takeCensus();
            });
        }
    }

    private void answer(double seconds, Event event) {
        int asked = run;
        after(seconds, () -> {
            if (asked == run) {
                truth.learn(event);
                handle(event);
            }
        });
    }

    private double delay() {
        return random.nextDouble() * (chance(0.1) ? 20 : 0.5);
    }

    private void handle(Event event) {
        Step step = centre.handle(event, now);
        stored.put(step.changed());
        step.changed().callbacks().forEach(this::review);
        for (Effect effect : step.effects()) {
            if (effect instanceof Effect.LookUp lookUp) {
                answer(
                        delay(),
                        chance(0.05)
                                ? new CallEvent.NotLocated(lookUp.call(), Lookup.NO_ANSWER)
                                : new CallEvent.Located(
                                        lookUp.call(),
                                        truth.phones.get(lookUp.call()).record()));
            } else if (effect instanceof Effect.CheckHistory check) {
                List<PriorIncident> priors =
                        truth.phones.get(check.call()).prior(now.minus(Duration.ofDays(30))).stream()
                                .toList();
                answer(
                        delay(),
                        chance(0.05)
                                ? new CallEvent.HistoryFailed(check.call(), check.check())
                                : new CallEvent.HistoryChecked(
                                        check.call(), check.check(), new Found(priors, List.of(), 0)));
            } else if (effect instanceof Effect.WhenSaved when) {
                answer(delay() / 10, when.then());
            } else if (effect instanceof Effect.Listen listen) {
                answer(0.1, new CallEvent.TapChanged(listen.call(), true));
            } else if (effect instanceof Effect.SendTty send) {
                answer(7, new CallEvent.TtyEnded(send.call(), send.text(), true));
            } else if (effect instanceof Effect.OnSwitch request) {
                truth.checkRequest(request);
                after(0.01, () -> exchange.carryOut(request));
            }
        }
    }

    /** People decide on held callbacks in their own time, and in the end stop one that keeps being tried. */
    private void review(Callback callback) {
        boolean tiresome = callback.attempt() > 3 && callback.state() == Callback.State.WAITING;
        if ((callback.state() == Callback.State.HELD || tiresome) && underReview.add(callback.id())) {
            after(random.nextDouble() * (tiresome ? 5 : 90), () -> {
                underReview.remove(callback.id());
                Callback seen = centre.callback(callback.id()).orElse(callback);
                try {
                    if (seen.state() == Callback.State.HELD && !tiresome && chance(0.7)) {
                        truth.approve(seen);
                        handle(new Command.Approve("Lee", seen.id(), seen.hold()));
                    } else if (seen.state() == Callback.State.HELD || tiresome) {
                        handle(new Command.Decline("Lee", seen.id(), "Officers are there"));
                    }
                } catch (Refusal tooLate) {
                    assertThat(tiresome).isTrue();
                }
            });
        }
    }
}
