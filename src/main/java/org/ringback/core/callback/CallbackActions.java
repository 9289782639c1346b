package org.ringback.core.callback;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Dialable;
import org.ringback.core.caller.Obstacle;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Source;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.position.Position;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Decision;
import org.ringback.core.policy.Finding;
import org.ringback.core.position.Roster;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/** Carries out what people decide on callbacks. */
final class CallbackActions {
    private CallbackActions() {}

    /** A callback that is waiting anyway becomes this call taker's. Whatever holds callbacks holds this one too. */
    static void ringBack(Turn turn, Call call, CallbackCommand.RingBack command) {
        Refusal.unless(!call.isLive(), "The caller is still on the line.");
        Refusal.unless(!call.isTest(), "A test call is not rung back.");
        Position position = Roster.of(turn).position(command.position());
        Refusal.unless(
                position.phone() == Position.Phone.IDLE, "The phone at position " + position.id() + " is not free.");
        PhoneNumber number = numberFor(turn, call, command.number());
        Callback pending = turn.caseOf(call)
                .callbacks()
                .filter(it -> !it.isFinished()
                        && (it.number().equals(number) || it.callId().equals(call.id())))
                .findFirst()
                .orElse(null);
        if (pending != null) {
            Refusal.unless(
                    pending.origination() == null
                            && pending.queue().askedAt() == null
                            && pending.number().equals(number),
                    "A callback is already under way. " + pending.standing());
        }
        Callback callback = pending != null
                ? pending
                : Callback.create(
                                call.id(), turn.callbacksOf(call.id()).size() + 1, call.incidentId(), number, turn.now)
                        .withByHand(true);
        Callback asked = callback.withQueue(queue -> queue.withAskedAt(position.id()))
                .withQueue(queue -> queue.withNotBefore(null));
        if (pending == null) {

            CallbackRules.start(turn, turn.call(call.id()), asked);
        }
        act(
                turn,
                pending == null ? turn.callback(asked.id()) : asked,
                Code.CALLBACK_BY_HAND.of(position.id()),
                command);
        turn.review(callback.callId());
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

    static void answeredBy(Turn turn, Callback callback, CallbackCommand.SayWhoAnswered said) {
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
                "It has been said who answered. " + callback.standing());
        Refusal.unless(
                said.who() != AnsweredBy.CANNOT_FIND_CALLER || call.caller().source() == Source.PBX,
                "That result is for a call from a PBX.");
        Finding who = said.who().finding(callback.number());
        if (said.who() == AnsweredBy.POSSIBLE_SUSPECT) {
            turn.put(call.marked(Mark.SUSPECT_ON_LINE));
        }
        act(
                turn,
                callback.withDialling(dialling -> dialling.withResult(said.who().result()))
                        .withDialling(dialling -> dialling.withAnsweredBy(said.who()))
                        .withAccount(who),
                who,
                said);
    }

    /** Puts a person's word on the callback, the timeline and the incident, under their name. */
    static void act(Turn turn, Callback callback, Finding finding, Command command) {
        Finding told = callback.withAccount(finding).telling();
        turn.put(callback.after(new Decision(turn.now, finding, command.by())));
        turn.tell(callback.callId(), told, command.by());
    }
}
