package org.ringback.feature.calls;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.TransferData;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.GrowingLists;
import org.ringback.core.model.call.Alert;
import org.ringback.core.model.call.Bids;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.call.Transfer;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.model.conversation.Hold;
import org.ringback.core.model.conversation.ThirdPartyLeg;
import org.ringback.core.model.conversation.Transcript;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.model.history.History;
import org.ringback.core.model.scene.SceneLink;
import org.ringback.core.policy.DirectoryEntry;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Rule;
import org.ringback.core.risk.gate.RiskAssessor;
import org.ringback.feature.incidents.SurroundingsView;
import org.ringback.feature.seals.NoticeView;
import org.ringback.feature.seals.Redaction;
import org.ringback.http.access.Seals;

/** A call in the API. */
record CallView(
        CallId id,
        Instant arrivedAt,
        LineKind line,
        TextView.Medium medium,
        @Nullable PhoneNumber ani,
        CallerView caller,
        @Nullable SurroundingsView place,
        Lookup lookup,
        List<TrailView> trail,
        boolean recordReported,
        boolean test,
        @Nullable String service,
        @Nullable String callIdentifier,
        @Nullable String incidentIdentifier,
        @Nullable PositionId position,
        @Nullable String taker,
        @Nullable Instant answeredAt,
        @Nullable Long answerMillis,
        Hearing.@Nullable Contact contact,
        @Nullable String heard,
        boolean onHold,
        @Nullable CallHoldView hold,
        long heldMillis,
        boolean handedOver,
        @Nullable Instant endedAt,
        Ending.@Nullable Side endedBy,
        @Nullable Outcome outcome,
        @Nullable Disposition disposition,
        boolean addressVerified,
        @Nullable String addressGiven,
        List<Mark> marks,
        HistoryView history,
        RiskView risk,
        List<NoticeView> notices,
        String card,
        @Nullable IncidentId incidentId,
        @Nullable CallSceneView scene,
        boolean sealed,
        TextView.@Nullable StateView texting,
        List<TextView.EntryView> transcript,
        List<TextView.LineView> texts,
        List<Tty.Line> tty,
        List<String> ttyWaiting,
        boolean ttyOurTurn,
        String keys,
        @Nullable String whyNotQueried,
        List<ReferralView> referrals,
        @Nullable TransferView transferredFrom,
        List<AlertView> alerts,
        List<PromptView> prompts,
        List<DecisionView> timeline) {

    /** @param checked false while a check is pending or failing */
    record HistoryView(History.Status status, boolean checked, String text, int earlierCalls) {
        static HistoryView of(History history, ZoneId zone) {
            return new HistoryView(
                    history.status(), history.checked(), history.describe(zone).text(), history.earlierCalls());
        }
    }

    /** @param text the grounds that neither the history nor the marks show */
    record RiskView(boolean atRisk, @Nullable String text) {}

    record TrailView(Instant at, Lookup lookup, @Nullable CallerView caller) {
        static TrailView of(Bids.Entry entry) {
            return new TrailView(
                    entry.at(), entry.lookup(), entry.caller() == null ? null : CallerView.of(entry.caller()));
        }
    }

    /** @param problem why that centre's data could not be had when it was last asked for */
    record TransferView(
            String centre,
            @Nullable String incidentType,
            @Nullable String incidentText,
            boolean atRisk,
            @Nullable String problem) {
        static TransferView of(Transfer transfer) {
            Optional<TransferData> data = Optional.ofNullable(transfer.data());
            return new TransferView(
                    transfer.from(),
                    data.map(TransferData::incidentType).orElse(null),
                    data.map(TransferData::incidentText).orElse(null),
                    transfer.atRisk(),
                    transfer.problem());
        }
    }

    record ReferralView(
            String name,
            DirectoryEntry.Kind kind,
            boolean transfer,
            ThirdPartyLeg.State state,
            boolean dropped,
            boolean relayOwed,
            Instant at,
            String by) {
        static ReferralView of(ThirdPartyLeg referral) {
            return new ReferralView(
                    referral.to().name(),
                    referral.to().kind(),
                    referral.transfer(),
                    referral.state(),
                    referral.dropped(),
                    referral.relayOwed(),
                    referral.at(),
                    referral.by());
        }
    }

    /** @param active it is neither acknowledged nor dealt with */
    record AlertView(
            Instant at,
            Rule rule,
            String text,
            boolean active,
            @Nullable String acknowledgedBy) {
        static AlertView of(Alert alert) {
            return new AlertView(
                    alert.at(),
                    alert.finding().rule(),
                    alert.finding().text(),
                    alert.isActive(),
                    alert.acknowledgedBy());
        }
    }

    /** G5: the scene that the call is from. */
    record CallSceneView(String id, SceneLink.Part part) {
        static @Nullable CallSceneView of(@Nullable SceneLink link) {
            return link == null ? null : new CallSceneView(link.id().value(), link.part());
        }
    }

    record DecisionView(
            Instant at, Rule rule, String text, @Nullable String by) {}

    record PromptView(Prompt.Kind kind, Rule rule, String text) {}

    static CallView of(Call stored, ZoneId zone, Seals seals) {
        return of(stored, zone, seals, GrowingLists.Kept.NOTHING);
    }

    /** @param kept the entries to leave out */
    static CallView of(Call stored, ZoneId zone, Seals seals, GrowingLists.Kept kept) {
        Call call = Redaction.of(stored, seals);
        Optional<Answer> answer = Optional.ofNullable(call.answer());
        Optional<Ending> ending = Optional.ofNullable(call.ending());
        Optional<Invite> invite = Optional.ofNullable(call.location().invite());
        Optional<Hold> hold = call.conversation().hold();
        // A turn has no bound but the transcript's, so a reader who takes only changes works the turns out from those.
        Transcript read = kept.counts().containsKey(GrowingLists.TRANSCRIPT) ? Transcript.EMPTY : call.transcript();
        return new CallView(
                call.id(),
                call.arrivedAt(),
                call.line(),
                call.isText() ? TextView.Medium.TEXT : TextView.Medium.VOICE,
                call.ani(),
                CallerView.of(call.caller()),
                SurroundingsView.of(call.location().surroundings()),
                call.lookup(),
                kept.restOf(GrowingLists.TRAIL, call.location().bids().trail()).stream()
                        .map(TrailView::of)
                        .toList(),
                call.location().report() != null,
                call.isTest(),
                invite.map(Invite::service).orElse(null),
                invite.map(Invite::callIdentifier).orElse(null),
                invite.map(Invite::incidentIdentifier).orElse(null),
                answer.map(Answer::position).orElse(null),
                call.taker(),
                answer.map(Answer::at).orElse(null),
                call.answerTime().map(Duration::toMillis).orElse(null),
                call.hearing() == null ? null : call.hearing().contact(),
                call.hearing() == null || call.isText() ? null : call.hearing().describe(),
                hold.filter(it -> it.kind().isChosen()).isPresent(),
                hold.map(CallHoldView::of).orElse(null),
                call.hearing() == null ? 0 : call.hearing().heldFor().toMillis(),
                call.isHandedOver(),
                ending.map(Ending::at).orElse(null),
                ending.map(Ending::by).orElse(null),
                call.verdict() == null ? null : call.verdict().outcome(),
                call.disposition(),
                call.has(Mark.ADDRESS_VERIFIED),
                call.interview()
                        .address()
                        .map(typed -> Place.typed(typed, List.of(call)).text())
                        .orElse(null),
                call.judgement().marks().stream().sorted().toList(),
                HistoryView.of(call.history(), zone),
                new RiskView(
                        call.risk().isAtRisk(),
                        RiskAssessor.explain(call).map(Finding::text).orElse(null)),
                NoticeView.of(call.history(), seals),
                call.interview().card(),
                call.incidentId(),
                CallSceneView.of(call.link().scene()),
                call.incidentId() != null && seals.covers(call.incidentId()),
                TextView.StateView.of(call),
                kept.restOf(GrowingLists.TRANSCRIPT, call.transcript().entries()).stream()
                        .map(TextView.EntryView::of)
                        .toList(),
                read.lines().stream().map(TextView.LineView::of).toList(),
                read.ttyLines(),
                call.tty().outbox(),
                call.transcript().isCentresTurn(),
                call.keys(),
                call.tty().whyNotQueried(),
                call.conversation().thirdParties().stream()
                        .map(ReferralView::of)
                        .toList(),
                Optional.ofNullable(call.location().transfer())
                        .map(TransferView::of)
                        .orElse(null),
                call.alerts().stream().map(AlertView::of).toList(),
                call.prompts().stream()
                        .map(it -> new PromptView(it.kind(), it.kind().rule(), it.text()))
                        .toList(),
                kept.restOf(GrowingLists.TIMELINE, call.timeline()).stream()
                        .map(it -> new DecisionView(it.at(), it.rule(), it.text(), it.by()))
                        .toList());
    }
}
