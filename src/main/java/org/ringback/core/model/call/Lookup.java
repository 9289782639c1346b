package org.ringback.core.model.call;

import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;

/** Where the request for the caller's location record stands. */
public enum Lookup {
    PENDING("No location record has come yet."),
    FOUND("There is a location record."),
    NO_RECORD("ALI has no record of this number."),
    UNREADABLE("The ALI answer could not be read."),
    NO_ANSWER("ALI did not answer."),
    KEY_REUSED("The ALI answer may be another caller's, since the routing key has passed on, so it was not used."),
    NOT_FETCHED("No newer location could be fetched."),
    NO_LINK("No ALI link is set up."),
    NOT_911("ALI is not asked about a call that did not come on a 9-1-1 trunk."),
    NO_KEY("The call brought no number that ALI can look up.");

    private final String words;

    Lookup(String words) {
        this.words = words;
    }

    public Finding finding() {
        return Rule.S1.finds(words);
    }
}
