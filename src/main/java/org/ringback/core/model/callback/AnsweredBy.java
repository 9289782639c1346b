package org.ringback.core.model.callback;

import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;

/** C6: who picked up. Only a call taker can say. */
public enum AnsweredBy {
    VOICEMAIL("a machine"),
    CALLER("the caller"),
    OTHER_ADULT("another adult"),
    CHILD("a child"),
    POSSIBLE_SUSPECT("a possible suspect"),
    /** I4. */
    CANNOT_FIND_CALLER("the organisation, which cannot find the caller and needs no help");

    private final String words;

    AnsweredBy(String words) {
        this.words = words;
    }

    public Result result() {
        return this == VOICEMAIL ? Result.VOICEMAIL : Result.REACHED;
    }

    public Finding finding(PhoneNumber number) {
        return Code.CALLBACK_ANSWERED_BY.of(number.display(), words);
    }
}
