package org.ringback.core.service.whatif;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.model.position.Activity;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.Unworkable;
import org.ringback.core.service.figures.DayReview;
import org.ringback.core.service.figures.JudgedCall;
import org.ringback.core.service.period.AnswerSettings;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.CallbackRow;
import org.ringback.core.service.period.FloorHistory;
import org.ringback.core.service.period.PeriodRecords;
import org.ringback.core.service.period.Window;

/** A past period as the simulation replays it: its real calls and staffing, and what they show of people's habits. */
public final class PastPeriod {
    public static final int MOST_DAYS = 92;
    static final int MOST_CALLS = 250_000;

    /** @param callbackMillis all that its callbacks took of a call taker's time, or null if none was dialled */
    record Real(JudgedCall judged, @Nullable Long callbackMillis, int priority) {
        CallRow row() {
            return judged.row();
        }
    }

    private final Window period;
    private final ZoneId zone;
    private final Reporting policy;
    private final List<Real> calls = new ArrayList<>();
    private final NavigableMap<Long, Integer> present = new TreeMap<>();
    private final Map<AnswerSettings, Long> practices = new LinkedHashMap<>();
    private final List<Survival.Watched> rings = new ArrayList<>();
    private Instant queueEmptyAt = Instant.MIN;
    private int leftOut;

    public PastPeriod(Window period, ZoneId zone, Reporting policy) {
        Unworkable.unless(
                period.dates(zone).size() <= MOST_DAYS, "A what-if replays at most 92 days. Choose a shorter period.");
        this.period = period;
        this.zone = zone;
        this.policy = policy;
    }

    /** Days are added one by one and in order, so that only one day's logbook need be in memory. */
    public void add(LocalDate date, PeriodRecords logbook) {
        FloorHistory floor = new FloorHistory(logbook.floor());
        for (FloorHistory.Spell spell : floor.during(Window.ofDay(date, zone).within(period))) {
            practices.merge(spell.stretch().practice(), spell.millis(), Long::sum);
            if (present.isEmpty()
                    || present.lastEntry().getValue() != spell.count().present()) {
                present.put(spell.from(), spell.count().present());
            }
        }
        Map<CallId, List<CallbackRow>> callbacks = logbook.callbacksByCall();
        for (JudgedCall call : new DayReview(date, period, logbook, zone, policy).calls()) {
            Optional<FloorHistory.Spell> found = floor.at(call.row().arrivedAt());
            if (call.row().emergency() && call.row().timed() && found.isPresent()) {
                noteRing(call.row(), found.get());
                calls.add(real(call, callbacks.getOrDefault(call.row().id(), List.of())));
            } else if (call.row().emergency()) {
                leftOut++;
            }
        }
        Unworkable.unless(
                calls.size() <= MOST_CALLS, "A what-if replays at most 250,000 calls. Choose a shorter period.");
    }

    private static Real real(JudgedCall call, List<CallbackRow> attempts) {
        return new Real(
                call,
                attempts.stream()
                        .map(CallbackRow::busyMillis)
                        .filter(Objects::nonNull)
                        .reduce(Long::sum)
                        .orElse(null),
                attempts.isEmpty() ? 0 : attempts.get(0).priority());
    }

    /** Only a call that rang at once, with nobody ahead of it, shows how long a phone rings. */
    private void noteRing(CallRow call, FloorHistory.Spell spell) {
        Reporting.Ringing ringing = spell.stretch().practice().ringing();
        long timeout = ringing.timeout().toMillis();
        if (spell.count().free() > 0 && !call.arrivedAt().isBefore(queueEmptyAt)) {
            rings.add(new Survival.Watched(
                    Math.min(call.waitMillis(), timeout),
                    call.answered() && call.waitMillis() <= timeout,
                    ringing.strategy() == Reporting.Ringing.Strategy.RINGALL
                            ? spell.count().free()
                            : 1));
        }
        queueEmptyAt = call.waitedUntil().isAfter(queueEmptyAt) ? call.waitedUntil() : queueEmptyAt;
    }

    List<Real> calls() {
        return calls;
    }

    int leftOut() {
        return leftOut;
    }

    List<Reporting.Target> targets() {
        return policy.inForce();
    }

    /** The settings that were in force for most of the period. */
    AnswerSettings practice() {
        return Collections.max(practices.entrySet(), Map.Entry.comparingByValue())
                .getKey();
    }

    Survival pickup() {
        return rings.stream().anyMatch(Survival.Watched::happened) ? Survival.of(rings) : Survival.AT_ONCE;
    }

    /** Whether a time, in milliseconds since 1970, is in a trial's hours. */
    LongPredicate hoursOf(Trial trial) {
        return trial.coversEveryHour()
                ? at -> true
                : at -> trial.covers(LocalDateTime.ofInstant(Instant.ofEpochMilli(at), zone));
    }

    /** The comings and goings that there were, with a trial's change to them. */
    List<Crew.Move> moves(Trial trial) {
        NavigableSet<Long> times = new TreeSet<>(present.keySet());
        period.hours(zone).forEach(hour -> times.add(hour.from().toEpochMilli()));
        List<Crew.Move> moves = new ArrayList<>();
        int there = 0;
        for (long at : times.tailSet(present.firstKey())) {
            int extra = hoursOf(trial).test(at) ? trial.extraTakers() : 0;
            int wanted = Math.max(0, present.floorEntry(at).getValue() + extra);
            moves.addAll(Collections.nCopies(
                    Math.abs(wanted - there), new Crew.Move(at, wanted > there, Activity.SIGNED_OUT)));
            there = wanted;
        }
        return moves;
    }
}
