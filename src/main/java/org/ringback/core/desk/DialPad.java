package org.ringback.core.desk;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Dialable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Source;
import org.ringback.core.id.CallId;
import org.ringback.core.id.DeskLegId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Policy;
import org.ringback.core.risk.RiskRules;
import org.ringback.core.risk.gate.Gate;
import org.ringback.core.risk.gate.NumberAssessor;
import org.ringback.core.risk.gate.Permit;
import org.ringback.core.switches.Routing;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/**
 * R3: a number typed at the console. Either the person's phone rings, or they get a {@link Warning} to confirm. Once
 * they answer, the switch reports a dial by hand, which counts for any callback that is owed (C10).
 *
 * @param check null if history could not be checked
 * @param confirms the id of the warning that they have read, if any
 */
public record DialPad(
        String by,
        PositionId position,
        DeskLegId leg,
        PhoneNumber number,
        NumberAssessor.@Nullable Check check,
        @Nullable String confirms)
        implements Command {

    /** What one person was told of one number. It can be confirmed once. */
    public record Warning(String id, String to, PhoneNumber number, NumberAssessor.Findings findings) {}

    /** The check to make just before this command. It is asked as a call that has nothing but the number. */
    public static Effect.CheckHistory checkOf(PhoneNumber number, Policy policy, Instant now) {
        return new Effect.CheckHistory(
                new CallId("dial-pad"),
                0,
                NumberAssessor.query(number),
                HistoryScope.of(policy, now),
                new PhoneRisk.Query(List.of(number), now.minus(policy.history().riskLasts())));
    }

    @Override
    public void applyTo(Turn turn) {
        DeskLegs legs = DeskLegs.of(turn);
        Dialable.obstacle(number, turn.policy.numbers()).ifPresent(barred -> {
            throw Refusal.conflict("It cannot be dialled: " + barred.words() + ".");
        });
        legs.requireFree(turn, position);
        Refusal.unless(!isInTouch(turn), "That number is on the line to the centre, or is being rung back.");
        NumberAssessor.Findings confirmed = legs.warningAt(position)
                .filter(shown -> shown.id.equals(confirms) && shown.to.equals(by) && shown.number.equals(number))
                .map(Warning::findings)
                .orElse(NumberAssessor.Findings.NONE);
        NumberAssessor rules = RiskRules.ofNumber(turn, number, check);
        Gate.permitDial(rules, confirmed, turn.now).ifPresentOrElse(permit -> ring(turn, permit, confirmed), () -> {
            Warning warning = new Warning(leg.token(), by, number, rules.assess(turn.now));
            turn.onCommit(() -> legs.setWarning(position, warning));
        });
    }

    private void ring(Turn turn, Permit.Dial permit, NumberAssessor.Findings confirmed) {
        DeskLegs legs = DeskLegs.of(turn);
        Routing.Route route = Routing.to(turn, position);
        turn.emit(new Effect.DialFromPad(
                route.on(), permit, leg, route.device(), turn.policy.callbacks().ringTakerFor()));
        turn.onCommit(() -> legs.setWarning(position, null));
        // As with a callback (C3), a ground that comes before the dial stops it. The check itself only ages.
        NumberAssessor.Findings accepted = new NumberAssessor.Findings(confirmed.grounds(), true);
        legs.ring(
                turn,
                position,
                by,
                leg,
                later -> !isInTouch(later)
                        && accepted.covers(
                                RiskRules.ofNumber(later, number, check).assess(later.now)));
        if (!confirmed.equals(NumberAssessor.Findings.NONE)) {
            turn.state.callsFrom(number).forEach(call -> turn.note(call, Code.PAD_CONFIRMED.of(number.display()), by));
        }
    }

    /** Behind a PBX, the phone that is on the line is another. */
    private boolean isInTouch(Turn turn) {
        return turn.state.dialling.values().stream()
                        .anyMatch(callback ->
                                callback.wasDialled() && callback.number().equals(number))
                || turn.state.callsFrom(number).stream()
                        .map(turn::call)
                        .anyMatch(call -> call.isLive()
                                && !call.isText()
                                && call.caller().source() != Source.PBX
                                && call.caller().ownNumber().equals(Optional.of(number)));
    }
}
