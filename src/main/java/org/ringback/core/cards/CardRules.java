package org.ringback.core.cards;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.core.attention.AlertRules;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.Casework;
import org.ringback.core.incident.IncidentActions;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.cards.Interview;
import org.ringback.core.model.cards.Reply;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.policy.Cards;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Question;
import org.ringback.core.policy.Question.Meaning;
import org.ringback.core.turn.Turn;

/** H4 to H8: opens the fitting card, and acts on what is answered. */
public final class CardRules {
    /** Card 2 takes over from whatever a person had opened. */
    private static final Set<String> CARD_2 =
            Set.of(Cards.UNSAFE, Cards.INTERRUPTED, Cards.SILENT, Cards.SUSPECT_ON_LINE);

    private static final Map<Meaning, Mark> MARKS = Map.of(
            Meaning.EMERGENCY,
            Mark.EMERGENCY,
            Meaning.UNSAFE_TO_SPEAK,
            Mark.UNSAFE_TO_SPEAK,
            Meaning.SUSPECT_ON_LINE,
            Mark.SUSPECT_ON_LINE);

    private CardRules() {}

    public static void review(Turn turn, Call call) {
        Interview interview = call.interview();
        String fitting = fitting(turn, call);
        if (fitting.equals(interview.fitting())) {
            return;
        }
        boolean opens = !fitting.equals(interview.card())
                && (CARD_2.contains(fitting) || interview.card().equals(interview.fitting()));
        turn.put(call.withInterview(interview.withFitting(fitting).withCard(opens ? fitting : interview.card())));
        if (opens && !fitting.equals(Cards.GENERAL)) {
            turn.noteOnce(call.id(), Code.CARD_OPENED.of(card(turn, fitting).title()));
        }
    }

    private static String fitting(Turn turn, Call call) {
        if (call.isLive() && call.has(Mark.SUSPECT_ON_LINE)) {
            return Cards.SUSPECT_ON_LINE;
        }
        Optional<Callback> callback = turn.latestCallbackOf(call.id()).filter(it -> !it.isVoid());
        if (callback.filter(it -> it.answeredBy() == AnsweredBy.POSSIBLE_SUSPECT)
                .isPresent()) {
            return Cards.SUSPECT_ON_LINE;
        }
        if (call.isIncomplete()) {
            return call.is(Outcome.INTERRUPTED) ? Cards.INTERRUPTED : Cards.SILENT;
        }
        if (!call.warnings().isEmpty()
                || callback.filter(it -> it.state() == Callback.State.HELD).isPresent()) {
            return Cards.UNSAFE;
        }
        return call.risk().needsCare() || !call.history().matches().isEmpty() ? Cards.SAFETY_UNKNOWN : Cards.GENERAL;
    }

    static void open(Turn turn, Call call, String name) {
        card(turn, name);
        turn.put(call.withInterview(call.interview().withCard(name)));
    }

    static void answer(Turn turn, Call call, CardCommand.AnswerCard command) {
        CallId id = call.id();
        Question question = question(turn, command.given().question());
        Reply reply = reply(turn, command.given(), command.by());
        Interview before = call.interview();
        if (before.replyTo(reply.question()).map(Reply::finding).equals(Optional.of(reply.finding()))) {
            return;
        }
        turn.put(call.withInterview(before.having(reply)));
        if (call.incidentId() == null
                && !call.isTest()
                && reply.meanings().stream().anyMatch(Meaning::needsIncident)) {
            turn.note(id, reply.finding(), command.by());
            openIncident(turn, turn.call(id), command.by());
        } else {
            turn.tell(id, reply.finding(), command.by());
            turn.incidentOf(call)
                    .ifPresent(incident -> follow(turn, incident, before, before.having(reply), command.by()));
        }
        turn.then(() -> act(turn, id, reply));
        String next = reply.choice() == Reply.Choice.YES
                ? question.yesOpens()
                : reply.choice() == Reply.Choice.NO ? question.noOpens() : null;
        if (next != null) {
            // The card that an answer leads to outranks the one that its other effects would open.
            turn.then(() -> open(turn, turn.call(id), next));
        }
    }

