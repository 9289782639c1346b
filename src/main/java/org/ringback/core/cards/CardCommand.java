package org.ringback.core.cards;

import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.cards.Reply;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/** What people do on the cards. */
public sealed interface CardCommand extends Command {
    /** An answer to a question on a card, as a person gives it. */
    record CardAnswer(
            String question,
            Reply.@Nullable Choice choice,
            @Nullable String text) {

        /** With neither a choice nor text, it takes back the answer that stands. */
        boolean clears() {
            return choice == null && text == null;
        }
    }

    record OpenCard(String by, CallId call, String card) implements CardCommand, Command.OnCall {

        @Override
        public void carryOut(Turn turn, Call call) {
            CardRules.open(turn, call, card);
        }
    }

    record AnswerCard(String by, CallId call, CardAnswer given) implements CardCommand, Command.OnCall {

        @Override
        public void carryOut(Turn turn, Call call) {
            if (given.clears()) {
                Clearing.onCall(turn, call, given.question(), by);
            } else {
                CardRules.answer(turn, call, this);
            }
        }
    }

    record AnswerDispatchCard(String by, IncidentId incident, CardAnswer given)
            implements CardCommand, Command.OnIncident {

        @Override
        public void carryOut(Turn turn, Incident incident) {
            if (given.clears()) {
                Clearing.onIncident(turn, incident, given.question(), by);
            } else {
                CardRules.answer(turn, incident, this);
            }
        }
    }
}
