package org.ringback.core.attention;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ringback.core.id.CallId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Alert;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.conversation.ThirdPartyLeg;
import org.ringback.core.model.incident.Arrest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Texting;
import org.ringback.core.policy.Watch;
import org.ringback.core.policy.Words;
import org.ringback.core.turn.Turn;

/** Alerts the supervisor to what has waited too long for a person, and ends each alert once it is dealt with. */
public final class AlertRules {
    private static final Set<Rule> TIMED = Set.of(Rule.O6, Rule.C2, Rule.T2, Rule.I8, Rule.A4, Rule.H9, Rule.X1);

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
        List<Wait> overdue = overdue(waits(turn, call), turn.watch(call.id(), new AlertDue(call.id())));
        turn.put(call.withAlerts(endedUnless(overdue, call.alerts())));
        overdue.forEach(wait -> raise(turn, call.id(), wait.about(), wait.finding()));
    }

    /** I11: an incident that has no call keeps its alerts itself. */
    public static void review(Turn turn, Incident incident) {
        List<Wait> overdue = overdue(waits(turn, incident), turn.watch(incident.id()));
        List<Alert> alerts = endedUnless(overdue, incident.alerts());
        for (Wait wait : overdue) {
            alerts = with(alerts, new Alert(wait.about(), turn.now, wait.finding(), false, null));
        }
        turn.put(incident.withAlerts(alerts));
    }

    /** Does nothing if the call has had an alert about this. */
    public static void raise(Turn turn, CallId id, String about, Finding finding) {
        Call call = turn.call(id);
        List<Alert> alerts = with(call.alerts(), new Alert(about, turn.now, finding, false, null));
        if (!alerts.equals(call.alerts())) {
            turn.put(call.withAlerts(alerts));
            turn.note(id, finding);
        }
    }

    static void acknowledge(Turn turn, Call call, String by, int seen) {
        turn.put(call.withAlerts(acknowledged(call.alerts(), "call", by, seen)));
        call.alerts().stream()
                .limit(seen)
                .filter(Alert::isActive)
                .forEach(alert -> turn.note(
                        call.id(),
                        Code.ALERT_ACKNOWLEDGED.of().under(alert.finding().rule()),
                        by));
    }

    static void acknowledge(Turn turn, Incident incident, String by, int seen) {
        turn.put(incident.withAlerts(acknowledged(incident.alerts(), "incident", by, seen)));
    }

    private static List<Wait> overdue(Stream<Wait> waits, Watch watch) {
        return waits.filter(wait -> watch.reached(wait.since().plus(wait.limit())))
                .toList();
    }

    private static List<Alert> endedUnless(List<Wait> overdue, List<Alert> alerts) {
        return alerts.stream()
                .map(alert -> TIMED.contains(alert.finding().rule())
                                && overdue.stream()
                                        .noneMatch(wait -> wait.about().equals(alert.about()))
                        ? alert.withOver(true)
                        : alert)
                .toList();
    }

    private static List<Alert> with(List<Alert> alerts, Alert next) {
        return alerts.stream().anyMatch(alert -> alert.about().equals(next.about()))
                ? alerts
                : Stream.concat(alerts.stream(), Stream.of(next)).toList();
    }

    private static List<Alert> acknowledged(List<Alert> alerts, String subject, String by, int seen) {
        String last = alerts.stream()
                .map(Alert::acknowledgedBy)
                .filter(Objects::nonNull)
                .reduce((older, newer) -> newer)
                .map(name -> " " + name + " acknowledged the last.")
                .orElse("");
        Refusal.unless(alerts.stream().anyMatch(Alert::isActive), "This " + subject + " has no active alert." + last);
        Refusal.unless(
                alerts.stream().limit(seen).anyMatch(Alert::isActive),
                "That alert has ended, and another has been raised." + last);
        return Stream.concat(
                        alerts.stream()
                                .limit(seen)
                                .map(alert -> alert.isActive() ? alert.withAcknowledgedBy(by) : alert),
                        alerts.stream().skip(seen))
                .toList();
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
        turn.conversationWith(call)
                .hold()
                .ifPresent(hold -> waits.add(
                        new Wait("hold " + hold.since(), hold.since(), limits.longHold(), Code.ALERT_LONG_HOLD)));
        textWait(call, turn.policy.texts()).ifPresent(waits::add);
        Instant withheldAt = call.tty().withheldAt();
        if (withheldAt != null && call.isSilentOpenLine()) {
            waits.add(new Wait("query " + withheldAt, withheldAt, limits.withheldQuery(), Code.ALERT_SILENT_LINE));
        }
        turn.incidentOf(call)
                .filter(it -> it.isOpenedBy(call.id()))
                .ifPresent(incident -> waits(turn, incident).forEach(waits::add));
        call.conversation().thirdParties().stream()
                .filter(ThirdPartyLeg::relayOwed)
                .forEach(thirdParty -> waits.add(new Wait(
                        thirdParty.id().legId(),
                        thirdParty.at(),
                        limits.owedRelay(),
                        Code.ALERT_RELAY,
                        thirdParty.to().name())));
        return waits.stream();
    }

    /** X1. No phone tells when a call taker has walked away from a text, so a wait for a reply alerts too. */
    private static Optional<Wait> textWait(Call call, Texting limits) {
        if (!call.isText() || !call.isLive()) {
            return Optional.empty();
        }
        if (call.isWaiting()) {
            return Optional.of(new Wait("text", call.arrivedAt(), limits.alertWaiting(), Code.ALERT_TEXT_WAITING));
        }
        return Optional.ofNullable(call.texts().unansweredSince())
                .map(since -> new Wait("reply " + since, since, limits.alertUnanswered(), Code.ALERT_TEXT_UNANSWERED));
    }

    private static Stream<Wait> waits(Turn turn, Incident incident) {
        Instant since = incident.attention().since();
        // I11: each time that it comes to need a dispatcher again has an alert of its own.
        String about = incident.id() + (since.equals(incident.openedAt()) ? "" : " " + since);
        Wait unattended =
                new Wait(about, since, turn.policy.alerts().unattendedIncident(), Code.ALERT_UNATTENDED_INCIDENT);
        return Stream.concat(
                Stream.of(unattended).filter(wait -> incident.isOpen() && !incident.attended()),
                incident.arrests().stream()
                        .filter(Arrest::isOwed)
                        .map(arrest -> new Wait(
                                "arrest " + arrest.number(),
                                arrest.at(),
                                turn.policy.pretrial().alertAfter(),
                                Code.ALERT_PRETRIAL)));
    }
}
