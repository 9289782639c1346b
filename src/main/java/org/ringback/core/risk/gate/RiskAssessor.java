package org.ringback.core.risk.gate;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.call.Risk;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.history.Notice;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Watch;

/**
 * R1 and R2: assesses one call.
 *
 * @param others the calls in hand that share a phone or the incident with it
 * @param domesticIncident a call's incident, if that has a domestic code now
 */
public record RiskAssessor(
        Call call, List<Call> others, Function<Call, Optional<Incident>> domesticIncident, Policy policy) {

    /** The call's assessment, with whatever is new added to it. */
    public Risk assess(Instant now, Watch watch) {
        List<Ground> shown = new ArrayList<>(Ground.ofMarks(call, now));
        domesticIncident.apply(call).map(RiskAssessor::coded).ifPresent(shown::add);
        if (call.location().transfer() != null && call.location().transfer().atRisk()) {
            shown.add(new Ground(Ground.Kind.OTHER_CENTRE, call.id() + " transfer", now, true));
        }
        if (call.isFromTexter()) {
            shown.add(new Ground(Ground.Kind.TEXTED, call.id() + " text", now, true));
        }
        boolean identified = isIdentified(call, watch, policy);
        if (identified) {
            call.history().matches().forEach(match -> shown.add(Ground.of(match)));
            Ground.ofNotes(call.history().notices()).forEach(shown::add);
            shown.addAll(call.phoneRisk().grounds());
        }
        if (identified && !others.isEmpty()) {
            PhoneRisk.Query phone = PhoneRisk.Query.of(call, policy.history());
            Set<String> known = call.risk().grounds().stream()
                    .map(it -> it.kind() + it.about())
                    .collect(Collectors.toSet());
            others.stream()
                    .filter(other -> other.risk().grounds().stream()
                            .anyMatch(it -> it.own() && !known.contains(it.kind() + it.about())))
                    .flatMap(other -> passedOnBy(other, phone))
                    .forEach(shown::add);
        }
        List<Ground> grounds = Ground.union(call.risk().grounds(), shown);
        return new Risk(grounds, call.risk().duringCall() || grounds.stream().anyMatch(this::boreOnTheCall));
    }

    /**
     * C3: ALI has answered, or has been waited for long enough. Until then the number may be a routing key, and what is
     * found by it a stranger's, which could never be taken back. The gate lets nothing through meanwhile.
     */
    static boolean isIdentified(Call call, Watch watch, Policy policy) {
        return call.lookup() != Lookup.PENDING
                || watch.reached(call.arrivedAt().plus(policy.callbacks().waitForIdentity()));
    }

    /** A call from before assessments were stored, with the grounds that its marks and its history show. */
    public static Call ofOlderRecord(Call call) {
        List<Ground> shown = Stream.concat(
                        Ground.ofMarks(call, call.arrivedAt()).stream(),
                        call.history().matches().stream().map(Ground::of))
                .toList();
        Risk risk = call.risk();
        return call.withRisk(new Risk(Ground.union(risk.grounds(), shown), risk.duringCall()));
    }

    /** The grounds that neither the call's history nor its marks show, in words. */
    public static Optional<Finding> explain(Call call) {
        Set<String> matched = matched(call);
        List<Ground> unseen = call.risk().grounds().stream()
                .filter(it -> !matched.contains(it.about()) && (!it.own() || isHistory(it)))
                .filter(it -> it.kind() != Ground.Kind.TEXTED || !call.isFromTexter())
                .toList();
        String words = unseen.stream().map(it -> it.kind().words()).distinct().collect(joining("; "));
        Code code = unseen.stream().allMatch(Ground::own) ? Code.GROUND_KEPT : Code.PHONE_AT_RISK;
        return Optional.of(code.of(words)).filter(any -> !unseen.isEmpty());
    }

    /** A record that no longer bears on the other call is left to the archive, which knows whether it was withdrawn. */
    private Stream<Ground> passedOnBy(Call other, PhoneRisk.Query phone) {
        PhoneRisk.Entry entry = PhoneRisk.entrySoFar(other);
        boolean sameIncident =
                call.ownIncidentId() != null && call.ownIncidentId().equals(other.ownIncidentId());
        if (!sameIncident && !phone.covers(entry)) {
            return Stream.empty();
        }
        Set<String> standing = matched(other);
        domesticIncident
                .apply(other)
                .ifPresent(incident -> standing.add(incident.id().value()));
        return entry.shown().grounds().stream().filter(it -> !it.kind().isRecord() || standing.contains(it.about()));
    }

    /** What happens elsewhere after a call has ended does not turn it into an interrupted one. */
    private boolean boreOnTheCall(Ground ground) {
        Ending ending = call.ending();
        return ground.isCertain()
                && (ending == null
                        || (ground.own() && !isHistory(ground))
                        || !ground.at().isAfter(ending.at()));
    }

    private static boolean isHistory(Ground ground) {
        return ground.kind() == Ground.Kind.DOMESTIC_HISTORY || ground.kind() == Ground.Kind.POSSIBLE_HISTORY;
    }

    private static Ground coded(Incident incident) {
        return new Ground(Ground.Kind.DOMESTIC_CODE, incident.id().value(), incident.openedAt(), true);
    }

    private static Set<String> matched(Call call) {
        return Stream.concat(
                        call.history().matches().stream()
                                .map(match -> match.incidentId().value()),
                        call.history().notices().stream().map(Notice::id))
                .collect(Collectors.toCollection(HashSet::new));
    }
}
