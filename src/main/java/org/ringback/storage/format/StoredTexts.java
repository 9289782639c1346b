package org.ringback.storage.format;

import static org.ringback.storage.format.Mapping.ifPresent;
import static org.ringback.storage.format.Mapping.listOf;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.conversation.TextChannel;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.model.conversation.Texts;
import org.ringback.core.model.conversation.Transcript;
import org.ringback.core.model.conversation.Tty;

/** The written side of a call, as stored. */
record StoredTexts(
        List<StoredEntry> transcript,
        List<StoredChannel> channels,
        boolean offered,
        @Nullable Instant heardAt,
        @Nullable Instant askedAt,
        @Nullable Instant unansweredSince,
        @Nullable Instant composingUntil,
        Texts.@Nullable TextBack textBack,
        @Nullable CallId repliesTo) {

    /** Null for a call that has none, as most do. */
    static @Nullable StoredTexts of(Texts texts) {
        return texts.equals(Texts.NONE)
                ? null
                : new StoredTexts(
                        listOf(texts.transcript().entries(), StoredEntry::of),
                        listOf(texts.channels(), StoredChannel::of),
                        texts.offered(),
                        texts.heardAt(),
                        texts.askedAt(),
                        texts.unansweredSince(),
                        texts.composingUntil(),
                        texts.textBack(),
                        texts.repliesTo());
    }

    Texts toModel() {
        return new Texts(
                new Transcript(listOf(transcript, StoredEntry::toModel)),
                listOf(channels, StoredChannel::toModel),
                offered,
                heardAt,
                askedAt,
                unansweredSince,
                composingUntil,
                textBack,
                repliesTo);
    }

    record StoredEntry(
            @Nullable Instant at,
            Tty.Party from,
            Carrier carrier,
            String text,
            @Nullable String by,
            TextEntry.@Nullable Delivery delivery,
            @Nullable String refusal,
            @Nullable StoredPicture picture,
            @Nullable String messageId) {
        static StoredEntry of(TextEntry entry) {
            return new StoredEntry(
                    entry.at(),
                    entry.from(),
                    entry.carrier(),
                    entry.text(),
                    entry.by(),
                    entry.delivery(),
                    entry.refusal(),
                    ifPresent(entry.picture(), StoredPicture::of),
                    entry.messageId());
        }

        TextEntry toModel() {
            return new TextEntry(
                    at,
                    from,
                    carrier,
                    text,
                    by,
                    delivery,
                    refusal,
                    ifPresent(picture, StoredPicture::toModel),
                    messageId);
        }
    }

    record StoredPicture(String id, String mediaType, int bytes) {
        static StoredPicture of(TextEntry.Picture picture) {
            return new StoredPicture(picture.id(), picture.mediaType(), picture.bytes());
        }

        TextEntry.Picture toModel() {
            return new TextEntry.Picture(id, mediaType, bytes);
        }
    }

    record StoredChannel(
            Carrier carrier,
            @Nullable String session,
            @Nullable String sender,
            @Nullable String replyTo,
            boolean besideVoice) {
        static StoredChannel of(TextChannel channel) {
            return new StoredChannel(
                    channel.carrier(),
                    ifPresent(channel.session(), TextSessionId::value),
                    channel.sender(),
                    channel.replyTo(),
                    channel.besideVoice());
        }

        TextChannel toModel() {
            return new TextChannel(carrier, ifPresent(session, TextSessionId::new), sender, replyTo, besideVoice);
        }
    }
}
