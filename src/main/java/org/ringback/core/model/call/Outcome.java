package org.ringback.core.model.call;

import org.ringback.core.policy.Rule;

/** How a call went. */
public enum Outcome {
    HANG_UP(Rule.O1, "hang-up"),
    OPEN_LINE(Rule.O2, "open line"),
    INTERRUPTED(Rule.O3, "interrupted call"),
    COMPLETED(Rule.O4, "completed call");

    private final Rule rule;
    private final String words;

    Outcome(Rule rule, String words) {
        this.rule = rule;
        this.words = words;
    }

    public Rule rule() {
        return rule;
    }

    public String words() {
        return words;
    }
}
