package org.ringback.core.model.cards;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.history.Party;
import org.ringback.core.policy.Cards;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Question;
import org.ringback.core.policy.Question.Meaning;

/**
 * Where someone is on the cards, and the latest answer to each question.
 *
 * @param card the one that is open
 * @param fitting the one that the facts call for, which a person may have left
 */
@RecordBuilder
public record Interview(String card, String fitting, List<Reply> replies) implements InterviewBuilder.With {
    public static final Interview UNBEGUN = new Interview(Cards.GENERAL, Cards.GENERAL, List.of());
    public static final Finding STRANGULATION = Code.STRANGULATION.of();

    public Interview having(Reply reply) {
        return withReplies(Stream.concat(without(reply.question()).replies.stream(), Stream.of(reply))
                .toList());
    }

    public Interview without(String question) {
        return withReplies(
                replies.stream().filter(it -> !it.question().equals(question)).toList());
    }

    /** With another's answers too. Of two to one question, the later stands. */
    public Interview and(Interview other) {
        if (replies.isEmpty() && other.replies.isEmpty()) {
            return this;
        }
        Interview all = withReplies(List.of());
        for (Reply reply : Stream.concat(replies.stream(), other.replies.stream())
                .sorted(Comparator.comparing(Reply::at))
                .toList()) {
            all = all.having(reply);
        }
        return all;
    }

    public Optional<Reply> replyTo(String question) {
        return replies.stream()
                .filter(reply -> reply.question().equals(question))
                .findFirst();
    }

    public boolean shows(Meaning meaning) {
        return !replies.isEmpty() && replies.stream().anyMatch(reply -> reply.means(meaning));
    }

    /** H5: each answer that makes it urgent. */
    public List<Finding> urgency() {
        List<Finding> urgency = new ArrayList<>(0);
        for (Reply reply : replies) {
            if (reply.means(Meaning.URGENT)) {
                urgency.add(Code.URGENT_ANSWER.of(reply.label()));
            }
        }
        return urgency;
    }

    /** H5: a lower case, with nothing urgent and nothing in doubt. */
    public boolean allowsLowerPriority() {
        return shows(Meaning.LOWER)
                && !shows(Meaning.URGENT)
                && replies.stream().noneMatch(Reply::doubt);
    }

    /** H6. */
    public Optional<String> typeCode(Policy.Domestic codes) {
        return shows(Meaning.ORDER_VIOLATED)
                ? Optional.of(codes.violationCode())
                : Optional.of(codes.domesticCode()).filter(code -> shows(Meaning.DOMESTIC));
    }

    /** I10: as it was typed, whether or not it can be read as an address. */
    public Optional<String> address() {
        return replies.isEmpty()
                ? Optional.empty()
                : given(Question.Fact.ADDRESS).reduce((older, newer) -> newer);
    }

    public Optional<PhoneNumber> number() {
        return replies.isEmpty()
                ? Optional.empty()
                : given(Question.Fact.NUMBER)
                        .flatMap(text -> PhoneNumber.parse(text).stream())
                        .filter(number -> number.isNorthAmerican() || number.isInternational())
                        .findFirst();
    }

    /** Every place that was given, as it was typed. */
    public Stream<String> places() {
        return replies.isEmpty()
                ? Stream.empty()
                : Stream.concat(given(Question.Fact.ADDRESS), given(Question.Fact.CLUE));
    }

    public Stream<Party> parties() {
        return replies.stream()
                .filter(reply -> reply.gives() == Question.Fact.PARTY)
                .flatMap(reply -> Stream.ofNullable(reply.text()).map(name -> new Party(name, reply.label())));
    }

    private Stream<String> given(Question.Fact fact) {
        return replies.stream()
                .filter(reply -> reply.gives() == fact)
                .flatMap(reply -> Stream.ofNullable(reply.text()));
    }
}
