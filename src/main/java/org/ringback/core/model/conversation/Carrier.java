package org.ringback.core.model.conversation;

/** What carries a caller's text. */
public enum Carrier {
    MSRP("MSRP"),
    /** SIP MESSAGE. */
    MESSAGE("SIP MESSAGE"),
    /** An SMS gateway, over HTTP. */
    GATEWAY("the SMS gateway"),
    /** RFC 4103. */
    RTT("real-time text"),
    TTY("TTY");

    private final String words;

    Carrier(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }
}
