package org.ringback.core.model.cards;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Question;
import org.ringback.core.policy.Question.Meaning;
import org.ringback.core.policy.Words;

/**
 * An answer on a card. It keeps what the question meant at the time, so that editing a card changes no past call.
 *
 * @param choice null for a question that takes only text
 * @param doubt it is unknown, and one of the other answers would have been urgent
 */
public record Reply(
        String question,
        String label,
        @Nullable Choice choice,
        @Nullable String text,
        List<Meaning> meanings,
        boolean doubt,
        Question.@Nullable Fact gives,
        Instant at,
        String by) {

    /** The answers to a yes-or-no question. */
    public enum Choice {
        YES,
        NO,
        UNKNOWN
    }

    public static Reply to(
            String id, Question question, @Nullable Choice choice, @Nullable String text, Instant at, String by) {
        boolean unknown = choice == Choice.UNKNOWN;
        boolean couldBeUrgent = question.meanings(true).contains(Meaning.URGENT)
                || question.meanings(false).contains(Meaning.URGENT);
        List<Meaning> meanings = choice == null || unknown ? List.of() : question.meanings(choice == Choice.YES);
        return new Reply(
                id, question.label(), choice, text, meanings, unknown && couldBeUrgent, question.gives(), at, by);
    }

    public boolean means(Meaning meaning) {
        return meanings.contains(meaning);
    }

    /** As it stands in the incident. */
    public Finding finding() {
        String answer = Stream.of(choice == null ? null : choice.name().toLowerCase(Locale.ROOT), text)
                .filter(Objects::nonNull)
                .collect(joining("; "));
        return (gives == Question.Fact.RECORDS_CHECK ? Code.RECORDS_CHECK : Code.CARD_ANSWER)
                .of(label, Words.sentence(answer));
    }
}
