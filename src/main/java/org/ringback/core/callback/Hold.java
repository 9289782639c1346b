package org.ringback.core.callback;

import java.util.EnumSet;
import java.util.Set;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;

/** Why a callback waits for a person. The gravest comes first. */
public enum Hold {
    AT_RISK(Rule.C2, "a ring could endanger the caller"),
    POSSIBLE_HISTORY(Rule.H2, "there may be domestic history"),
    UNCHECKED(Rule.C3, "history could not be checked in time"),
    MAY_HAVE_GONE_OUT(Rule.C5, "Ringback cannot tell whether it has already been dialled");

    private final Rule rule;
    private final String words;

    Hold(Rule rule, String words) {
        this.rule = rule;
        this.words = words;
    }

    public Finding finding() {
        return rule.finds("The callback is held for a person, because " + words + ".");
    }

    /**
     * An approval covers the reason that the person saw, and lesser doubts about history. It never covers worse news.
     */
    public Set<Hold> approvalCovers() {
        return this == MAY_HAVE_GONE_OUT ? EnumSet.of(this) : EnumSet.range(this, UNCHECKED);
    }
}
