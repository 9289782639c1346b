package org.ringback.core.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Supplier;
import org.ringback.core.simulation.Script.Fault;

/** Plays one script: the clock, the people, ALI, and the faults. A restart loses every answer that was on its way. */
final class Shift {
    private static final long QUIET = 15 * 60_000;
    private static final double SLOWEST = 20;

    private record Happening(long at, long order, Runnable what) {}

    final Oracle oracle = new Oracle(() -> this.now);
    final Exchange exchange = new Exchange(this);
    final Texters texters = new Texters(this);
    final CentreAdapter centre;
    final List<String> story = new ArrayList<>();
    long now;

    private final PriorityQueue<Happening> future =
            new PriorityQueue<>(Comparator.comparingLong(Happening::at).thenComparingLong(Happening::order));
    private final Map<Fault, Long> faultsUntil = new EnumMap<>(Fault.class);
    private final Set<String> underReview = new HashSet<>();
    private final Set<String> saidOnce = new HashSet<>();
    private final Set<Caller> lookedUp = new HashSet<>();
    private final Map<String, Seen.Standing> standings = new HashMap<>();
    private final boolean narrated;
    private long happenings;
    private int run;

    /** @param eager with second tries, unattended callbacks and text-back */
    Shift(CentreAdapter.Policies policies, boolean eager, boolean narrated) {
        this.narrated = narrated;
        this.centre = new CentreAdapter(this, policies, eager);
    }

    void play(List<Script.Step> script) {
        exchange.takeCensus();
        script.forEach(step -> after(step.at(), () -> take(step)));
        long end = future.stream().mapToLong(Happening::at).max().orElse(0) + 8 * QUIET;
        long lastStir = 0;
        while (!future.isEmpty() || now < lastStir + QUIET) {
            Broken.unless(now < end, "Callbacks come to an end", "still busy two hours after the script");
            long next = future.isEmpty() ? Caller.NEVER : future.peek().at();
            // Once all has been swept, the hours until the next call pass in one step.
            if (now < lastStir + QUIET && centre.nextDeadline() < next) {
                now = Math.max(now, centre.nextDeadline());
            } else {
                lastStir = now = next;
                future.remove().what().run();
            }
            centre.catchUp();
        }
        Broken.unless(!standings.containsValue(Seen.Standing.UNDER_WAY), "Callbacks come to an end", standings);
        oracle.finish(centre.store.filings(), centre.store.results());
    }

    void after(double seconds, Runnable what) {
        future.add(new Happening(now + (long) (seconds * 1000), happenings++, what));
    }

    /** As {@link #after}, unless the server restarts first. */
    void answer(double seconds, Runnable what) {
        int asked = run;
        after(seconds, () -> {
            if (asked == run) {
                what.run();
            }
        });
    }

    void tell(Supplier<String> line) {
        if (narrated) {
            story.add("%d:%02d:%06.3f  %s"
                    .formatted(now / 3600_000, now / 60_000 % 60, now % 60_000 / 1000.0, line.get()));
        }
    }

