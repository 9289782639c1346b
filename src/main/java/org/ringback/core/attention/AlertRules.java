package org.ringback.core.attention;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.ringback.core.id.CallId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Alert;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.conversation.ThirdPartyLeg;
import org.ringback.core.model.incident.Arrest;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;
import org.ringback.core.turn.Turn;

/** Alerts the supervisor to what has waited too long for a person, and ends each alert once it is dealt with. */
public final class AlertRules {
    private static final Set<Rule> TIMED = Set.of(Rule.C2, Rule.T2, Rule.I8, Rule.A4, Rule.H9);

    private AlertRules() {}

    /** @param whom the other centre, where one is owed a relay */
    private record Wait(String about, Instant since, Duration limit, Code code, String whom) {
        Wait(String about, Instant since, Duration limit, Code code) {
            this(about, since, limit, code, "");
        }

        Finding finding() {
            return whom.isEmpty() ? code.of(Words.seconds(limit)) : code.of(whom, Words.seconds(limit));
        }
    }

    public static void review(Turn turn, Call call) {
        List<Wait> overdue = waits(turn, call)
                .filter(wait -> turn.watch(call.id(), new AlertDue(call.id()))
                        .reached(wait.since().plus(wait.limit())))
                .toList();
        turn.put(call.withAlerts(call.alerts().stream()
                .map(alert -> TIMED.contains(alert.finding().rule())
                                && overdue.stream()
                                        .noneMatch(wait -> wait.about().equals(alert.about()))
                        ? alert.withOver(true)
                        : alert)
                .toList()));
        overdue.forEach(wait -> raise(turn, call.id(), wait.about(), wait.finding()));
    }

    /** Does nothing if the call has had an alert about this. */
    public static void raise(Turn turn, CallId id, String about, Finding finding) {
        Call call = turn.call(id);
        if (call.alerts().stream().noneMatch(alert -> alert.about().equals(about))) {
            turn.put(call.withAlerts(
                    Stream.concat(call.alerts().stream(), Stream.of(new Alert(about, turn.now, finding, false, null)))
                            .toList()));
            turn.note(id, finding);
        }
    }

    static void acknowledge(Turn turn, Call call, String by) {
        String last = call.alerts().stream()
                .map(Alert::acknowledgedBy)
                .filter(Objects::nonNull)
                .reduce((older, newer) -> newer)
                .map(name -> " " + name + " acknowledged the last.")
                .orElse("");
        Refusal.unless(call.isAlerting(), "This call has no active alert." + last);
        turn.put(call.withAlerts(call.alerts().stream()
                .map(alert -> alert.isActive() ? alert.withAcknowledgedBy(by) : alert)
                .toList()));
        call.alerts().stream()
                .filter(Alert::isActive)
                .forEach(alert -> turn.note(
                        call.id(),
                        Code.ALERT_ACKNOWLEDGED.of().under(alert.finding().rule()),
                        by));
    }

    private static Stream<Wait> waits(Turn turn, Call call) {
        Policy.Alerts limits = turn.policy.alerts();
        List<Wait> waits = new ArrayList<>();
        turn.latestCallbackOf(call.id()).ifPresent(callback -> {
            if (callback.approval().heldAt() != null) {
                waits.add(new Wait(
                        callback.id() + " " + callback.approval().heldAt(),
                        callback.approval().heldAt(),
                        limits.heldCallback(),
                        Code.ALERT_HELD_CALLBACK));
            }
        });
        Instant withheldAt = call.tty().withheldAt();
        if (withheldAt != null && call.isSilentOpenLine()) {
            waits.add(new Wait("query " + withheldAt, withheldAt, limits.withheldQuery(), Code.ALERT_SILENT_LINE));
        }
        turn.incidentOf(call)
                .filter(it -> it.isOpen() && !it.attended() && it.callIds().indexOf(call.id()) == 0)
                .ifPresent(incident -> waits.add(new Wait(
                        incident.id().value(),
                        incident.openedAt(),
                        limits.unattendedIncident(),
                        Code.ALERT_UNATTENDED_INCIDENT)));
        call.conversation().thirdParties().stream()
                .filter(ThirdPartyLeg::relayOwed)
                .forEach(thirdParty -> waits.add(new Wait(
                        thirdParty.id().legId(),
                        thirdParty.at(),
                        limits.owedRelay(),
                        Code.ALERT_RELAY,
                        thirdParty.to().name())));
        turn.incidentOf(call).filter(it -> it.callIds().indexOf(call.id()) == 0).stream()
                .flatMap(it -> it.arrests().stream())
                .filter(Arrest::isOwed)
                .forEach(arrest -> waits.add(new Wait(
                        "arrest " + arrest.number(),
                        arrest.at(),
                        turn.policy.pretrial().alertAfter(),
                        Code.ALERT_PRETRIAL)));
        return waits.stream();
    }
}
