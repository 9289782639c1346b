package org.ringback.app;

import java.time.Instant;
import java.util.List;
import org.ringback.core.call.Call;
import org.ringback.core.call.Lookup;
import org.ringback.core.centre.CallEvent;
import org.ringback.core.centre.Centre;
import org.ringback.core.centre.Effect;
import org.ringback.core.centre.Event;
import org.ringback.core.centre.Shelf;
import org.ringback.core.centre.Step;
import org.ringback.core.centre.SwitchEvent;
import org.ringback.core.policy.Policy;
import org.ringback.edge.asterisk.AmiLog;

/** Runs the rules over recorded events, on the log's own clock, in a world with no ALI, history or call takers. */
final class Replay {
    private final Centre centre;
    private final Shelf decided = new Shelf();
    private Instant now = Instant.EPOCH;

    Replay(Policy policy) {
        centre = new Centre(policy);
    }

    /** Each call as it stood at the end, in order of arrival. */
    List<Call> run(List<AmiLog.Entry> log) {
        for (AmiLog.Entry entry : log) {
            if (entry.event() instanceof CallEvent || entry.event() instanceof SwitchEvent.Census) {
                advanceTo(entry.at());
                handle(entry.event());
            }
        }
        return decided.records().calls();
    }

    private void advanceTo(Instant time) {
        while (centre.nextDeadline().isBefore(time) && !centre.isIdle()) {
            now = latest(now, centre.nextDeadline());
            centre.due(now).ifPresent(this::handle);
        }
        now = latest(now, time);
    }

    private void handle(Event event) {
        Step step = centre.handle(event, now);
        decided.put(step.changed());
        for (Effect effect : step.effects()) {
            if (effect instanceof Effect.LookUp lookUp) {
                handle(new CallEvent.NotLocated(lookUp.call(), Lookup.NO_LINK));
            } else if (effect instanceof Effect.ReadInvite read) {
                handle(new CallEvent.InviteRead(read.call(), null));
            } else if (effect instanceof Effect.CheckHistory check) {
                handle(new CallEvent.HistoryChecked(check.call(), check.check(), List.of(), 0));
            }
        }
    }

    private static Instant latest(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
