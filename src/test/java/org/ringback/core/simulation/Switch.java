package org.ringback.core.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringback.core.call.Answer;
import org.ringback.core.call.Ending;
import org.ringback.core.call.Sound;
import org.ringback.core.callback.Result;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.centre.CallEvent;
import org.ringback.core.centre.Effect;
import org.ringback.core.centre.Event;
import org.ringback.core.centre.OfferEvent;
import org.ringback.core.centre.SwitchEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OfferId;
import org.ringback.core.id.PositionId;
import org.ringback.core.position.Duty;
import org.ringback.core.position.Position;

/** Callers, three call takers and the trunk, as Asterisk would report them. */
final class Switch {
    private static final List<Result> RESULTS = List.of(Result.BUSY, Result.NO_ANSWER, Result.FAILED, Result.ANSWERED);

    private final Shift shift;
    /** What each position is busy with, or null. */
    private final Object[] busy = new Object[3];
    /** Each live call's events so far, which a census gives again. */
    private final Map<CallId, List<Event>> calls = new LinkedHashMap<>();

    private final Map<OfferId, List<Event>> offers = new LinkedHashMap<>();
    private final Deque<CallId> waiting = new ArrayDeque<>();
    /** Calls that came and went unseen. The switch's log gives them later. */
    private final List<Event> logged = new ArrayList<>();

    private final Set<CallId> unseen = new HashSet<>();

    Switch(Shift shift) {
        this.shift = shift;
    }

    void takeCensus() {
        logged.forEach(shift::report);
        logged.clear();
        unseen.clear();
        Stream.concat(calls.values().stream(), offers.values().stream())
                .flatMap(List::stream)
                .toList()
                .forEach(shift::report);
        shift.report(new SwitchEvent.Census(Set.copyOf(calls.keySet()), Set.copyOf(offers.keySet()), Set.of()));
        IntStream.range(0, busy.length).forEach(position -> occupy(position, busy[position]));
    }

    void call(CallId id, Phone phone) {
        shift.truth.phones.put(id, phone);
        calls.put(id, new ArrayList<>());
        if (!tell(calls.get(id), new CallEvent.Arrived(id, shift.now, phone.ani(), null))) {
            unseen.add(id);
        }
        waiting.add(id);
        shift.after(shift.random.nextDouble() * 4, this::answerNext);
        shift.after(shift.chance(0.4) ? shift.random.nextDouble() * 3 : 60, () -> {
            if (waiting.remove(id)) {
                end(id, true);
            }
        });
    }

    void carryOut(Effect.OnSwitch request) {
        if (request instanceof Effect.Ring ring) {
            ring(ring);
        } else if (request instanceof Effect.DialUnattended dial && shift.isLinked()) {
            offers.put(dial.offer(), new ArrayList<>());
            dial(dial.offer(), dial.number().number());
        } else if (request instanceof Effect.Withdraw withdraw
                && shift.isLinked()
                && offers.containsKey(withdraw.offer())
                && offers.get(withdraw.offer()).isEmpty()) {
            end(withdraw.offer());
        }
    }

    private boolean tell(List<Event> soFar, Event event) {
        soFar.add(event);
        return shift.report(event);
    }

    private void occupy(int position, Object with) {
        busy[position] = with;
        shift.report(new SwitchEvent.PositionChanged(new Position(
                new PositionId("" + position),
                "" + position,
                with == null ? Position.Phone.IDLE : Position.Phone.IN_USE,
                Duty.READY,
                null)));
    }

    private void release(Object from) {
        IntStream.range(0, busy.length)
                .filter(position -> from.equals(busy[position]))
                .forEach(position -> occupy(position, null));
        shift.after(1, this::answerNext);
    }

    private void answerNext() {
        int position = Arrays.asList(busy).indexOf(null);
        if (position < 0 || waiting.isEmpty()) {
            return;
        }
        CallId id = waiting.remove();
        occupy(position, id);
        tell(calls.get(id), new CallEvent.Answered(id, new Answer(shift.now, new PositionId("" + position), true)));
        boolean speaks = shift.chance(0.6);
        double length = 2 + shift.random.nextDouble() * 100;
        if (speaks) {
            shift.after(1, () -> shift.report(new CallEvent.Heard(id, Sound.SPEECH)));
        }
        if (shift.chance(0.05)) {
            shift.after(1.5, () -> {
                if (shift.report(new CallEvent.KeyPressed(id, "#"))) {
                    shift.truth.askedForHelp.add(id);
                }
            });
        }
        shift.after(length, () -> end(id, length < 29));
    }

    private void end(CallId id, boolean incomplete) {
        if (incomplete) {
            shift.truth.incomplete.add(id);
        }
        List<Event> all = calls.remove(id);
        if (!tell(all, new CallEvent.Ended(id, new Ending(shift.now, Ending.Side.CALLER, false)))
                && unseen.contains(id)) {
            logged.addAll(all);
        }
        release(id);
    }

    private void ring(Effect.Ring ring) {
        int position = Integer.parseInt(ring.device());
        if (!shift.isLinked()) {
            return;
        }
        if (busy[position] != null) {
            shift.report(new OfferEvent.LegEnded(ring.offer()));
            return;
        }
        offers.put(ring.offer(), new ArrayList<>());
        occupy(position, ring.offer());
        shift.report(new OfferEvent.TakerRinging(ring.offer()));
        boolean picksUp = shift.chance(0.9);
        shift.after(picksUp ? shift.random.nextDouble() * 5 : 15, () -> {
            if (picksUp && offers.containsKey(ring.offer())) {
                dial(ring.offer(), ring.number().number());
            } else {
                end(ring.offer());
            }
        });
    }

    private void dial(OfferId offer, PhoneNumber number) {
        Result result = RESULTS.get(shift.random.nextInt(RESULTS.size()));
        shift.truth.dial(offer.callback(), number, result);
        tell(offers.get(offer), new OfferEvent.CallerDialled(offer));
        shift.after(1 + shift.random.nextDouble() * 20, () -> {
            tell(offers.get(offer), new OfferEvent.DialEnded(offer, result));
            shift.after(result == Result.ANSWERED ? 20 : 0.01, () -> end(offer));
        });
    }

    private void end(OfferId offer) {
        if (offers.remove(offer) != null) {
            shift.report(new OfferEvent.LegEnded(offer));
            release(offer);
        }
    }
}