    /** The dispatcher's card belongs to the incident, which may have no call. */
    static void answer(Turn turn, Incident incident, CardCommand.AnswerDispatchCard command) {
        Reply reply = reply(turn, command.given(), command.by());
        Interview before = incident.interview();
        Incident told = incident.withInterview(before.having(reply))
                .supplemented(turn.now, reply.finding().text(), command.by());
        turn.callsOf(incident).forEach(id -> turn.note(id, reply.finding(), command.by()));
        int urgent = turn.policy.incidents().urgentPriority();
        if (told.isOpen() && reply.means(Meaning.URGENT) && told.response().priority() > urgent) {
            told = IncidentActions.amended(
                    turn,
                    told,
                    new IncidentCommand.Amend(command.by(), told.id(), Overrides.NONE.withPriority(urgent)));
        }
        if (told.isOpen()
                && reply.means(Meaning.AMBULANCE)
                && told.request(DispatchRequest.Kind.AMBULANCE).isEmpty()) {
            told = told.having(
                    new DispatchRequest(DispatchRequest.Kind.AMBULANCE, turn.now, "An ambulance is requested.", null));
        }
        follow(turn, told, before, told.interview(), command.by());
        turn.callsOf(incident).forEach(id -> turn.then(() -> act(turn, id, reply)));
    }

    /** The need is not taken as known, so that a caller who is cut off on the first card is still rung back (O3). */
    private static void openIncident(Turn turn, Call call, String by) {
        Interview interview = call.interview();
        List<Finding> answers = interview.replies().stream().map(Reply::finding).toList();
        turn.put(call.withLink(link -> link.withTold(answers)));
        Overrides medical = Overrides.NONE.withTypeCode(
                interview.shows(Meaning.AMBULANCE) ? turn.policy.incidents().medicalTypeCode() : null);
        IncidentActions.open(
                turn,
                new IncidentCommand.Open(
                        by,
                        IncidentId.of(call.id()),
                        answers.stream().map(Finding::text).collect(joining("\n")),
                        medical.and(Overrides.of(interview, turn.policy)),
                        call.id()));
        turn.then(() -> turn.put(turn.call(call.id()).withJudgement(judgement -> judgement.withNeedKnown(false))));
    }

    /** What an answer has changed goes into the incident's fields. No answer takes a domestic code away (H6). */
    private static void follow(Turn turn, Incident incident, Interview before, Interview after, String by) {
        Policy.Domestic codes = turn.policy.history();
        Overrides news = Overrides.NONE
                .withAddress(changed(before.address(), after.address()))
                .withCallbackNumber(changed(before.number(), after.number()));
        Incident next = !news.equals(Overrides.NONE)
                ? IncidentActions.amended(turn, incident, new IncidentCommand.Amend(by, incident.id(), news))
                : incident;
        String code = changed(before.typeCode(codes), after.typeCode(codes));
        boolean graver = codes.violationCode().equals(code)
                || !turn.isDomestic(incident)
                || before.shows(Meaning.ORDER_VIOLATED);
        IncidentActions.settle(
                turn,
                code != null && graver && !code.equals(next.response().typeCode())
                        ? Casework.recoded(turn, next, code, "", by)
                        : next);
    }

    private static <T> @Nullable T changed(Optional<T> before, Optional<T> after) {
        return after.equals(before) ? null : after.orElse(null);
    }

    private static void act(Turn turn, CallId id, Reply reply) {
        for (Meaning meaning : reply.meanings()) {
            Mark mark = MARKS.get(meaning);
            if (mark != null && !turn.call(id).has(mark)) {
                turn.put(turn.call(id).marked(mark));
                turn.note(id, mark.finding(), reply.by());
            }
        }
        if (reply.means(Meaning.STRANGULATION)) {
            turn.noteOnce(id, Interview.STRANGULATION);
        }
        if (reply.means(Meaning.PROMINENT)) {
            AlertRules.raise(turn, id, "prominent", Code.PROMINENT_PERSON.of());
        }
        if (reply.means(Meaning.AMBULANCE)
                && turn.incidentOf(turn.call(id))
                        .filter(it -> it.isOpen()
                                && it.request(DispatchRequest.Kind.AMBULANCE).isEmpty())
                        .isPresent()) {
            IncidentActions.addAmbulance(turn, turn.call(id), reply.by());
        }
        turn.review(id);
    }

    private static Reply reply(Turn turn, CardCommand.CardAnswer given, String by) {
        Question question = question(turn, given.question());
        Refusal.unless(
                question.isYesOrNo() == (given.choice() != null),
                "The question " + given.question()
                        + (question.isYesOrNo()
                                ? " needs a choice: YES, NO or UNKNOWN."
                                : " takes text, and no choice."));
        return Reply.to(given.question(), question, given.choice(), given.text(), turn.now, by);
    }

    static Question question(Turn turn, String id) {
        return Optional.ofNullable(turn.policy.cards().questions().get(id))
                .orElseThrow(() -> Refusal.conflict("The cards have no question " + id + "."));
    }

    private static Cards.Card card(Turn turn, String name) {
        return Optional.ofNullable(turn.policy.cards().deck().get(name))
                .orElseThrow(() -> Refusal.conflict("There is no card " + name + "."));
    }
}
