package org.ringback.core.callback;

import org.ringback.core.policy.Code;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Dialable;
import org.ringback.core.caller.Obstacle;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Source;
import org.ringback.core.centre.CallReview;
import org.ringback.core.centre.Commands;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Concern;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.position.Position;
import org.ringback.core.policy.Decision;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;
import org.ringback.core.risk.RiskRules;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/** Carries out what people decide on callbacks. */
public final class CallbackActions {
    private CallbackActions() {}

    public static void change(Turn turn, Callback callback, Command.OnCallback command) {
        if (command instanceof Command.Approve approve) {
            Refusal.unless(
                    callback.state() == Callback.State.HELD,
                    "Only a held callback can be approved. " + standing(callback));
            Refusal.unless(
                    approve.seen() == null || approve.seen() == callback.hold(),
                    "The reason has changed. " + callback.account().text());
            Call call = turn.call(callback.callId());
            Set<Concern> seen =
                    RiskRules.gate(turn, call).toApprove(callback, CallbackNeed.concerns(turn, call, callback));
            act(turn, callback.approving(seen), Code.CALLBACK_APPROVED.of(), command);
        } else if (command instanceof Command.Decline decline) {
            Refusal.unless(
                    !callback.isFinished() && !callback.wasDialled() && !callback.declined(),
                    "It is too late to decline this callback. " + standing(callback));
            Finding why = Code.CALLBACK_DECLINED.of(Words.sentence(decline.reason()));
            act(turn, callback.withDeclined(true).withAccount(why), why, command);
        } else if (command instanceof Command.SayWhoAnswered said) {
            answeredBy(turn, callback, said);
        }
    }

    /** A callback that is waiting anyway becomes this call taker's. Whatever holds callbacks holds this one too. */
    public static void ringBack(Turn turn, Call call, Command.RingBack command) {
        Refusal.unless(!call.isLive(), "The caller is still on the line.");
        Refusal.unless(!call.isTest(), "A test call is not rung back.");
        Position position = turn.state.roster.position(command.position());
        Refusal.unless(
                position.phone() == Position.Phone.IDLE, "The phone at position " + position.id() + " is not free.");
        PhoneNumber number = numberFor(turn, call, command.number());
        Callback pending = turn.callbacksWith(call)
                .filter(it -> !it.isFinished()
                        && (it.number().equals(number) || it.callId().equals(call.id())))
                .findFirst()
                .orElse(null);
        if (pending != null) {
            Refusal.unless(
                    pending.origination() == null
                            && pending.askedAt() == null
                            && pending.number().equals(number),
                    "A callback is already under way. " + standing(pending));
        }
        Callback callback = pending != null
                ? pending
                : Callback.create(
                                call.id(), turn.callbacksOf(call.id()).size() + 1, call.incidentId(), number, turn.now)
                        .withByHand(true);
        Callback asked = callback.withAskedAt(position.id()).withNotBefore(null);
        if (pending == null) {

            CallbackRules.start(turn, turn.call(call.id()), asked);
        }
        act(
                turn,
                pending == null ? turn.callback(asked.id()) : asked,
                Code.CALLBACK_BY_HAND.of(position.id()),
                command);
        CallReview.review(turn, callback.callId());
    }

    public static String standing(Callback callback) {
        return "It is " + callback.state() + "."
                + callback.lastAct()
                        .map(act -> " " + act.by() + ": " + act.text())
                        .orElse("");
    }

    /** Only a number that history has been checked by. */
    private static PhoneNumber numberFor(Turn turn, Call call, @Nullable PhoneNumber wanted) {
        List<PhoneNumber> known = Stream.concat(
                        call.caller().numberToDial().stream(),
                        turn.incidentOf(call).map(it -> it.overrides().callbackNumber()).stream())
                .toList();
        Obstacle obstacle = call.caller().obstacle();
        Refusal.unless(
                wanted != null || !known.isEmpty(),
                "It cannot be rung back: " + (obstacle == null ? "there is no number" : obstacle.words()) + ".");
        PhoneNumber number = wanted == null ? known.get(0) : wanted;
        Dialable.obstacle(number, turn.policy.numbers()).ifPresent(barred -> {
            throw Refusal.conflict("It cannot be rung back: " + barred.words() + ".");
        });
        Refusal.unless(
                known.contains(number),
                "Put that number on the call's incident first, so that its history is checked.");
        return number;
    }

    private static void answeredBy(Turn turn, Callback callback, Command.SayWhoAnswered said) {
        Result result = callback.result();
        Call call = turn.call(callback.callId());
        Refusal.unless(
                result == Result.ANSWERED
                        || callback.answeredBy() != null
                        || (result == null && callback.wasDialled() && callback.isFinished()),
                "This callback was not answered.");
        Refusal.unless(
                callback.answeredBy() == null
                        || (callback.answeredBy() != said.who()
                                && callback.lastAct()
                                        .filter(act -> said.by().equals(act.by()))
                                        .isPresent()),
                "It has been said who answered. " + standing(callback));
        Refusal.unless(
                said.who() != AnsweredBy.CANNOT_FIND_CALLER || call.caller().source() == Source.PBX,
                "That result is for a call from a PBX.");
        Finding who = said.who().finding(callback.number());
        if (said.who() == AnsweredBy.POSSIBLE_SUSPECT) {
            turn.put(call.marked(Mark.SUSPECT_ON_LINE));
        }
        act(
                turn,
                callback.withResult(said.who().result())
                        .withAnsweredBy(said.who())
                        .withAccount(who),
                who,
                said);
    }

    /** Puts a person's word on the callback, the timeline and the incident, under their name. */
    private static void act(Turn turn, Callback callback, Finding finding, Command command) {
        Finding told = callback.withAccount(finding).telling();
        turn.put(callback.after(new Decision(turn.now, finding, command.by())));
        Commands.tell(turn, callback.callId(), told, command.by());
    }
}
