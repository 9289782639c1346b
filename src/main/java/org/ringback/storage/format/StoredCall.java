package org.ringback.storage.format;

import static org.ringback.storage.format.Mapping.ifPresent;
import static org.ringback.storage.format.Mapping.listOf;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.SceneId;
import org.ringback.core.model.call.Alert;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.CaseLink;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Judgement;
import org.ringback.core.model.call.Location;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.call.Risk;
import org.ringback.core.model.call.TtyTest;
import org.ringback.core.model.call.Verdict;
import org.ringback.core.model.cards.Interview;
import org.ringback.core.model.conversation.Conversation;
import org.ringback.core.model.scene.SceneLink;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Rule;
import org.ringback.storage.format.StoredConversation.StoredAnswer;
import org.ringback.storage.format.StoredConversation.StoredEnding;
import org.ringback.storage.format.StoredConversation.StoredHearing;
import org.ringback.storage.format.StoredConversation.StoredReferral;
import org.ringback.storage.format.StoredConversation.StoredTty;
import org.ringback.storage.format.StoredFinding.StoredDecision;
import org.ringback.storage.format.StoredLocation.StoredBids;
import org.ringback.storage.format.StoredLocation.StoredGrant;
import org.ringback.storage.format.StoredLocation.StoredRecordReport;
import org.ringback.storage.format.StoredLocation.StoredTicket;
import org.ringback.storage.format.StoredLocation.StoredTransfer;

/**
 * A call, as the spool and the calls table hold it.
 *
 * @param risk null before format 8
 */
