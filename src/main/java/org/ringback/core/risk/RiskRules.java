package org.ringback.core.risk;

import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Risk;
import org.ringback.core.model.history.Restriction;
import org.ringback.core.risk.gate.Gate;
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

    private static RiskAssessor rules(Turn turn, Call call) {
        return new RiskAssessor(
                call,
                turn.callsRelatedTo(call),
                each -> turn.incidentOf(each)
                        .filter(it -> turn.isDomestic(it) && it.restriction() != Restriction.ERASED),
                turn.policy);
    }
}
