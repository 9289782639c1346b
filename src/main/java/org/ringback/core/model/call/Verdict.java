package org.ringback.core.model.call;

import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;

/**
 * An outcome with its reason.
 *
 * @param byPerson a person's verdict changes only by a person
 * @param unheard it is interrupted because nobody is known to have heard the caller (O10)
 */
public record Verdict(Outcome outcome, String text, boolean byPerson, boolean unheard) {
    public Verdict(Outcome outcome, String text, boolean byPerson) {
        this(outcome, text, byPerson, false);
    }

    public Finding finding() {
        return (unheard ? Rule.O10 : outcome.rule()).finds(text);
    }
}
