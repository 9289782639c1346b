package org.ringback.core.conference;

import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import java.util.stream.Stream;
import org.ringback.core.caller.Dialable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.centre.CallReview;
import org.ringback.core.centre.Commands;
import org.ringback.core.id.CallId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.intake.Conversations;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.conversation.ThirdPartyLeg;
import org.ringback.core.outcome.OutcomeReview;
import org.ringback.core.policy.DirectoryEntry;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** A4: brings an interpreter or another centre into a call. Nothing here moves, holds or ends the caller's leg. */
public final class Conferences {
    private Conferences() {}

    public static void change(Turn turn, Call call, Command.OnReferral command) {
        ThirdPartyLeg latest = call.latestThirdParty().orElse(null);
        if (command instanceof Command.Refer refer) {
            Refusal.unless(
                    Conversations.isAttended(turn, call),
                    "A conference needs an answered call or callback that is still up.");
            if (latest != null && latest.isUnderWay()) {
                throw Refusal.conflict(
                        latest.by() + " has already asked " + latest.to().name() + " into this call.");
            }
            refer(turn, call, refer);
        } else if (command instanceof Command.DropReferral) {
            if (latest == null || !latest.isUnderWay()) {
                throw Refusal.conflict("No third party is ringing, or on the call with a call taker.");
            }
            turn.note(
                    call.id(),
                    Code.THIRD_PARTY_DROPPED.of(latest.to().name()),
                    command.by());
            turn.emit(new Effect.DropReferral(latest.id()));
        } else if (command instanceof Command.ConfirmRelay confirm) {
            Refusal.unless(call.owesRelay(), "No relay is owed on this call.");
            turn.put(call.withThirdParties(call.thirdParties().stream()
                    .map(it -> it.withRelayOwed(false))
                    .toList()));
            Commands.tell(
                    turn,
                    call.id(),
                    Code.RELAYED.of(Words.sentence(confirm.how())),
                    command.by());
        }
    }

    public static void record(Turn turn, ConferenceEvent event) {
        Call call = turn.find(event.referral().call()).orElse(null);
        ThirdPartyLeg referral = call == null
                ? null
                : call.latestThirdParty()
                        .filter(it -> it.id().equals(event.referral()))
                        .orElse(null);
        if (call == null || referral == null || !referral.isUnderWay()) {
            return;
        }
        if (event instanceof ConferenceEvent.Joined && referral.state() == ThirdPartyLeg.State.RINGING) {
            put(
                    turn,
                    referral.withState(ThirdPartyLeg.State.JOINED),
                    Code.THIRD_PARTY_JOINED.of(referral.to().name()));
        } else if (event instanceof ConferenceEvent.TakerLeft) {
            handOver(turn, referral);
        } else if (event instanceof ConferenceEvent.Ended ended) {
            ended(turn, call, referral, ended.busy());
        }
        CallReview.review(turn, call.id());
    }

    /** A third party who is still being rung when the conversation ends is rung no longer. */
    public static void talkEnded(Turn turn, CallId id) {
        turn.call(id)
                .latestThirdParty()
                .filter(it -> it.state() == ThirdPartyLeg.State.RINGING)
                .ifPresent(referral -> {
                    put(
                            turn,
                            referral.withCutShort(true),
                            Code.ENDED_BEFORE_THIRD_PARTY.of(referral.to().name()));
                    turn.emit(new Effect.DropReferral(referral.id()));
                });
    }

    private static void refer(Turn turn, Call call, Command.Refer command) {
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
        ThirdPartyId id = new ThirdPartyId(call.id(), call.thirdParties().size() + 1);
        ThirdPartyLeg referral = new ThirdPartyLeg(
                id, to, command.transfer(), turn.now, command.by(), ThirdPartyLeg.State.RINGING, false, false);
        OutcomeReview.decide(
                turn,
                call.withThirdParties(Stream.concat(call.thirdParties().stream(), Stream.of(referral))
                        .toList()),
                (command.transfer() ? Code.RINGING_TO_TRANSFER : Code.RINGING_TO_JOIN).of(to.name()),
                command);
        turn.emit(new Effect.Refer(id, dialable, turn.policy.answering().ringThirdPartyFor()));
    }

    private static void handOver(Turn turn, ThirdPartyLeg referral) {
        CallId id = referral.id().call();
        put(
                turn,
                referral.withState(ThirdPartyLeg.State.HANDED_OVER),
                Code.HANDED_OVER.of(referral.to().name()));
        if (referral.to().kind() == DirectoryEntry.Kind.CENTRE) {
            Call call = turn.call(id);
            turn.put(call.withThirdParties(call.thirdParties().stream()
                    .map(it -> it.to().equals(referral.to()) ? it.withRelayOwed(false) : it)
                    .toList()));
            if (call.isLive()) {
                OutcomeReview.dispose(turn, turn.call(id), Disposition.TRANSFERRED, referral.by());
            }
        }
    }

    /** A transfer that ends with the call taker still there has not happened, even if the other side picked up. */
    private static void ended(Turn turn, Call call, ThirdPartyLeg referral, boolean busy) {
        boolean joined = referral.state() == ThirdPartyLeg.State.JOINED;
        boolean owed = referral.to().kind() == DirectoryEntry.Kind.CENTRE && (!joined || referral.transfer());
        Code what = joined ? Code.THIRD_PARTY_LEFT : busy ? Code.THIRD_PARTY_BUSY : Code.THIRD_PARTY_NO_ANSWER;
        put(
                turn,
                referral.withState(joined ? ThirdPartyLeg.State.LEFT : ThirdPartyLeg.State.FAILED)
                        .withRelayOwed(owed),
                what.of(referral.to().name()).andIf(Conversations.isUp(turn, call), Code.STILL_WITH_TAKER).andIf(owed, Code.RELAY_OWED));
    }

    private static void put(Turn turn, ThirdPartyLeg referral, Finding what) {
        Call call = turn.call(referral.id().call());
        turn.put(call.withThirdParties(call.thirdParties().stream()
                .map(it -> it.id().equals(referral.id()) ? referral : it)
                .toList()));
        turn.note(call.id(), what);
    }
}
