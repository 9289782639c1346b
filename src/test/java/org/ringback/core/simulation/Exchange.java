package org.ringback.core.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Callers, three call takers and the trunk, as Asterisk would report them. A link that is down loses what happens. */
final class Exchange {
    /** A ground that comes later than this before a pick-up is too late for a withdrawal to reach the switch. */
    private static final double TOO_LATE = 0.1;

    /** One ring of a call taker, or one unattended dial. */
    record Leg(String attempt, int ring, Caller call, String number) {}

    private final Shift shift;
    /** What each position is busy with, or null. */
    private final Object[] busy = new Object[3];

    private final boolean[] away = new boolean[3];
    /** Each live call's and leg's reports so far, which a census gives again. */
    private final Map<Caller, List<Runnable>> calls = new LinkedHashMap<>();

    private final Map<Leg, List<Runnable>> legs = new LinkedHashMap<>();
    private final Set<Leg> dialled = new HashSet<>();
    private final Deque<Caller> waiting = new ArrayDeque<>();
    /** Calls that came and went unseen. The switch's log gives them later. */
    private final List<Runnable> logged = new ArrayList<>();

    private final Set<Caller> reported = new HashSet<>();
    private final Map<String, Caller> holders = new HashMap<>();
    private final Map<Caller, Object> sounding = new HashMap<>();
    private boolean linked = true;
    private long linkedAt;

    Exchange(Shift shift) {
        this.shift = shift;
    }

    boolean isLinked() {
        return linked;
    }

    boolean wasReported(Caller call) {
        return reported.contains(call);
    }

    Caller holderOf(Caller call) {
        return call.usesKey() ? holders.get(call.ani) : call;
    }

    void cutLink(double seconds) {
        shift.centre.linkLost();
        linked = false;
        shift.after(seconds, this::takeCensus);
    }

    void takeCensus() {
        linked = true;
        linkedAt = shift.now;
        logged.forEach(Runnable::run);
        logged.clear();
        calls.values().forEach(reports -> reports.forEach(Runnable::run));
        legs.values().forEach(reports -> reports.forEach(Runnable::run));
        shift.centre.census(calls.keySet(), legs.keySet());
        for (int position = 0; position < busy.length; position++) {
            occupy(position, busy[position]);
        }
    }

    void call(Script.Dial dial) {
        if (calls.keySet().stream().anyMatch(up -> up.phone.equals(dial.phone()))) {
            shift.after(3, () -> call(dial));
            return;
        }
        Caller call =
                new Caller(dial.call(), dial.phone(), freeAni(dial.phone()), shift.now, dial.seed(), dial.crash());
        shift.tell(() -> "%s comes from %s (%s) as %s"
                .formatted(call.name, call.phone.number(), Shift.words(call.phone.kind()), call.ani));
        shift.oracle.dangers.calls.put(call.name, call);
        holders.put(call.ani, call);
        calls.put(call, new ArrayList<>());
        report(call, calls.get(call), () -> {
            reported.add(call);
            shift.oracle.arrived(call);
            shift.centre.arrived(call);
        });
        waiting.add(call);
        shift.after(call.upTo(4), this::answerNext);
        shift.after(call.chance(call.atCrash ? 0.8 : 0.4) ? 0.01 + call.upTo(3) : 60, () -> {
            if (waiting.remove(call)) {
                end(call, true, false);
            }
        });
    }

    void listen(Caller call) {
        if (call.tappable) {
            shift.answer(0.1, () -> {
                call.tapped |= call.isUp();
                shift.centre.tapped(call);
            });
        }
    }

    void sendTones(Caller call, String text) {
        shift.tell(() -> "TTY tones go to " + call.name + ": " + text);
        boolean askedFor = shift.oracle.isQueryAskedFor(call);
        shift.oracle.tones(call, text);
        Object these = new Object();
        sounding.put(call, these);
        shift.answer(7, () -> {
            if (sounding.remove(call, these)) {
                shift.oracle.tonesEnded(call, text, askedFor);
                shift.centre.tonesEnded(call, text, true);
            }
        });
    }

    void stopTones(Caller call) {
        if (sounding.remove(call) != null) {
            shift.answer(0.02, () -> shift.centre.tonesEnded(call, "", false));
        }
    }

    void allTakeABreak() {
        for (int position = 0; position < busy.length; position++) {
            takeBreak(position);
        }
    }

    void takeBreak(int position) {
        away[position] = true;
        occupy(position, busy[position]);
        shift.after(90, () -> {
            away[position] = false;
            occupy(position, busy[position]);
            answerNext();
        });
    }

    /** @param position negative for an unattended dial */
    void offer(Leg leg, int position) {
        shift.tell(() -> (position < 0 ? "nobody" : "a call taker") + " is rung for " + leg.attempt);
        shift.oracle.offered(leg.attempt, leg.call, leg.number);
        request(() -> {
            if (position < 0) {
                legs.put(leg, new ArrayList<>());
                dial(leg);
            } else if (busy[position] != null) {
                shift.centre.legEnded(leg);
            } else {
                ring(leg, position);
            }
        });
    }

    void withdraw(String attempt, int ring) {
        request(() -> legs.keySet().stream()
                .filter(leg -> leg.attempt.equals(attempt) && leg.ring == ring && !dialled.contains(leg))
                .findAny()
                .ifPresent(leg -> {
                    shift.tell(() -> "the ring for " + attempt + " is withdrawn");
                    if (leg.call.chance(0.03)) {
                        shift.oracle.followUp.cutShort.add(leg.call);
                        shift.centre.cutShort(leg);
                    }
                    end(leg);
                }));
    }

