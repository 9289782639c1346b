package org.ringback.core.model.callback;

import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;

/** Why a callback waits for a person. The gravest comes first. */
public enum HoldReason {
    AT_RISK(Rule.C2, "a ring could endanger the caller"),
    POSSIBLE_HISTORY(Rule.H2, "there may be domestic history"),
    MAY_HAVE_GONE_OUT(Rule.C5, "Ringback cannot tell whether it has already been dialled"),
    RECOVERED_LATE(Rule.C9, "it was recovered long after the call"),
    INCIDENT_CLOSED(Rule.I8, "the call was cut off after its incident had been closed"),
    CALLED_AGAIN(Rule.C5, "the number has got through since, but that may have been someone else"),
    UNCHECKED(Rule.C3, "history could not be checked in time");

    private final Rule rule;
    private final String words;

    HoldReason(Rule rule, String words) {
        this.rule = rule;
        this.words = words;
    }

    public Finding finding() {
        return rule.finds("The callback is held for a person, because " + words + ".");
    }
}
