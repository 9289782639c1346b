package org.ringback.core.centre;

import java.util.stream.Stream;
import org.ringback.core.call.Call;
import org.ringback.core.call.Disposition;
import org.ringback.core.call.Referral;
import org.ringback.core.caller.Dialable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.ReferralId;
import org.ringback.core.policy.DirectoryEntry;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;

/** A4: brings an interpreter or another centre into a call. Nothing here moves, holds or ends the caller's leg. */
final class Referrals {
    private Referrals() {}

    static void change(Turn turn, Call call, Command.OnReferral command) {
        Referral latest = call.latestReferral().orElse(null);
        if (command instanceof Command.Refer refer) {
            Refusal.unless(
                    Talk.isAttended(turn, call), "A conference needs an answered call or callback that is still up.");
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
                    Rule.A4.finds(latest.to().name() + " is dropped. The caller stays with the call taker."),
                    command.by());
            turn.emit(new Effect.DropReferral(latest.id()));
        } else if (command instanceof Command.ConfirmRelay confirm) {
            Refusal.unless(call.owesRelay(), "No relay is owed on this call.");
            turn.put(call.withReferrals(
                    call.referrals().stream().map(it -> it.withRelayOwed(false)).toList()));
            Commands.tell(
                    turn,
                    call.id(),
                    Rule.A4.finds("The call has been relayed by other means: " + Words.sentence(confirm.how())),
                    command.by());
        }
    }

    static void record(Turn turn, ReferralEvent event) {
        Call call = turn.find(event.referral().call()).orElse(null);
        Referral referral = call == null
                ? null
                : call.latestReferral()
                        .filter(it -> it.id().equals(event.referral()))
                        .orElse(null);
        if (call == null || referral == null || !referral.isUnderWay()) {
            return;
        }
        if (event instanceof ReferralEvent.Joined && referral.state() == Referral.State.RINGING) {
            put(turn, referral.withState(Referral.State.JOINED), referral.to().name() + " has joined the call.");
        } else if (event instanceof ReferralEvent.TakerLeft) {
            handOver(turn, referral);
        } else if (event instanceof ReferralEvent.Ended ended) {
            ended(turn, call, referral, ended.busy());
        }
        CallReview.review(turn, call.id());
    }

    /** A third party who is still being rung when the conversation ends is rung no longer. */
    static void talkEnded(Turn turn, CallId id) {
        turn.call(id)
                .latestReferral()
                .filter(it -> it.state() == Referral.State.RINGING)
                .ifPresent(referral -> {
                    put(
                            turn,
                            referral.withCutShort(true),
                            "The call ended before " + referral.to().name() + " had answered.");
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
        ReferralId id = new ReferralId(call.id(), call.referrals().size() + 1);
        Referral referral =
                new Referral(id, to, command.transfer(), turn.now, command.by(), Referral.State.RINGING, false, false);
        CallCommands.decide(
                turn,
                call.withReferrals(Stream.concat(call.referrals().stream(), Stream.of(referral))
                        .toList()),
                Rule.A4.finds(
                        "Ringing " + to.name() + " to " + (command.transfer() ? "take over" : "join") + " the call."),
                command);
        turn.emit(new Effect.Refer(id, dialable, turn.policy.answering().ringThirdPartyFor()));
    }

    private static void handOver(Turn turn, Referral referral) {
        CallId id = referral.id().call();
        put(
                turn,
                referral.withState(Referral.State.HANDED_OVER),
                "The call taker has left the caller with " + referral.to().name() + ".");
        if (referral.to().kind() == DirectoryEntry.Kind.CENTRE) {
            Call call = turn.call(id);
            turn.put(call.withReferrals(call.referrals().stream()
                    .map(it -> it.to().equals(referral.to()) ? it.withRelayOwed(false) : it)
                    .toList()));
            if (call.isLive()) {
                CallCommands.dispose(turn, turn.call(id), Disposition.TRANSFERRED, referral.by());
            }
        }
    }

    /** A transfer that ends with the call taker still there has not happened, even if the other side picked up. */
    private static void ended(Turn turn, Call call, Referral referral, boolean busy) {
        boolean joined = referral.state() == Referral.State.JOINED;
        boolean owed = referral.to().kind() == DirectoryEntry.Kind.CENTRE && (!joined || referral.transfer());
        String what = joined ? " has left the call." : busy ? " is busy." : " did not answer.";
        put(
                turn,
                referral.withState(joined ? Referral.State.LEFT : Referral.State.FAILED)
                        .withRelayOwed(owed),
                referral.to().name()
                        + what
                        + (Talk.isUp(turn, call) ? " The caller is still with the call taker." : "")
                        + (owed ? " A relay by other means is owed." : ""));
    }

    private static void put(Turn turn, Referral referral, String words) {
        Call call = turn.call(referral.id().call());
        turn.put(call.withReferrals(call.referrals().stream()
                .map(it -> it.id().equals(referral.id()) ? referral : it)
                .toList()));
        turn.note(call.id(), Rule.A4.finds(words));
    }
}
