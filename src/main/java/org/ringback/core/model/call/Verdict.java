package org.ringback.core.model.call;

import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;

/**
 * An outcome with its reason.
 *
 * @param byPerson a person's verdict changes only by a person
 */
public record Verdict(Outcome outcome, Finding finding, boolean byPerson) {

    public static Verdict byPerson(Outcome outcome) {
        return new Verdict(outcome, Code.JUDGED_BY_PERSON.of(outcome.words()).under(outcome.rule()), true);
    }
}