record StoredCall(
        CallId id,
        Instant arrivedAt,
        LineKind line,
        @Nullable StoredTtyTest ttyTest,
        @Nullable PhoneNumber ani,
        LineInfo lineInfo,
        @Nullable StoredTicket ticket,
        @Nullable Invite invite,
        StoredBids bids,
        @Nullable StoredRecordReport report,
        Lookup lookup,
        Caller caller,
        @Nullable StoredTransfer transfer,
        @Nullable List<StoredGrant> grants,
        @Nullable StoredSurroundings surroundings,
        StoredHistory history,
        @Nullable StoredRisk risk,
        @Nullable StoredInterview interview,
        @Nullable StoredAnswer answer,
        @Nullable String taker,
        @Nullable StoredHearing hearing,
        @Nullable StoredEnding ending,
        @Nullable StoredVerdict verdict,
        @Nullable Disposition disposition,
        Set<Mark> marks,
        boolean needKnown,
        boolean owesReleaseReason,
        StoredTty tty,
        @Nullable StoredTexts texts,
        String keys,
        @Nullable IncidentId incidentId,
        List<StoredFinding> told,
        boolean parted,
        @Nullable CallbackId sharedCallback,
        @Nullable StoredPlace verifiedPlace,
        @Nullable StoredSceneLink scene,
        List<StoredReferral> referrals,
        List<StoredAlert> alerts,
        List<StoredPrompt> prompts,
        List<StoredDecision> timeline) {
    static StoredCall of(Call call) {
        return new StoredCall(
                call.id(),
                call.arrivedAt(),
                call.line(),
                ifPresent(call.ttyTest(), StoredTtyTest::of),
                call.ani(),
                call.location().lineInfo(),
                ifPresent(call.location().dialogKey(), StoredTicket::of),
                call.location().invite(),
                StoredBids.of(call.location().bids()),
                ifPresent(call.location().report(), StoredRecordReport::of),
                call.lookup(),
                call.caller(),
                ifPresent(call.location().transfer(), StoredTransfer::of),
                call.location().grants().isEmpty()
                        ? null
                        : listOf(call.location().grants(), StoredGrant::of),
                ifPresent(call.location().surroundings(), StoredSurroundings::of),
                StoredHistory.of(call.history()),
                StoredRisk.of(call.risk(), call.phoneRisk()),
                StoredInterview.of(call.interview()),
                ifPresent(call.answer(), StoredAnswer::of),
                call.taker(),
                ifPresent(call.hearing(), StoredHearing::of),
                ifPresent(call.ending(), StoredEnding::of),
                ifPresent(call.verdict(), StoredVerdict::of),
                call.disposition(),
                call.judgement().marks(),
                call.judgement().needKnown(),
                call.judgement().owesReleaseReason(),
                StoredTty.of(call.tty()),
                StoredTexts.of(call.texts()),
                call.keys(),
                call.incidentId(),
                listOf(call.link().told(), StoredFinding::of),
                call.link().parted(),
                call.link().sharedCallback(),
                ifPresent(call.link().verified(), StoredPlace::of),
                ifPresent(call.link().scene(), StoredSceneLink::of),
                listOf(call.conversation().thirdParties(), StoredReferral::of),
                listOf(call.alerts(), StoredAlert::of),
                listOf(call.prompts(), StoredPrompt::of),
                listOf(call.timeline(), StoredDecision::of));
    }

    Call toModel() {
        return new Call(
                id,
                arrivedAt,
                line,
                ifPresent(ttyTest, StoredTtyTest::toModel),
                conversation(),
                new Location(
                        ani,
                        lineInfo,
                        ifPresent(ticket, StoredTicket::toModel),
                        invite,
                        bids.toModel(),
                        ifPresent(report, StoredRecordReport::toModel),
                        lookup,
                        caller,
                        ifPresent(transfer, StoredTransfer::toModel),
                        listOf(grants, StoredGrant::toModel),
                        ifPresent(surroundings, StoredSurroundings::toModel)),
                history.toModel(),
                risk == null ? PhoneRisk.NONE : risk.phone().toModel(),
                risk == null ? Risk.NONE : risk.toModel(),
                new Judgement(
                        ifPresent(verdict, StoredVerdict::toModel), disposition, marks, needKnown, owesReleaseReason),
                interview == null ? Interview.UNBEGUN : interview.toModel(),
                tty.toModel(),
                texts == null ? tty.olderTexts() : texts.toModel(),
                keys,
                new CaseLink(
                        incidentId,
                        listOf(told, StoredFinding::toModel),
                        parted,
                        sharedCallback,
                        ifPresent(verifiedPlace, StoredPlace::toModel),
                        ifPresent(scene, StoredSceneLink::toModel)),
                listOf(alerts, StoredAlert::toModel),
                listOf(prompts, StoredPrompt::toModel),
                listOf(timeline, StoredDecision::toModel));
    }

    /** Its state is not stored, since its legs show it. */
    private Conversation conversation() {
        Conversation conversation = Conversation.RINGING.withCaller(
                new Conversation.CallerLeg(ifPresent(hearing, StoredHearing::toModel), null));
        if (answer != null) {
            conversation = conversation.withState(Conversation.State.CONNECTED).takenBy(answer.toModel(), taker);
        }
        for (StoredReferral referral : referrals) {
            conversation = conversation.having(referral.toModel());
        }
        return ending == null ? conversation : conversation.ended(ending.toModel());
    }

    record StoredVerdict(
            Outcome outcome,
            String text,
            boolean byPerson,
            boolean unheard,
            @Nullable Boolean ofText) {
        static StoredVerdict of(Verdict verdict) {
            return new StoredVerdict(
                    verdict.outcome(),
                    verdict.finding().text(),
                    verdict.byPerson(),
                    verdict.finding().rule() == Rule.O10,
                    verdict.finding().rule() == Rule.X3 ? Boolean.TRUE : null);
        }

        Verdict toModel() {
            Rule rule = ofText != null ? Rule.X3 : unheard ? Rule.O10 : outcome.rule();
            return new Verdict(outcome, new Finding(rule, text), byPerson);
        }
    }

    record StoredAlert(
            String about,
            Instant at,
            StoredFinding finding,
            boolean over,
            @Nullable String acknowledgedBy) {
        static StoredAlert of(Alert alert) {
            return new StoredAlert(
                    alert.about(), alert.at(), StoredFinding.of(alert.finding()), alert.over(), alert.acknowledgedBy());
        }

        Alert toModel() {
            return new Alert(about, at, finding.toModel(), over, acknowledgedBy);
        }
    }

    record StoredPrompt(Prompt.Kind kind, String text) {
        static StoredPrompt of(Prompt prompt) {
            return new StoredPrompt(prompt.kind(), prompt.text());
        }

        Prompt toModel() {
            return new Prompt(kind, text);
        }
    }

    record StoredTtyTest(String by, PositionId position, boolean silent) {
        static StoredTtyTest of(TtyTest test) {
            return new StoredTtyTest(test.by(), test.position(), test.silent());
        }

        TtyTest toModel() {
            return new TtyTest(by, position, silent);
        }
    }

    record StoredSceneLink(
            String id,
            StoredHistory.StoredPoint middle,
            SceneLink.Part part,
            @Nullable IncidentId former,
            @Nullable String declined) {
        static StoredSceneLink of(SceneLink link) {
            return new StoredSceneLink(
                    link.id().value(),
                    StoredHistory.StoredPoint.of(link.middle()),
                    link.part(),
                    link.former(),
                    link.declined());
        }

        SceneLink toModel() {
            return new SceneLink(new SceneId(id), middle.toModel(), part, former, declined);
        }
    }
}
