package org.ringback.core.risk;

import static java.util.Objects.requireNonNullElseGet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.centre.CallReview;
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

/** Keeps each call's risk assessed, and carries each turn's news to every other call in hand (R1 to R3). */
public final class RiskRules {
    private RiskRules() {}

    public static void review(Turn turn, CallId id) {
        Call call = turn.call(id);
        Risk risk = rules(turn, call).assess(turn.now, turn.watch(id));
        turn.put(call.withRisk(risk));
        if (!risk.grounds().equals(call.risk().grounds())) {
            RiskAssessor.explain(turn.call(id)).ifPresent(why -> turn.noteOnce(id, why));
        }
    }

    public static Gate gate(Turn turn, Call call) {
        return new Gate(rules(turn, call), turn.now, turn.watch(call.id()));
    }

    public static void learn(Turn turn, CallId id, PhoneRisk phone) {
        turn.put(turn.call(id).withRisk(turn.call(id).risk().withPhone(phone)));
    }

    /** The archive's history has changed, in ways that only a new check can tell. */
    public static void historyChanged(Turn turn) {
        List<CallId> calls = current(turn).map(Call::id).toList();
        calls.forEach(id -> HistoryRules.refresh(turn, id));
        calls.stream()
                .filter(id -> CasesInHand.hasWork(turn, turn.call(id)))
                .forEach(id -> CallReview.review(turn, id));
    }

    /**
     * Ends every turn. It looks at what the turn changed, and not at how, so no rule has to remember to pass anything
     * on. It stops, since grounds and keys only add up.
     */
    public static void spread(Turn turn) {
        Map<IncidentId, Optional<PriorIncident>> filed = new HashMap<>();
        Map<CallId, Shown> shown = new HashMap<>();
        for (boolean news = true; news; ) {
            news = false;
            Records changed = turn.changed();
            for (Incident incident : changed.incidents()) {
                Optional<PriorIncident> now = asHistory(turn, turn.incident(incident.id()));
                Optional<PriorIncident> was = requireNonNullElseGet(
                        filed.put(incident.id(), now),
                        () -> asHistory(turn, turn.state.shelf.incidents.get(incident.id())));
                if (!now.equals(was)) {
                    news = true;
                    now.ifPresentOrElse(prior -> match(turn, prior), () -> withdraw(turn, incident.id()));
                }
            }
            for (Call call : changed.calls()) {
                Shown now = Shown.by(turn.call(call.id()));
                Shown was = requireNonNullElseGet(
                        shown.put(call.id(), now), () -> Shown.by(turn.state.shelf.calls.get(call.id())));
                if (!now.equals(was)) {
                    news = true;
                    passOn(turn, turn.call(call.id()), now.grounds());
                }
            }
        }
    }

    /** What a call's grounds mean for other calls. */
    private record Shown(List<Ground> grounds, List<PhoneNumber> numbers, boolean awaited) {
        static Shown by(@Nullable Call call) {
            return call == null
                    ? new Shown(List.of(), List.of(), false)
                    : new Shown(
                            call.risk().grounds().stream().filter(Ground::own).toList(),
                            call.history().query().numbers(),
                            call.history().isAwaited());
        }
    }

    /** Reviews each call that lacks one of these grounds, or whose gate may be waiting for this call's check. */
    private static void passOn(Turn turn, Call from, List<Ground> grounds) {
        List<Ground> passed = grounds.stream().map(it -> it.withOwn(false)).toList();
        for (Call other : turn.callsRelatedTo(from)) {
            List<Ground> known = other.risk().grounds();
            if (CasesInHand.hasWork(turn, other)
                    || (isCurrent(turn, other) && !Ground.union(known, passed).equals(known))) {
                CallReview.reviewAlone(turn, other.id());
            }
        }
    }

    /** C3: a domestic incident reaches the calls at its places without waiting for the database. */
    private static void match(Turn turn, PriorIncident prior) {
        HistoryScope reach = HistoryScope.of(turn.policy, turn.now);
        for (CallId id : current(turn).map(Call::id).toList()) {
            Call call = turn.call(id);
            History history = call.history();
            Found found = new Found(List.of(prior), history.pastAddresses(), 0).without(call.incidentId());
            List<Match> matches = Matching.of(history.query(), found, reach).stream()
                    .filter(it -> it.holds() && !history.matches().contains(it))
                    .toList();
            PhoneRisk phone = call.risk().phone().matching(found, reach);

            if (!matches.isEmpty() || !phone.equals(call.risk().phone())) {
                turn.put(
                        call.withHistory(history.withMatches(Stream.concat(matches.stream(), history.matches().stream())
                                .toList())));
                learn(turn, id, phone);
                HistoryRules.refresh(turn, id);
                CallReview.review(turn, id);
            } else if (history.isAwaited() && history.failedAt() == null) {
                // That check was asked before this change, and may bring places that the call does not have yet.
                HistoryRules.refresh(turn, id);
            }
        }
    }

    /** H6: history follows the final code. The grounds that it has given stay (R2). */
    private static void withdraw(Turn turn, IncidentId recoded) {
        current(turn)
                .filter(call -> call.history().isAwaited()
                        || call.history().allMatches().stream()
                                .anyMatch(it -> it.incidentId().equals(recoded)))
                .toList()
                .forEach(call -> HistoryRules.refresh(turn, call.id()));
    }

    private static Optional<PriorIncident> asHistory(Turn turn, @Nullable Incident incident) {
        return Optional.ofNullable(incident)
                .filter(it -> turn.isDomestic(it) && it.restriction() != Restriction.ERASED)
                .map(Incident::asPrior);
    }

    private static Stream<Call> current(Turn turn) {
        return turn.state.shelf.calls.keySet().stream().map(turn::call).filter(call -> isCurrent(turn, call));
    }

    /** An old call that was fetched back, only to add a note, is not judged by today's history. */
    private static boolean isCurrent(Turn turn, Call call) {
        return call.ending() == null
                || call.ending().at().plus(turn.policy.history().riskLasts()).isAfter(turn.now)
                || CasesInHand.isInPlay(turn, call);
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
