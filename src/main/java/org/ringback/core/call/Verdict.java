package org.ringback.core.call;

import org.ringback.core.policy.Finding;

/**
 * An outcome with its reason.
 *
 * @param byPerson a person's verdict changes only by a person
 */
public record Verdict(Outcome outcome, String text, boolean byPerson) {
    public Finding finding() {
        return outcome.rule().finds(text);
    }
}
