package org.ringback.edge.sip;

/** A document that cannot be used. The message finishes the sentence "It could not be read:". */
public final class Unreadable extends Exception {
    Unreadable(String why) {
        super(why, null, false, false);
    }
}
