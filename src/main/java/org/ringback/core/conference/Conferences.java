package org.ringback.core.conference;

import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Dialable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.conversation.Conversation;
import org.ringback.core.model.conversation.ThirdPartyLeg;
import org.ringback.core.model.conversation.ThirdPartyLegBuilder;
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

    /** O8. It is kept as a third party's leg, as a transfer from the console is. */
    public static void transferredFromDesk(Turn turn, Call call, PhoneNumber number) {
        if (!call.isConnected() || call.isTransferred()) {
            return;
        }
        String name = turn.policy.directory().stream()
                .filter(entry -> entry.number().equals(number.digits()))
                .map(DirectoryEntry::name)
                .findFirst()
                .orElse(number.display());
        handOver(
                turn,
                ThirdPartyLegBuilder.builder()
                        .id(new ThirdPartyId(
                                call.id(), call.conversation().thirdParties().size() + 1))
                        .to(new DirectoryEntry(name, DirectoryEntry.Kind.CENTRE, number.digits()))
                        .transfer(true)
                        .at(turn.now)
                        .by(Objects.requireNonNullElse(call.taker(), "The desk phone"))
                        .state(ThirdPartyLeg.State.JOINED)
                        .build());
    }

    /** O7: the switch has brought back a caller who had been handed over, so the call is this centre's again. */
    public static void takeBack(Turn turn, Call call) {
        if (call.isLive() && call.isHandedOver()) {
            ThirdPartyLeg gone =
                    call.conversation().latestOwnThirdParty().orElseThrow().withState(ThirdPartyLeg.State.LEFT);
            turn.put(call.withConversation(it -> it.withState(Conversation.State.CONNECTED))
                    .withJudgement(it -> call.isTransferred() ? it.withDisposition(null) : it));
            put(turn, gone, Code.THIRD_PARTY_LEFT.of(gone.to().name()));
        }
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
        ThirdPartyLeg thirdParty = ThirdPartyLegBuilder.builder()
                .id(id)
                .to(to)
                .transfer(command.transfer())
                .onCallback(!call.isLive())
                .at(turn.now)
                .by(command.by())
                .state(ThirdPartyLeg.State.RINGING)
                .build();
        turn.put(call.withConversation(it -> it.having(thirdParty)));
        turn.note(
                call.id(),
                (command.transfer() ? Code.RINGING_TO_TRANSFER : Code.RINGING_TO_JOIN).of(to.name()),
                command.by());
        boolean toCentre = to.kind() == DirectoryEntry.Kind.CENTRE;
        turn.emit(new Effect.AddThirdParty(
                id, dialable, turn.policy.answering().ringThirdPartyFor(), toCentre, toCentre ? shown(call) : null));
    }

    /** With no number of the caller's own, the other centre can still ask ALI by the routing key. */
    private static @Nullable PhoneNumber shown(Call call) {
        return call.caller().callbackNumber() != null ? call.caller().callbackNumber() : call.ani();
    }

    static void handOver(Turn turn, ThirdPartyLeg thirdParty) {
        CallId id = thirdParty.id().call();
        ThirdPartyLeg handedOver =
                thirdParty.withState(ThirdPartyLeg.State.HANDED_OVER).withDropped(false);
        Finding what = Code.HANDED_OVER.of(thirdParty.to().name());
        if (thirdParty.onCallback()) {
            // A callback has no disposition by which its incident would learn of it.
            turn.put(turn.call(id).withConversation(it -> it.having(handedOver)));
            turn.tell(id, what, thirdParty.by());
        } else {
            put(turn, handedOver, what);
        }
        if (thirdParty.to().kind() == DirectoryEntry.Kind.CENTRE) {
            Call call = turn.call(id);
            settleRelays(turn, call, it -> it.to().equals(thirdParty.to()));
            if (call.isLive()) {
                new OutcomeCommand.Dispose(thirdParty.by(), id, Disposition.TRANSFERRED).carryOut(turn, turn.call(id));
            }
        }
    }

    /**
     * A transfer that ends with the call taker still there has not happened, even if the other side picked up.
     *
     * @param unanswered what is said of a leg that ended by itself before it had joined
     */
    static void ended(Turn turn, Call call, ThirdPartyLeg thirdParty, Code unanswered) {
        boolean joined = thirdParty.state() == ThirdPartyLeg.State.JOINED;
        boolean owed = thirdParty.to().kind() == DirectoryEntry.Kind.CENTRE && (!joined || thirdParty.transfer());
        ThirdPartyLeg over = thirdParty
                .withState(joined ? ThirdPartyLeg.State.LEFT : ThirdPartyLeg.State.FAILED)
                .withRelayOwed(owed);
        turn.put(call.withConversation(it -> it.having(over)));
        // Where the centre ended the leg, the timeline has already said why.
        if (!thirdParty.dropped() && !thirdParty.cutShort()) {
            turn.note(
                    call.id(),
                    (joined ? Code.THIRD_PARTY_LEFT : unanswered)
                            .of(thirdParty.to().name())
                            .andIf(turn.conversationWith(call).isUp(), Code.STILL_WITH_TAKER)
                            .andIf(owed, Code.RELAY_OWED));
        } else if (owed) {
            turn.note(call.id(), Code.RELAY_OWED.of());
        }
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
