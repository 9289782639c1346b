package org.ringback.core.service.figures;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.Erlang;
import org.ringback.core.service.Traffic;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.CallbackRow;
import org.ringback.core.service.period.FloorHistory;
import org.ringback.core.service.period.PeriodRecords;
import org.ringback.core.service.period.Window;

/** Judges the calls of one local day, or of a part of it. */
public final class DayReview {
    private final LocalDate date;
    private final Window window;
    private final ZoneId zone;
    private final Reporting policy;
    private final FloorHistory floor;
    private final Map<CallId, List<CallbackRow>> callbacks;
    private final Map<PhoneNumber, NavigableSet<Instant>> arrivals = new HashMap<>();
    private final List<JudgedCall> calls = new ArrayList<>();
    private final List<HourLoad> loads = new ArrayList<>();
    private final @Nullable Window busyHour;

    /**
     * @param period only what lies in this counts
     * @param logbook of the whole day, and of what is {@linkplain Logbook#neededFor needed} after it
     */
    public DayReview(LocalDate date, Window period, PeriodRecords logbook, ZoneId zone, Reporting policy) {
        this.date = date;
        this.window = Window.ofDay(date, zone).within(period);
        this.zone = zone;
        this.policy = policy;
        this.floor = new FloorHistory(logbook.floor());
        this.callbacks = logbook.callbacksByCall();
        for (CallRow call : logbook.calls()) {
            if (call.emergency() && call.number() != null) {
                arrivals.computeIfAbsent(call.number(), number -> new TreeSet<>())
                        .add(call.arrivedAt());
            }
        }
        Map<Window, List<CallRow>> hours = new LinkedHashMap<>();
        for (Window hour : Window.ofDay(date, zone).hours(zone)) {
            hours.put(
                    hour,
                    logbook.calls().stream()
                            .filter(call -> hour.holds(call.arrivedAt()))
                            .toList());
        }
        busyHour = busiest(hours);
        hours.forEach(this::judge);
    }

    /** In order of arrival. */
    public List<JudgedCall> calls() {
        return calls;
    }

    public DayFigures figures() {
        List<Reporting.Target> targets = policy.inForce();
        return new DayFigures(
                date,
                Summary.of(calls, targets),
                busyHour == null ? null : busyHour.from(),
                floor.unseen(window),
                loads);
    }

    /** Of equals, the earliest. */
    private @Nullable Window busiest(Map<Window, List<CallRow>> hours) {
        Window busiest = null;
        long most = 0;
        for (Map.Entry<Window, List<CallRow>> hour : hours.entrySet()) {
            long offered = hour.getValue().stream()
                    .filter(call -> call.emergency() && window.holds(call.arrivedAt()))
                    .count();
            if (offered > most) {
                most = offered;
                busiest = hour.getKey();
            }
        }
        return busiest;
    }

    private void judge(Window hour, List<CallRow> rows) {
        if (hour.within(window).isEmpty()) {
            return;
        }
        List<CallRow> emergencies = rows.stream().filter(CallRow::emergency).toList();
        int needed = needed(emergencies);
        int ofDay = hour.from().atZone(zone).getHour();
        HourLoad load = HourLoad.of(hour.within(window), emergencies, floor, policy.main());
        if (load.seenMillis() > 0) {
            loads.add(load);
        }
        for (CallRow call : rows) {
            if (window.holds(call.arrivedAt())) {
                calls.add(judge(call, ofDay, hour.equals(busyHour), needed));
            }
        }
    }

    private JudgedCall judge(CallRow call, int hour, boolean inBusyHour, int needed) {
        Long talk = call.talkMillis();
        boolean veryShort = talk != null && talk < policy.shortCallUnder().toMillis();
        List<CallbackRow> attempts = callbacks.getOrDefault(call.id(), List.of());
        return new JudgedCall(
                call,
                hour,
                inBusyHour,
                call.position() == null ? null : floor.takerAt(call.position(), call.waitedUntil()),
                call.emergency() && !call.meets(policy.main()) ? Cause.of(call, policy.main(), floor, needed) : null,
                veryShort,
                veryShort && wasRedialled(call),
                attempts.isEmpty() ? null : attempts.get(attempts.size() - 1).end(),
                attempts.stream()
                        .map(CallbackRow::dialledAt)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(dialled -> CallRow.millis(call.endedAt(), dialled))
                        .orElse(null));
    }

    private boolean wasRedialled(CallRow call) {
        NavigableSet<Instant> times = arrivals.get(call.number());
        Instant next = times == null ? null : times.higher(call.endedAt());
        return next != null && !next.isAfter(call.endedAt().plus(policy.redialWithin()));
    }

    /** By Erlang C, from the hour's own calls and their mean talk. */
    private int needed(List<CallRow> rows) {
        double talk = rows.stream()
                        .map(CallRow::talkMillis)
                        .filter(Objects::nonNull)
                        .mapToLong(Long::longValue)
                        .average()
                        .orElse(0)
                / 1000;
        return talk < 1
                ? 1
                : Erlang.takersNeeded(
                        new Traffic(rows.size(), Math.min(talk, Staffing.LONGEST_HANDLING_SECONDS), null),
                        policy.main().goal(),
                        policy.main().seconds());
    }
}
