package org.ringback.core.policy;

/** A3: the line that a call came in on. Lines are answered in this order. */
public enum LineKind {
    NINE_ONE_ONE("9-1-1"),
    TEN_DIGIT_EMERGENCY("ten-digit emergency"),
    NON_EMERGENCY("non-emergency"),
    ADMINISTRATIVE("administrative"),
    RADIO_ROOM("radio room's");

    private final String words;

    LineKind(String words) {
        this.words = words;
    }

    public boolean isEmergency() {
        return this == NINE_ONE_ONE || this == TEN_DIGIT_EMERGENCY;
    }

    public String words() {
        return words;
    }
}
