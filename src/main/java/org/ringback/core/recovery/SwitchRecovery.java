package org.ringback.core.recovery;

import org.ringback.core.policy.Code;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ringback.core.callback.Originations;
import org.ringback.core.conference.ConferenceEvent;
import org.ringback.core.conference.Conferences;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.intake.Conversations;
import org.ringback.core.intake.Intake;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Origination;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;
import org.ringback.core.position.Positions;
import org.ringback.core.switches.SwitchLinks;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** Keeps the positions, and settles what ended while a switch was out of sight. No switch speaks for another's legs. */
public final class SwitchRecovery {
    private static final SwitchEvent.Census NOTHING_UP = new SwitchEvent.Census(Set.of(), Set.of(), Set.of());

    private SwitchRecovery() {}

    /** Notes who has spoken, whatever the fact is about. */
    public static void reported(Turn turn, Event.Reported report) {
        if (!(report.fact() instanceof SwitchEvent.LinkLost)) {
            turn.onCommit(state -> state.switches.heardFrom(report.by()));
        }
        if (report.fact() instanceof CallEvent.Arrived arrived) {
            turn.onCommit(state -> state.switches.calls.putIfAbsent(arrived.call(), report.by()));
        }
    }

    public static void record(Turn turn, SwitchId from, SwitchEvent event) {
        if (event instanceof SwitchEvent.PositionChanged changed) {
            Positions.changed(turn, from, changed.position());
        } else if (event instanceof SwitchEvent.PositionRemoved removed) {
            turn.onCommit(state -> state.roster.remove(from, removed.position()));
        } else if (event instanceof SwitchEvent.DutyDiffered differed) {
            Positions.align(turn, differed.position());
        } else if (event instanceof SwitchEvent.Seen seen) {
            turn.emit(new Effect.WhenSaved(new SwitchEvent.SeenAndSaved(from, seen)));
        } else if (event instanceof SwitchEvent.SeenAndSaved saved) {
            // The clock may have been stepped back since.
            Instant at = Collections.min(List.of(saved.seen().at(), turn.now));
            turn.onCommit(state -> state.switches.of(saved.on()).seenAt = at);
            turn.emit(new Effect.KeepSight(saved.on(), saved.seen().onSwitch()));
        } else if (event instanceof SwitchEvent.Expected expected) {
            turn.onCommit(state -> state.switches.of(from).giveUpAfter = expected.giveUpAfter());
        } else if (event instanceof SwitchEvent.LinkLost) {
            lost(turn, from);
        } else if (event instanceof SwitchEvent.Census census) {
            turn.onCommit(state -> {
                state.roster.regainSight(from);
                state.switches.heardFrom(from);
            });
            claim(turn, from, census);
            reconcile(turn, from, census, null);
        }
    }

    /**
     * A dead switch cannot be told from a cut link. Its callers may have been cut off, and another switch can ring them
     * back, so they are not left to wait for its return.
     */
    private static void lost(Turn turn, SwitchId from) {
        turn.onCommit(state -> {
            state.roster.loseSight(from);
            state.switches.of(from).silent = true;
        });
        if (turn.state.roster.switchesInSight().stream().allMatch(from::equals)) {
            turn.onCommit(state -> state.switches.excuseAll());
            return;
        }
        SwitchLinks.Entry entry = turn.state.switches.find(from).orElseGet(SwitchLinks.Entry::new);
        Instant since = entry.missedSince;
        Duration patience = entry.giveUpAfter;
        boolean overdue = since != null && patience != null && !turn.now.isBefore(since.plus(patience));
        if (since == null || overdue) {
            turn.onCommit(state -> state.switches.of(from).missedSince = turn.now);
        }
        if (overdue && patience != null) {
            reconcile(
                    turn,
                    from,
                    NOTHING_UP,
                    Code.SWITCH_GIVEN_UP.of(Words.seconds(patience)));
        }
    }

    private static void claim(Turn turn, SwitchId from, SwitchEvent.Census census) {
        turn.onCommit(state -> {
            census.calls().stream()
                    .filter(state.shelf.calls::containsKey)
                    .forEach(call -> state.switches.calls.putIfAbsent(call, from));
            state.dialling.values().stream()
                    .filter(it -> it.origination() != null
                            && census.offers().contains(it.origination().id()))
                    .forEach(it -> state.switches.callbacks.put(it.id(), from));
        });
    }

    /** @param guess why these legs are only thought to have ended, if that is so. One that is still heard has not. */
    private static void reconcile(Turn turn, SwitchId from, SwitchEvent.Census census, @Nullable Finding guess) {
        SwitchLinks book = turn.state.switches;
        turn.onCommit(state -> state.switches.of(from).accountedFor = true);
        Predicate<Call> mayHaveEnded = call -> guess == null || !Conversations.isHeard(turn, call);
        Ending unseen = new Ending(turn.now, Ending.Side.UNKNOWN, true);
        for (Call call : turn.state.shelf.calls.values()) {
            call.latestThirdParty()
                    .filter(it -> it.isUnderWay() && !census.referrals().contains(it.id()))
                    .filter(it -> book.speaksFor(from, switchOfTalk(turn, call)) && mayHaveEnded.test(call))
                    .ifPresent(gone -> Conferences.record(turn, new ConferenceEvent.Ended(gone.id(), false)));
            if (call.isLive()
                    && !census.calls().contains(call.id())
                    && book.speaksFor(from, book.calls.get(call.id()))
                    && mayHaveEnded.test(call)) {
                explain(turn, call, guess);
                Intake.record(turn, new CallEvent.Ended(call.id(), unseen));
            }
        }
        for (CallbackId id : turn.state.dialling.keySet()) {
            Callback callback = turn.callback(id);
            Origination offer = callback.origination();
            if (offer != null
                    && offer.isWithTheSwitch()
                    && !census.offers().contains(offer.id())
                    && book.speaksFor(from, book.callbacks.get(id))
                    && mayHaveEnded.test(turn.call(callback.callId()))) {
                explain(turn, turn.call(callback.callId()), guess);
                Originations.vanished(turn, callback);
            }
        }
    }

    private static void explain(Turn turn, Call call, @Nullable Finding guess) {
        if (guess != null) {
            turn.note(call.id(), guess);
        }
    }

    private static @Nullable SwitchId switchOfTalk(Turn turn, Call call) {
        for (Callback callback : turn.callbacksOf(call.id())) {
            if (callback.state() == Callback.State.DIALLING) {
                return turn.state.switches.callbacks.get(callback.id());
            }
        }
        return turn.state.switches.calls.get(call.id());
    }
}
