package org.ringback.core.model.call;

import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;

/** Something that a call taker says of a call. */
public enum Mark {
    UNSAFE_TO_SPEAK(Rule.C2, "It is unsafe for the caller to speak."),
    SUSPECT_ON_LINE(Rule.C2, "The suspect is on the line."),
    /** Ringback sets this one itself. A call taker may too, having heard the key on a trunk that does not signal it. */
    HELP_KEY(Rule.T4, "The caller pressed #, which means that they need police now."),
    EMERGENCY(Rule.I6, "There is evidence of an emergency."),
    ADDRESS_VERIFIED(Rule.S5, "The address is verified."),
    FINISHED(Rule.O3, "The call is finished.");

    private final Rule rule;
    private final String words;

    Mark(Rule rule, String words) {
        this.rule = rule;
        this.words = words;
    }

    public Finding finding() {
        return rule.finds(words);
    }
}
