package org.ringback.core.risk;

import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.history.HistoryChanges;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Risk;
import org.ringback.core.model.history.Restriction;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.risk.gate.Gate;
import org.ringback.core.risk.gate.NumberAssessor;
import org.ringback.core.risk.gate.RiskAssessor;
import org.ringback.core.turn.Turn;

/** Keeps each call's risk assessed, and shows it to the gate (R1 to R3). */
public final class RiskRules {
    private RiskRules() {}

    public static void review(Turn turn, Call call) {
        CallId id = call.id();
        Risk risk = rules(turn, call).assess(turn.now, turn.watch(id));
        turn.put(call.withRisk(risk));
        if (!risk.grounds().equals(call.risk().grounds())) {
            RiskAssessor.explain(turn.call(id)).ifPresent(why -> turn.noteOnce(id, why));
        }
    }

    public static Gate gate(Turn turn, Call call) {
        return new Gate(rules(turn, call), turn.now, turn.watch(call.id()));
    }

    public static NumberAssessor ofNumber(Turn turn, PhoneNumber number, NumberAssessor.@Nullable Check check) {
        return new NumberAssessor(
                number,
                check,
                turn.state.callsFrom(number).stream()
                        .map(turn::call)
                        .filter(call -> HistoryChanges.isCurrent(turn, call))
                        .map(call -> rules(turn, call))
                        .toList(),
                turn.state.records.incidents.values().stream()
                        .filter(turn::isDomestic)
                        .map(Incident::asPrior)
                        .toList(),
                turn.policy);
    }

    private static RiskAssessor rules(Turn turn, Call call) {
        return new RiskAssessor(
                call,
                turn.callsRelatedTo(call),
                each -> turn.incidentOrSceneOf(each)
                        .filter(it -> turn.isDomestic(it) && it.restriction() != Restriction.ERASED),
                turn.policy);
    }
}
