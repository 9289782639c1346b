package org.ringback.feature.replay;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Collectors;
import org.ringback.core.centre.Centre;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.policy.Policy;
import org.ringback.core.recovery.SwitchEvent;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Step;
import org.ringback.edge.asterisk.AmiLog;

/** Runs the rules over recorded events, on the log's own clock, in a world with no audio, history or call takers. */
public final class Replay {
    private final Centre centre;
    private final RecordedAli ali;
    private final RecordSet decided = new RecordSet();
    private final Map<CallId, Integer> requests = new HashMap<>();
    private final Queue<RecordedAli.Reply> awaited = new PriorityQueue<>(Comparator.comparing(RecordedAli.Reply::at));
    /** Nobody here takes a callback, so each is kept as it stood when it first could have gone out. */
    private final Map<CallbackId, Callback> cleared = new HashMap<>();

    private Instant now = Instant.EPOCH;

    private Replay(Policy policy, RecordedAli ali) {
        centre = Centre.replaying(policy);
        this.ali = ali;
    }

    /** What became of each call, in order of arrival. */
    public static List<Handling> run(List<AmiLog.Entry> log, RecordedAli ali, Policy policy) {
        return new Replay(policy, ali).play(log);
    }

    private List<Handling> play(List<AmiLog.Entry> log) {
        for (AmiLog.Entry entry : log) {
            if (entry.event() instanceof Event.OnCall || entry.event() instanceof SwitchEvent.ChannelsListed) {
                advanceTo(entry.at());
                handle(entry.event());
            }
        }
        advanceTo(awaited.stream().map(RecordedAli.Reply::at).reduce(now, Replay::latest));
        Records records = decided.records();
        Map<IncidentId, Incident> incidents =
                records.incidents().stream().collect(Collectors.toMap(Incident::id, it -> it));
        Map<CallId, Callback> callbacks = records.callbacks().stream()
                .collect(Collectors.toMap(
                        Callback::callId, it -> cleared.getOrDefault(it.id(), it), (older, newer) -> newer));
        return records.calls().stream()
                .map(call -> new Handling(call, incidents.get(call.incidentId()), callbacks.get(call.id())))
                .toList();
    }

    /** Meets the rules' deadlines and ALI's answers in their order. */
    private void advanceTo(Instant time) {
        while (true) {
            // A deadline may make a request that is answered before any that is awaited now.
            Instant next = awaited.isEmpty() || awaited.element().at().isAfter(time)
                    ? time
                    : awaited.element().at();
            if (!centre.isIdle() && centre.nextDeadline().isBefore(next)) {
                now = latest(now, centre.nextDeadline());
                centre.due(now).ifPresent(this::handle);
            } else if (!awaited.isEmpty() && !awaited.element().at().isAfter(time)) {
                now = latest(now, next);
                handle(awaited.remove().event());
            } else {
                now = latest(now, time);
                return;
            }
        }
    }

    private void handle(Event event) {
        Step step = centre.handle(event, now);
        decided.put(step.changed());
        step.changed().callbacks().stream()
                .filter(Callback::isReadyToOffer)
                .forEach(callback -> cleared.putIfAbsent(callback.id(), callback));
        for (Effect effect : step.effects()) {
            if (effect instanceof Effect.LookUp lookUp) {
                awaited.add(ali.answer(lookUp.call(), requests.merge(lookUp.call(), 1, Integer::sum) - 1, now));
            } else if (effect instanceof Effect.ReadInvite read) {
                handle(new LocationEvent.InviteRead(read.call(), null));
            } else if (effect instanceof Effect.CheckHistory check) {
                handle(new HistoryEvent.Checked(check.call(), check.check(), Found.NOTHING));
            }
        }
    }

    private static Instant latest(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
