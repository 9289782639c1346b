package org.ringback.core.model.call;

import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;

/** O5: what a call taker says that a call was. */
public enum Disposition {
    MISDIAL("a misdial"),
    UNINTENTIONAL("an unintentional call"),
    ABUSIVE("an abusive call"),
    NON_EMERGENCY("a non-emergency call"),
    TRANSFERRED("a transferred call"),
    PRANK("a suspected prank, which is handled as real");

    private final String words;

    Disposition(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /** Whether it says that nobody needs help. */
    public boolean deniesNeed() {
        return this == MISDIAL || this == UNINTENTIONAL || this == ABUSIVE;
    }

    public boolean settlesNeed() {
        return this != PRANK;
    }

    public Finding finding() {
        return Code.DISPOSITION.of(words);
    }
}
