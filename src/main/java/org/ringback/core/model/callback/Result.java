package org.ringback.core.model.callback;

import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;

/** C6: how a callback went. The switch gives the first four; only a call taker gives the last two. */
public enum Result {
    BUSY("was busy"),
    NO_ANSWER("was not answered"),
    FAILED("could not be put through, or was refused"),
    ANSWERED("was answered"),
    VOICEMAIL("reached a machine"),
    REACHED("reached a person");

    private final String words;

    Result(String words) {
        this.words = words;
    }

    public Finding finding(PhoneNumber number) {
        return Rule.C6.finds("The callback to " + number.display() + " " + words + ".");
    }
}
