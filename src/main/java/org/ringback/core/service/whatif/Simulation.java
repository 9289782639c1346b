package org.ringback.core.service.whatif;

import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.ringback.core.model.callback.CallbackOrder;
import org.ringback.core.model.position.Activity;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.period.AnswerSettings;

/**
 * One run of a centre, event by event. Calls ring as Asterisk's queue rings them with {@code autofill} on and
 * {@code ringinuse} off, and callbacks go by {@link CallbackOrder}, as live ones do.
 */
public final class Simulation {
    /** A queued caller's turn is checked once a second: {@code RECHECK} in app_queue.c. */
    public static final long ASTERISK_RECHECK_MILLIS = 1000;

    /** Whatever is still undone this long after the last arrival is left so. */
    private static final long HORIZON_MILLIS = Duration.ofHours(6).toMillis();

    /** Hears what happens. A call is named by its place in the list of arrivals. */
    public interface Observer {
        void answered(int call, long at, int taker);

        void abandoned(int call, long at);

        void dialled(int call, long at);

        default void doing(int taker, Activity activity, long at) {}
    }

    /**
     * @param practiceAt the settings in force at a time, in milliseconds since 1970
     * @param pickup how long one phone rings before it is picked up
     */
    public record Setup(LongFunction<AnswerSettings> practiceAt, Survival pickup, long recheckMillis) {}

    private record Due(long at, long order, Runnable action) {}

    private record Owed(int call, int priority, Instant since) {}

    private static final class Waiter {
        final int call;
        List<Integer> phones = List.of();
        long mayRingAt;

        Waiter(int call, long at) {
            this.call = call;
            this.mayRingAt = at;
        }
    }

    private final List<Arrival> arrivals;
    private final Setup setup;
    private final SplittableRandom random;
    private final Observer observer;
    private final Crew crew;
    private final Queue<Due> agenda = new PriorityQueue<>((one, other) ->
            one.at() == other.at() ? Long.compare(one.order(), other.order()) : Long.compare(one.at(), other.at()));
    private final Set<Waiter> waiting = new LinkedHashSet<>();
    private final Queue<Owed> owed = new PriorityQueue<>(CallbackOrder.order(Owed::priority, Owed::since));
    /** The callbacks that ring at a call taker's phone. Each ring has a key of its own. */
    private final Map<Offer, Owed> offers = new LinkedHashMap<>();

    private record Offer(int taker, long order) {}

    private int dialling;
    private long now;
    private long order;

    private Simulation(List<Arrival> arrivals, Setup setup, SplittableRandom random, Observer observer) {
        this.arrivals = arrivals;
        this.setup = setup;
        this.random = random;
        this.observer = observer;
        this.crew = new Crew((taker, activity) -> observer.doing(taker, activity, now));
    }

    /** Both lists are in order of time. */
    public static void run(
            List<Arrival> arrivals, List<Crew.Move> moves, Setup setup, SplittableRandom random, Observer observer) {
        new Simulation(arrivals, setup, random, observer).play(moves);
    }

    private void play(List<Crew.Move> moves) {
        long horizon =
                arrivals.isEmpty() ? 0 : arrivals.get(arrivals.size() - 1).at() + HORIZON_MILLIS;
        int call = 0;
        int move = 0;
        while (true) {
            long nextMove = move < moves.size() ? moves.get(move).at() : Long.MAX_VALUE;
            long nextDue = agenda.isEmpty() ? Long.MAX_VALUE : agenda.element().at();
            long nextCall = call < arrivals.size() ? arrivals.get(call).at() : Long.MAX_VALUE;
            now = Math.min(nextMove, Math.min(nextDue, nextCall));
            if (now > horizon) {
                return;
            } else if (now == nextMove) {
                crew.move(moves.get(move++));
            } else if (now == nextDue) {
                agenda.remove().action().run();
            } else {
                arrive(call++);
            }
            dispatch();
        }
    }

