package org.ringback.storage.format;

import static org.ringback.storage.format.Mapping.ifPresent;
import static org.ringback.storage.format.Mapping.listOf;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.model.conversation.Hold;
import org.ringback.core.model.conversation.Sound;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.model.conversation.Texts;
import org.ringback.core.model.conversation.ThirdPartyLeg;
import org.ringback.core.model.conversation.Transcript;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.policy.DirectoryEntry;
import org.ringback.storage.format.StoredCallback.StoredReferralId;

/** What a stored call or callback holds of its conversation. */
final class StoredConversation {
    private StoredConversation() {}

    record StoredAnswer(Instant at, @Nullable PositionId position, boolean timed) {
        static StoredAnswer of(Answer answer) {
            return new StoredAnswer(answer.at(), answer.position(), answer.timed());
        }

        Answer toModel() {
            return new Answer(at, position, timed);
        }
    }

    record StoredEnding(Instant at, Ending.Side by, boolean abnormal) {
        static StoredEnding of(Ending ending) {
            return new StoredEnding(ending.at(), ending.by(), ending.abnormal());
        }

        Ending toModel() {
            return new Ending(at, by, abnormal);
        }
    }

    record StoredHearing(
            Instant since,
            @Nullable Instant deafSince,
            boolean tapped,
            Hearing.Contact contact,
            @Nullable Instant tonesAt,
            List<Sound> sounds,
            @Nullable StoredHold hold,
            long heldMillis) {
        static StoredHearing of(Hearing hearing) {
            return new StoredHearing(
                    hearing.since(),
                    hearing.deafSince(),
                    hearing.tapped(),
                    hearing.contact(),
                    hearing.tonesAt(),
                    hearing.sounds(),
                    ifPresent(hearing.hold(), StoredHold::of),
                    hearing.heldFor().toMillis());
        }

        Hearing toModel() {
            return new Hearing(
                    since,
                    deafSince,
                    tapped,
                    contact,
                    tonesAt,
                    sounds,
                    ifPresent(hold, StoredHold::toModel),
                    Duration.ofMillis(heldMillis));
        }
    }

    record StoredHold(Hold.Kind kind, Instant since) {
        static StoredHold of(Hold hold) {
            return new StoredHold(hold.kind(), hold.since());
        }

        Hold toModel() {
            return new Hold(kind, since);
        }
    }

    record StoredReferral(
            StoredReferralId id,
            StoredDirectoryEntry to,
            boolean transfer,
            boolean onCallback,
            Instant at,
            String by,
            ThirdPartyLeg.State state,
            boolean cutShort,
            boolean dropped,
            boolean relayOwed) {
        static StoredReferral of(ThirdPartyLeg referral) {
            return new StoredReferral(
                    StoredReferralId.of(referral.id()),
                    StoredDirectoryEntry.of(referral.to()),
                    referral.transfer(),
                    referral.onCallback(),
                    referral.at(),
                    referral.by(),
                    referral.state(),
                    referral.cutShort(),
                    referral.dropped(),
                    referral.relayOwed());
        }

        ThirdPartyLeg toModel() {
            return new ThirdPartyLeg(
                    id.toModel(), to.toModel(), transfer, onCallback, at, by, state, cutShort, dropped, relayOwed);
        }
    }

    record StoredDirectoryEntry(String name, DirectoryEntry.Kind kind, String number) {
        static StoredDirectoryEntry of(DirectoryEntry entry) {
            return new StoredDirectoryEntry(entry.name(), entry.kind(), entry.number());
        }

        DirectoryEntry toModel() {
            return new DirectoryEntry(name, kind, number);
        }
    }

    /** @param transcript empty from format 17 on, when the call's texts have it */
    record StoredTty(
            int sent,
            int failures,
            Tty.@Nullable Sending sending,
            List<String> outbox,
            boolean queryOwed,
            @Nullable String whyNotQueried,
            @Nullable Instant withheldAt,
            boolean takenOver,
            @Nullable Instant notBefore,
            List<StoredLine> transcript) {
        static StoredTty of(Tty tty) {
            return new StoredTty(
                    tty.sent(),
                    tty.failures(),
                    tty.sending(),
                    tty.outbox(),
                    tty.queryOwed(),
                    tty.whyNotQueried(),
                    tty.withheldAt(),
                    tty.takenOver(),
                    tty.notBefore(),
                    List.of());
        }

        Tty toModel() {
            return new Tty(sent, failures, sending, outbox, queryOwed, whyNotQueried, withheldAt, takenOver, notBefore);
        }

        Texts olderTexts() {
            return Texts.NONE.withTranscript(new Transcript(listOf(transcript, StoredLine::toModel)));
        }
    }

    record StoredLine(Tty.Party from, String text) {
        TextEntry toModel() {
            return TextEntry.of(null, from, Carrier.TTY, text);
        }
    }
}
