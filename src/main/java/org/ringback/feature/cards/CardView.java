package org.ringback.feature.cards;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.cards.Interview;
import org.ringback.core.model.cards.Reply;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.policy.Cards;
import org.ringback.core.policy.Question;

/**
 * The cards as a screen shows them.
 *
 * @param cards the open one, and then any that the answers call for beside it
 * @param deck every card that can be opened
 */
record CardView(
        List<Sheet> cards,
        List<Tab> deck,
        List<String> reminders,
        @Nullable String nonEmergencyNumber) {

    record Tab(String id, String title) {}

    record Sheet(String id, String title, List<SheetSection> sections) {}

    record SheetSection(String title, List<String> notes, List<Asked> questions) {}

    /**
     * @param place whether its answer is the place to send officers to
     * @param urgent whether its answer makes the call urgent
     */
    record Asked(
            String id,
            String ask,
            String label,
            boolean yesOrNo,
            boolean place,
            Reply.@Nullable Choice choice,
            @Nullable String text,
            boolean urgent,
            @Nullable String by,
            @Nullable Instant at) {}

    static CardView ofCall(Call call, Optional<Incident> incident, Cards cards) {
        Interview answers =
                incident.map(it -> call.interview().and(it.interview())).orElse(call.interview());
        boolean medical = incident.flatMap(it -> it.request(DispatchRequest.Kind.AMBULANCE))
                .isPresent();
        // A centre may have taken a card of its own out since it was opened.
        String open = cards.deck().containsKey(answers.card()) ? answers.card() : answers.fitting();
        List<Sheet> sheets = Stream.of(
                        open,
                        answers.shows(Question.Meaning.STRANGULATION) ? Cards.STRANGULATION : open,
                        medical ? Cards.MEDICAL : open)
                .distinct()
                .map(name -> sheet(name, answers, cards))
                .toList();
        List<Tab> deck = cards.deck().entrySet().stream()
                .filter(card -> !card.getKey().equals(Cards.DISPATCHER))
                .map(card -> new Tab(card.getKey(), card.getValue().title()))
                .toList();
        return new CardView(sheets, deck, cards.reminders(), cards.nonEmergencyNumber());
    }

    static CardView ofIncident(Incident incident, List<Call> calls, Cards cards) {
        Interview answers = calls.stream().map(Call::interview).reduce(incident.interview(), Interview::and);
        return new CardView(List.of(sheet(Cards.DISPATCHER, answers, cards)), List.of(), List.of(), null);
    }

    private static Sheet sheet(String name, Interview answers, Cards cards) {
        Cards.Card card = requireNonNull(cards.deck().get(name));
        return new Sheet(
                name,
                card.title(),
                card.sections().stream()
                        .map(section -> new SheetSection(
                                section.title(),
                                requireNonNullElse(section.notes(), List.of()),
                                section.asked().stream()
                                        .map(id -> asked(
                                                id,
                                                requireNonNull(cards.questions().get(id)),
                                                answers.replyTo(id)))
                                        .toList()))
                        .toList());
    }

    private static Asked asked(String id, Question question, Optional<Reply> reply) {
        return new Asked(
                id,
                question.ask(),
                question.label(),
                question.isYesOrNo(),
                question.gives() == Question.Fact.ADDRESS,
                reply.map(Reply::choice).orElse(null),
                reply.map(Reply::text).orElse(null),
                reply.filter(it -> it.means(Question.Meaning.URGENT)).isPresent(),
                reply.map(Reply::by).orElse(null),
                reply.map(Reply::at).orElse(null));
    }
}