    private void after(long millis, Runnable action) {
        if (millis < Survival.NEVER) {
            agenda.add(new Due(now + millis, order++, action));
        }
    }

    private void arrive(int call) {
        Waiter waiter = new Waiter(call, now);
        waiting.add(waiter);
        after(arrivals.get(call).patienceMillis(), () -> {
            if (waiting.remove(waiter)) {
                waiter.phones.forEach(crew::release);
                observer.abandoned(call, now);
                owe(call, arrivals.get(call).callbackIfAbandoned());
            }
        });
    }

    private void dispatch() {
        if (CallbackOrder.mustGiveWay(waiting.size()) && !offers.isEmpty()) {
            List.copyOf(offers.keySet()).forEach(this::withdraw);
        }
        for (Iterator<Waiter> next = waiting.iterator(); crew.ready() > 0 && next.hasNext(); ) {
            Waiter waiter = next.next();
            if (waiter.phones.isEmpty() && waiter.mayRingAt <= now) {
                ring(waiter);
            }
        }
        while (!owed.isEmpty()
                && crew.ready() > 0
                && CallbackOrder.mayStart(
                        waiting.size(),
                        offers.size() + dialling,
                        crew.present(),
                        practice().callbackShare())) {
            offer(owed.remove());
        }
    }

    private AnswerSettings practice() {
        return setup.practiceAt().apply(now);
    }

    private void ring(Waiter waiter) {
        Reporting.Ringing ringing = practice().ringing();
        int phones = ringing.strategy() == Reporting.Ringing.Strategy.RINGALL ? crew.ready() : 1;
        waiter.phones =
                Stream.generate(() -> crew.take(Activity.RINGING)).limit(phones).toList();
        long unnoticed = now == waiter.mayRingAt ? 0 : (long) (random.nextDouble() * setup.recheckMillis());
        long pickup = setup.pickup().first(phones, random);
        long timeout = ringing.timeout().toMillis();
        after(unnoticed + Math.min(pickup, timeout), () -> {
            if (!waiting.contains(waiter)) {
                return;
            }
            if (pickup <= timeout) {
                answer(waiter, waiter.phones.get(random.nextInt(phones)));
            } else {
                waiter.phones.forEach(crew::release);
                waiter.phones = List.of();
                waiter.mayRingAt = now + ringing.retry().toMillis();
                after(ringing.retry().toMillis(), this::dispatch);
            }
        });
    }

    private void answer(Waiter waiter, int taker) {
        Arrival call = arrivals.get(waiter.call);
        waiting.remove(waiter);
        crew.set(taker, Activity.ON_EMERGENCY);
        waiter.phones.stream().filter(other -> other != taker).forEach(crew::release);
        observer.answered(waiter.call, now, taker);
        after(call.talkMillis(), () -> {
            owe(waiter.call, call.callbackIfAnswered());
            // As in a live centre, a call that needs a callback has no wrap-up.
            wrapUp(taker, call.callbackIfAnswered() ? 0 : practice().wrapUp().toMillis());
        });
    }

    private void wrapUp(int taker, long millis) {
        if (millis == 0) {
            crew.release(taker);
        } else {
            crew.set(taker, Activity.WRAP_UP);
            after(millis, () -> crew.release(taker));
        }
    }

    private void owe(int call, boolean isOwed) {
        if (isOwed) {
            owed.add(new Owed(call, arrivals.get(call).priority(), Instant.ofEpochMilli(now)));
        }
    }

    private void offer(Owed callback) {
        Offer offer = new Offer(crew.take(Activity.ON_CALLBACK), order++);
        offers.put(offer, callback);
        after(setup.pickup().first(1, random), () -> {
            if (offers.remove(offer) != null) {
                dialling++;
                observer.dialled(callback.call(), now);
                after(arrivals.get(callback.call()).callbackMillis(), () -> {
                    dialling--;
                    crew.release(offer.taker());
                });
            }
        });
    }

    private void withdraw(Offer offer) {
        owed.add(offers.remove(offer));
        crew.release(offer.taker());
    }
}
