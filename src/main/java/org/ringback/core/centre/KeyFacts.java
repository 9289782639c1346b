package org.ringback.core.centre;

import static java.util.Objects.requireNonNull;

import org.ringback.core.call.Call;
import org.ringback.core.call.Hearing;
import org.ringback.core.call.Mark;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;

/** T4: a caller who cannot speak may still press keys. */
final class KeyFacts {
    private static final String HELP = "#";
    /** A phone in a pocket presses many. After this many, only the key for help is news. */
    private static final int MOST_KEYS = 100;

    private KeyFacts() {}

    static void pressed(Turn turn, Call call, String key) {
        Hearing hearing = call.hearing();
        boolean contact = hearing != null && hearing.contact().compareTo(Hearing.Contact.KEY) < 0;
        turn.put(contact ? call.withHearing(requireNonNull(hearing).withContact(Hearing.Contact.KEY)) : call);
        if (call.keys().length() < MOST_KEYS) {
            turn.put(turn.call(call.id()).withKeys(call.keys() + key));
            String meaning = turn.policy.tty().keys().get(key);
            turn.note(
                    call.id(),
                    key.equals(HELP)
                            ? Mark.HELP_KEY.finding()
                            : Rule.T4.finds("The caller pressed " + key
                                    + (meaning == null ? "." : ": " + Words.sentence(meaning))));
        }
        if (key.equals(HELP)) {
            turn.put(turn.call(call.id()).marked(Mark.HELP_KEY));
            turn.incidentOf(call)
                    .filter(incident -> !incident.isOpen())
                    .ifPresent(closed -> turn.put(closed.withClosedAt(null)
                            .supplemented(turn.now, "Opened again: the caller has asked for police.", null)));
            Risk.spreadWarning(turn, call);
        }
    }
}
