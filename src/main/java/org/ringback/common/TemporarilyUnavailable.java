package org.ringback.common;

/** Something that a request needs cannot be reached just now. The message is for the person who asked. */
public final class TemporarilyUnavailable extends RuntimeException {
    public TemporarilyUnavailable(String message) {
        super(message);
    }
}
