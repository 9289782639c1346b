package org.ringback.storage.format;

import static org.ringback.storage.format.Mapping.listOf;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.cards.Interview;
import org.ringback.core.model.cards.Reply;
import org.ringback.core.policy.Question;

/** The answers on the cards, as stored. */
record StoredInterview(String card, String fitting, List<StoredReply> replies) {
    static StoredInterview of(Interview interview) {
        return new StoredInterview(interview.card(), interview.fitting(), listOf(interview.replies(), StoredReply::of));
    }

    Interview toModel() {
        return new Interview(card, fitting, listOf(replies, StoredReply::toModel));
    }

    record StoredReply(
            String question,
            String label,
            Reply.@Nullable Choice choice,
            @Nullable String text,
            List<Question.Meaning> meanings,
            boolean doubt,
            Question.@Nullable Fact gives,
            Instant at,
            String by) {
        static StoredReply of(Reply reply) {
            return new StoredReply(
                    reply.question(),
                    reply.label(),
                    reply.choice(),
                    reply.text(),
                    reply.meanings(),
                    reply.doubt(),
                    reply.gives(),
                    reply.at(),
                    reply.by());
        }

        Reply toModel() {
            return new Reply(question, label, choice, text, meanings, doubt, gives, at, by);
        }
    }
}