    /** From the centre to the switch. */
    void request(Runnable what) {
        shift.after(0.01, () -> {
            if (linked) {
                what.run();
            }
        });
    }

    private String freeAni(Phone phone) {
        int key = 0;
        while (holders.containsKey(phone.ani(key))
                && holders.get(phone.ani(key)).isUp()) {
            key++;
        }
        return phone.ani(key);
    }

    private void report(Caller call, List<Runnable> soFar, Runnable fact) {
        soFar.add(fact);
        report(call, fact);
    }

    /** Some reports come twice: at once, or much later. */
    private void report(Caller call, Runnable fact) {
        if (linked) {
            fact.run();
            if (call.chance(0.08)) {
                shift.answer(call.chance(0.5) ? 0 : call.upTo(20), fact);
            }
        }
    }

    private void occupy(int position, Object with) {
        busy[position] = with;
        if (linked) {
            shift.centre.position(position, with != null, away[position]);
        }
    }

    private void release(Object from) {
        int position = Arrays.asList(busy).indexOf(from);
        if (position >= 0) {
            occupy(position, null);
        }
        shift.after(1, this::answerNext);
    }

    private void answerNext() {
        for (int position = 0; position < busy.length && !waiting.isEmpty(); position++) {
            if (busy[position] == null && !away[position]) {
                answer(waiting.remove(), position);
            }
        }
    }

    private void answer(Caller call, int position) {
        shift.tell(() -> call.name + " is answered" + (call.tappable ? "" : ", and no tap attaches"));
        call.answeredAt = shift.now;
        occupy(position, call);
        report(call, calls.get(call), () -> shift.centre.answered(call, position));
        if (call.phone.moves() && linked && call.chance(0.12)) {
            shift.texters.offerBesideVoice(call);
        }
        double length = 1 + call.upTo(call.chance(0.6) ? 32 : 100);
        if (call.chance(0.55)) {
            boolean types = !call.hasText && call.chance(0.1);
            contact(call, 0.5 + call.upTo(call.chance(0.8) ? 1 : length), types ? "types" : "speaks", () -> {
                if (call.tappable) {
                    call.wordsHeard |= linked;
                    report(call, () -> shift.centre.heard(call, types));
                }
            });
        }
        if (call.chance(0.06)) {
            contact(call, call.upTo(length), "presses #", () -> {
                if (reported.contains(call)) {
                    report(call, () -> {
                        shift.oracle.pressedHash(call);
                        shift.centre.pressed(call, "#");
                    });
                }
            });
        }
        shift.after(length, () -> end(call, call.chance(0.8), call.chance(0.05)));
    }

    private void contact(Caller call, double seconds, String how, Runnable report) {
        shift.after(seconds, () -> {
            if (call.isUp()) {
                shift.tell(() -> call.name + " " + how);
                call.contact = true;
                report.run();
            }
        });
    }

    private void end(Caller call, boolean byCaller, boolean abnormally) {
        shift.tell(() -> call.name + " is ended by the " + (byCaller ? "caller" : "centre"));
        call.endedAt = shift.now;
        call.endedByCaller = byCaller;
        call.endedAbnormally = byCaller && abnormally;
        shift.oracle.ended(call);
        List<Runnable> all = calls.remove(call);
        report(call, all, () -> shift.centre.ended(call));
        if (!reported.contains(call)) {
            logged.addAll(all);
        }
        release(call);
    }

    private void ring(Leg leg, int position) {
        legs.put(leg, new ArrayList<>());
        occupy(position, leg);
        report(leg.call, legs.get(leg), () -> shift.centre.takerRinging(leg));
        if (leg.call.chance(0.1) || shift.has(Script.Fault.NOBODY_PICKS_UP)) {
            shift.after(15, () -> end(leg));
            return;
        }
        shift.after(leg.call.upTo(leg.call.chance(0.7) ? 4 : 14), () -> {
            Set<String> grounds = shift.oracle.groundsToWithdraw(leg.attempt, leg.call, leg.number);
            long knownAt = shift.now;
            shift.after(TOO_LATE, () -> {
                if (legs.containsKey(leg)) {
                    Broken.unless(
                            grounds.isEmpty() || !linked || linkedAt >= knownAt,
                            "C3: a late ground stops a callback that is not yet dialled",
                            leg.attempt + " despite " + grounds);
                    dial(leg);
                }
            });
        });
    }

    private void dial(Leg leg) {
        Seen.Reply reply = Seen.Reply.values()[leg.call.random.nextInt(Seen.Reply.values().length)];
        shift.tell(() -> leg.number + " is dialled for " + leg.attempt + ": " + Shift.words(reply));
        dialled.add(leg);
        shift.oracle.followUp.dialled(leg.attempt, leg.number, reply);
        report(leg.call, legs.get(leg), () -> shift.centre.callerDialled(leg));
        shift.after(1 + leg.call.upTo(20), () -> {
            report(leg.call, legs.get(leg), () -> shift.centre.dialEnded(leg, reply));
            shift.after(reply == Seen.Reply.ANSWERED ? 20 : 0.01, () -> end(leg));
        });
    }

    private void end(Leg leg) {
        if (legs.remove(leg) != null) {
            report(leg.call, () -> shift.centre.legEnded(leg));
            release(leg);
        }
    }
}
