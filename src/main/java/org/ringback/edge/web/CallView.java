package org.ringback.edge.web;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.call.Answer;
import org.ringback.core.call.Bids;
import org.ringback.core.call.Call;
import org.ringback.core.call.Ending;
import org.ringback.core.call.Hearing;
import org.ringback.core.call.Lookup;
import org.ringback.core.call.Mark;
import org.ringback.core.call.Outcome;
import org.ringback.core.call.Prompt;
import org.ringback.core.call.Tty;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.history.History;
import org.ringback.core.history.Match;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.policy.Decision;
import org.ringback.core.policy.Rule;

/** A call in the API. */
record CallView(
        CallId id,
        Instant arrivedAt,
        @Nullable PhoneNumber ani,
        CallerView caller,
        Lookup lookup,
        List<TrailView> trail,
        boolean recordReported,
        boolean test,
        @Nullable String service,
        @Nullable String callIdentifier,
        @Nullable String incidentIdentifier,
        @Nullable PositionId position,
        @Nullable Instant answeredAt,
        @Nullable Long answerMillis,
        Hearing.@Nullable Contact contact,
        @Nullable Instant endedAt,
        Ending.@Nullable Side endedBy,
        @Nullable Outcome outcome,
        boolean addressVerified,
        List<Mark> marks,
        HistoryView history,
        @Nullable IncidentId incidentId,
        List<Tty.Line> tty,
        List<String> ttyWaiting,
        boolean ttyOurTurn,
        String keys,
        List<PromptView> prompts,
        List<Decision> timeline) {

    /** @param checked false while a check is pending or failing */
    record HistoryView(History.Status status, boolean checked, String text, List<Match> matches, int earlierCalls) {}

    record TrailView(Instant at, Lookup lookup, @Nullable CallerView caller) {
        static TrailView of(Bids.Entry entry) {
            return new TrailView(
                    entry.at(), entry.lookup(), entry.caller() == null ? null : CallerView.of(entry.caller()));
        }
    }

    record PromptView(Prompt.Kind kind, Rule rule, String text) {}

    static CallView of(Call call, ZoneId zone) {
        Optional<Answer> answer = Optional.ofNullable(call.answer());
        Optional<Ending> ending = Optional.ofNullable(call.ending());
        Optional<Invite> invite = Optional.ofNullable(call.invite());
        History history = call.history();
        return new CallView(
                call.id(),
                call.arrivedAt(),
                call.ani(),
                CallerView.of(call.caller()),
                call.lookup(),
                call.bids().trail().stream().map(TrailView::of).toList(),
                call.report() != null,
                call.isTest(),
                invite.map(Invite::service).orElse(null),
                invite.map(Invite::callIdentifier).orElse(null),
                invite.map(Invite::incidentIdentifier).orElse(null),
                answer.map(Answer::position).orElse(null),
                answer.map(Answer::at).orElse(null),
                call.answerTime().map(Duration::toMillis).orElse(null),
                call.hearing() == null ? null : call.hearing().contact(),
                ending.map(Ending::at).orElse(null),
                ending.map(Ending::by).orElse(null),
                call.verdict() == null ? null : call.verdict().outcome(),
                call.has(Mark.ADDRESS_VERIFIED),
                call.marks().stream().sorted().toList(),
                new HistoryView(
                        history.status(),
                        history.checked(),
                        history.describe(zone).text(),
                        history.matches(),
                        history.earlierCalls()),
                call.incidentId(),
                call.tty().transcript(),
                call.tty().outbox(),
                call.tty().isCentresTurn(),
                call.keys(),
                call.prompts().stream()
                        .map(it -> new PromptView(it.kind(), it.kind().rule(), it.text()))
                        .toList(),
                call.timeline());
    }
}
