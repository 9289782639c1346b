package org.ringback.core.recovery;

import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ringback.core.callback.Originations;
import org.ringback.core.conference.ConferenceEvent;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Origination;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Words;
import org.ringback.core.position.Roster;
import org.ringback.core.switches.SwitchLinks;
import org.ringback.core.turn.Turn;

/** Keeps the positions, and settles what ended while a switch had no link. No switch speaks for another's legs. */
final class SwitchRecovery {
    private static final SwitchEvent.ChannelsListed NOTHING_UP =
            new SwitchEvent.ChannelsListed(Set.of(), Set.of(), Set.of());

    private SwitchRecovery() {}

    /**
     * A dead switch cannot be told from a cut link. Its callers may have been cut off, and another switch can ring them
     * back, so they are not left to wait for its return.
     */
    static void lost(Turn turn, SwitchId from) {
        turn.onCommit(() -> {
            Roster.of(turn).linkDown(from);
            SwitchLinks.of(turn).of(from).silent = true;
        });
        if (Roster.of(turn).linkedSwitches().stream().allMatch(from::equals)) {
            turn.onCommit(() -> SwitchLinks.of(turn).excuseAll());
            return;
        }
        SwitchLinks.Entry entry = SwitchLinks.of(turn).find(from).orElseGet(SwitchLinks.Entry::new);
        Instant since = entry.missedSince;
        Duration patience = entry.giveUpAfter;
        boolean overdue = since != null && patience != null && !turn.now.isBefore(since.plus(patience));
        if (since == null || overdue) {
            turn.onCommit(() -> SwitchLinks.of(turn).of(from).missedSince = turn.now);
        }
        if (overdue && patience != null) {
            reconcile(turn, from, NOTHING_UP, Code.SWITCH_GIVEN_UP.of(Words.seconds(patience)));
        }
    }

    static void listed(Turn turn, SwitchId from, SwitchEvent.ChannelsListed listed) {
        turn.onCommit(() -> {
            Roster.of(turn).linkUp(from);
            SwitchLinks.of(turn).heardFrom(from);
        });
        claim(turn, from, listed);
        reconcile(turn, from, listed, null);
    }

    private static void claim(Turn turn, SwitchId from, SwitchEvent.ChannelsListed listed) {
        turn.onCommit(() -> {
            listed.calls().stream()
                    .filter(turn.state.records.calls::containsKey)
                    .forEach(call -> SwitchLinks.of(turn).calls.putIfAbsent(call, from));
            turn.state.dialling.values().stream()
                    .filter(it -> it.origination() != null
                            && listed.originations().contains(it.origination().id()))
                    .forEach(it -> SwitchLinks.of(turn).callbacks.put(it.id(), from));
        });
    }

    /** @param guess why these legs are only thought to have ended, if that is so. One that is still heard has not. */
    private static void reconcile(
            Turn turn, SwitchId from, SwitchEvent.ChannelsListed listed, @Nullable Finding guess) {
        SwitchLinks links = SwitchLinks.of(turn);
        turn.onCommit(() -> SwitchLinks.of(turn).of(from).accountedFor = true);
        Predicate<Call> mayHaveEnded =
                call -> guess == null || !turn.conversationWith(call).isTapped();
        Ending unseen = new Ending(turn.now, Ending.Side.UNKNOWN, true);
        for (Call call : turn.state.records.calls.values()) {
            call.conversation()
                    .latestThirdParty()
                    .filter(it -> it.isUnderWay() && !listed.thirdParties().contains(it.id()))
                    .filter(it -> links.speaksFor(from, switchOfConversation(turn, call)) && mayHaveEnded.test(call))
                    .ifPresent(gone -> turn.then(() -> new ConferenceEvent.Vanished(gone.id()).applyTo(turn)));
            if (call.isLive()
                    && !call.isText()
                    && !listed.calls().contains(call.id())
                    && links.speaksFor(from, links.calls.get(call.id()))
                    && mayHaveEnded.test(call)) {
                turn.then(() -> {
                    explain(turn, call, guess);
                    new CallEvent.Ended(call.id(), unseen).applyTo(turn);
                });
            }
        }
        for (CallbackId id : turn.state.dialling.keySet()) {
            turn.then(() -> {
                Callback callback = turn.callback(id);
                Origination origination = callback.origination();
                if (origination != null
                        && origination.isWithTheSwitch()
                        && !listed.originations().contains(origination.id())
                        && links.speaksFor(from, links.callbacks.get(id))
                        && mayHaveEnded.test(turn.call(callback.callId()))) {
                    explain(turn, turn.call(callback.callId()), guess);
                    Originations.vanished(turn, callback);
                }
            });
        }
    }

    private static void explain(Turn turn, Call call, @Nullable Finding guess) {
        if (guess != null) {
            turn.note(call.id(), guess);
        }
    }

    private static @Nullable SwitchId switchOfConversation(Turn turn, Call call) {
        for (Callback callback : turn.callbacksOf(call.id())) {
            if (callback.state() == Callback.State.DIALLING) {
                return SwitchLinks.of(turn).callbacks.get(callback.id());
            }
        }
        return SwitchLinks.of(turn).calls.get(call.id());
    }
}
