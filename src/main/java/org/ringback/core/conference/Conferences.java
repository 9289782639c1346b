package org.ringback.core.conference;

import java.util.function.Predicate;
import org.ringback.core.caller.Dialable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.conversation.ThirdPartyLeg;
import org.ringback.core.outcome.OutcomeCommand;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.DirectoryEntry;
import org.ringback.core.policy.Finding;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** A4: brings an interpreter or another centre into a call. Nothing here moves, holds or ends the caller's leg. */
public final class Conferences {
    private Conferences() {}

    /** A third party who is still being rung when the conversation ends is rung no longer. */
    public static void conversationEnded(Turn turn, CallId id) {
        turn.call(id)
                .conversation()
                .latestThirdParty()
                .filter(it -> it.state() == ThirdPartyLeg.State.RINGING)
                .ifPresent(thirdParty -> {
                    put(
                            turn,
                            thirdParty.withCutShort(true),
                            Code.ENDED_BEFORE_THIRD_PARTY.of(thirdParty.to().name()));
                    turn.emit(new Effect.DropThirdParty(thirdParty.id()));
                });
    }

    static void add(Turn turn, Call call, ConferenceCommand.AddThirdParty command) {
        DirectoryEntry to = turn.policy.directory().stream()
                .filter(entry -> entry.name().equalsIgnoreCase(command.name()))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("directory entry", command.name()));
        Refusal.unless(
                !command.transfer() || to.kind() == DirectoryEntry.Kind.CENTRE,
                "A caller can be transferred only to another centre. Conference an interpreter.");
        PhoneNumber number = new PhoneNumber(to.number());
        Dialable dialable = Dialable.of(number, turn.policy.numbers())
                .orElseThrow(() -> Refusal.conflict(to.name() + " cannot be dialled: "
                        + Dialable.obstacle(number, turn.policy.numbers())
                                .orElseThrow()
                                .words() + "."));
        ThirdPartyId id =
                new ThirdPartyId(call.id(), call.conversation().thirdParties().size() + 1);
        ThirdPartyLeg thirdParty = new ThirdPartyLeg(
                id, to, command.transfer(), turn.now, command.by(), ThirdPartyLeg.State.RINGING, false, false);
        turn.put(call.withConversation(it -> it.having(thirdParty)));
        turn.note(
                call.id(),
                (command.transfer() ? Code.RINGING_TO_TRANSFER : Code.RINGING_TO_JOIN).of(to.name()),
                command.by());
        turn.emit(new Effect.AddThirdParty(id, dialable, turn.policy.answering().ringThirdPartyFor()));
    }

    static void handOver(Turn turn, ThirdPartyLeg thirdParty) {
        CallId id = thirdParty.id().call();
        put(
                turn,
                thirdParty.withState(ThirdPartyLeg.State.HANDED_OVER),
                Code.HANDED_OVER.of(thirdParty.to().name()));
        if (thirdParty.to().kind() == DirectoryEntry.Kind.CENTRE) {
            Call call = turn.call(id);
            settleRelays(turn, call, it -> it.to().equals(thirdParty.to()));
            if (call.isLive()) {
                new OutcomeCommand.Dispose(thirdParty.by(), id, Disposition.TRANSFERRED).carryOut(turn, turn.call(id));
            }
        }
    }

    /** A transfer that ends with the call taker still there has not happened, even if the other side picked up. */
    static void ended(Turn turn, Call call, ThirdPartyLeg thirdParty, boolean busy) {
        boolean joined = thirdParty.state() == ThirdPartyLeg.State.JOINED;
        boolean owed = thirdParty.to().kind() == DirectoryEntry.Kind.CENTRE && (!joined || thirdParty.transfer());
        Code what = joined ? Code.THIRD_PARTY_LEFT : busy ? Code.THIRD_PARTY_BUSY : Code.THIRD_PARTY_NO_ANSWER;
        put(
                turn,
                thirdParty
                        .withState(joined ? ThirdPartyLeg.State.LEFT : ThirdPartyLeg.State.FAILED)
                        .withRelayOwed(owed),
                what.of(thirdParty.to().name())
                        .andIf(turn.conversationWith(call).isUp(), Code.STILL_WITH_TAKER)
                        .andIf(owed, Code.RELAY_OWED));
    }

    static void put(Turn turn, ThirdPartyLeg thirdParty, Finding what) {
        Call call = turn.call(thirdParty.id().call());
        turn.put(call.withConversation(it -> it.having(thirdParty)));
        turn.note(call.id(), what);
    }

    static void settleRelays(Turn turn, Call call, Predicate<ThirdPartyLeg> settled) {
        turn.put(call.withConversation(it -> it.withThirdParties(it.thirdParties().stream()
                .map(leg -> settled.test(leg) ? leg.withRelayOwed(false) : leg)
                .toList())));
    }
}
