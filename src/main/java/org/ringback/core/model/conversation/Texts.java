package org.ringback.core.model.conversation;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.lists.Lists;

/**
 * The written side of a call. All but the transcript leaves TTY out, which has its turns in {@link Tty}.
 *
 * @param channels those that are open. A reply goes on the last.
 * @param offered the caller has had a channel beside their voice, and so is never sent Baudot unasked (X2)
 * @param heardAt when the caller last wrote
 * @param askedAt when the centre first wrote after that, if it has
 * @param unansweredSince when the caller first wrote after the centre's last line or a person's settling of the call
 * @param composingUntil when a typing notice lapses
 * @param repliesTo the call whose text-back this conversation answers
 */
@RecordBuilder
public record Texts(
        Transcript transcript,
        List<TextChannel> channels,
        boolean offered,
        @Nullable Instant heardAt,
        @Nullable Instant askedAt,
        @Nullable Instant unansweredSince,
        @Nullable Instant composingUntil,
        @Nullable TextBack textBack,
        @Nullable CallId repliesTo)
        implements TextsBuilder.With {

    public static final Texts NONE = TextsBuilder.builder()
            .transcript(Transcript.EMPTY)
            .channels(List.of())
            .build();

    /** X4. It is on disk before it is sent, so that no restart sends a second. */
    public enum TextBack {
        SAVING,
        CHECKING,
        SENT,
        NOT_SENT
    }

    public Optional<TextChannel> replyChannel() {
        return channels.isEmpty() ? Optional.empty() : Optional.of(channels.get(channels.size() - 1));
    }

    public List<TextSessionId> sessions() {
        return channels.stream()
                .flatMap(channel -> Stream.ofNullable(channel.session()))
                .toList();
    }

    public Optional<TextChannel> channelOf(TextSessionId session) {
        return channels.stream().filter(it -> session.equals(it.session())).findFirst();
    }

    /** With this as the one to reply on. It takes the place of an earlier form of itself. */
    public Texts using(TextChannel channel) {
        return replyChannel().equals(Optional.of(channel))
                ? this
                : withChannels(Lists.append(without(channel.session()).channels, channel));
    }

    /** @param session null for the channel that has none */
    public Texts without(@Nullable TextSessionId session) {
        return withChannels(channels.stream()
                .filter(it -> !Objects.equals(it.session(), session))
                .toList());
    }
}
