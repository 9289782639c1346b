package org.ringback.core.risk;

import static java.util.Objects.requireNonNullElseGet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.history.HistoryRules;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.call.Risk;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Match;
import org.ringback.core.model.history.Matching;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.history.Restriction;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.recovery.CasesInHand;
import org.ringback.core.risk.gate.Gate;
import org.ringback.core.risk.gate.RiskAssessor;
import org.ringback.core.turn.Turn;

/** Keeps each call's risk assessed, and shows it to the gate (R1 to R3). */
public final class RiskRules {
    private RiskRules() {}

    public static void review(Turn turn, Call call) { CallId id = call.id();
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