    static String words(Enum<?> name) {
        return name.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** ALI answers for whoever has the routing key at the moment. */
    void lookUp(Caller call) {
        Caller holder = exchange.holderOf(call);
        Sighting seen = holder.sighting();
        boolean fails = has(Fault.ALI_DOWN) || call.chance(0.03) || (holder != call && !exchange.wasReported(holder));
        answer(call.upTo(has(Fault.ALI_SLOW) || call.chance(0.12) ? SLOWEST : 0.5), () -> {
            lookedUp.add(call);
            call.lookedUpAt = Math.min(call.lookedUpAt, now);
            if (fails) {
                tell(() -> "ALI fails for " + call.name);
                centre.notLocated(call);
                return;
            }
            tell(() -> "ALI gives " + call.name + " " + seen.phone().number() + " and " + Dangers.placeKeys(seen));
            boolean sure = !call.usesKey() || (holder == call && now - call.endedAt < 30_000);
            oracle.dangers.located(call, seen, sure, now);
            centre.located(call, seen);
        });
    }

    /** @param read reads the database, and gives what hands its answer over */
    void checkHistory(Caller call, int check, Supplier<Runnable> read, Runnable fail) {
        oracle.checkAsked(call, check);
        boolean fails = has(Fault.DATABASE_DOWN);
        answer(call.upTo(has(Fault.DATABASE_SLOW) ? SLOWEST : 0.3), () -> {
            Runnable answer = fails ? fail : read.get();
            answer(call.upTo(0.05), () -> {
                if (!fails) {
                    oracle.checkAnswered(call, check, lookedUp.contains(call));
                }
                answer.run();
            });
        });
    }

    void changed(Seen.Attempt attempt, Set<Deed> deeds) {
        if (standings.put(attempt.name(), attempt.standing()) != attempt.standing()) {
            tell(() -> attempt.name() + " is " + words(attempt.standing()));
        }
        oracle.changed(attempt, deeds);
        review(attempt);
    }

    /**
     * People decide on held callbacks in their own time, or never. In the end they stop one that is tried and tried.
     */
    private void review(Seen.Attempt attempt) {
        boolean tiresome = attempt.ordinal() > 3 && attempt.standing() == Seen.Standing.UNDER_WAY;
        if ((attempt.standing().isHeld() || tiresome) && underReview.add(attempt.name())) {
            Caller call = oracle.dangers.calls.get(attempt.call());
            if (tiresome || call.chance(0.95)) {
                after(call.upTo(tiresome ? 5 : call.chance(0.8) ? 90 : 1500), () -> {
                    underReview.remove(attempt.name());
                    Deed deed = attempt.ordinal() <= 3 && call.chance(0.7) ? Deed.APPROVE : Deed.DECLINE;
                    centre.act(new Script.Act(0, call.name, deed, call.place, call.phone, 1), attempt.name());
                });
            }
        }
    }

    boolean has(Fault fault) {
        return now < faultsUntil.getOrDefault(fault, 0L);
    }

    private void take(Script.Step step) {
        if (step instanceof Script.Dial dial) {
            exchange.call(dial);
        } else if (step instanceof Script.Text text) {
            texters.begin(text);
        } else if (step instanceof Script.Act act) {
            // The same answer given again is no news, even after a recode.
            if (act.deed() != Deed.CARD_DOMESTIC || saidOnce.add(act.call())) {
                centre.act(act, "");
            }
        } else if (step instanceof Script.Import batch) {
            Dangers.File file = oracle.dangers.imported(batch, now);
            tell(() -> batch.record() + " is filed as domestic under " + file.keys);
            centre.store.add(batch);
            notice(batch.noticeAfter(), () -> file.announced = true);
        } else if (step instanceof Script.Remove remove) {
            String record = recordOf(remove.record());
            if (centre.store.erase(record)) {
                tell(() -> record + " is undone or erased");
                oracle.dangers.remove(record, now);
                notice(remove.noticeAfter(), () -> {});
            }
        } else if (step instanceof Script.Seal seal) {
            // R4: a seal hides a record from screens, and the store's checks find it as before.
            tell(() -> recordOf(seal.record()) + " is sealed");
            notice(0, () -> {});
        } else if (step instanceof Script.Trouble trouble) {
            begin(trouble);
        }
    }

    private String recordOf(String name) {
        Caller call = oracle.dangers.calls.get(name);
        return call == null ? name : call.incident;
    }

    private void notice(double seconds, Runnable noted) {
        answer(seconds, () -> {
            tell(() -> "the centre hears that history has changed");
            noted.run();
            centre.historyChanged();
        });
    }

    private void begin(Script.Trouble trouble) {
        Fault fault = trouble.fault();
        long until = now + (long) (trouble.lasts() * 1000);
        boolean cutsLink = fault == Fault.LINK_DOWN || fault == Fault.RESTART;
        if (cutsLink && !exchange.isLinked()) {
            return;
        }
        tell(() -> words(fault) + " for " + Math.round(trouble.lasts()) + " s");
        faultsUntil.merge(fault, until, Math::max);
        if (fault == Fault.ALL_ON_A_BREAK) {
            exchange.allTakeABreak();
        }
        if (cutsLink || fault == Fault.DATABASE_SLOW || fault == Fault.DATABASE_DOWN) {
            oracle.trouble(until + (long) (SLOWEST * 1000));
        }
        if (cutsLink) {
            exchange.cutLink(trouble.lasts());
        }
        if (fault == Fault.RESTART) {
            run++;
            texters.restart();
            centre.restart();
        }
    }
}
