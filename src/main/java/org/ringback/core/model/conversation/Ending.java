package org.ringback.core.model.conversation;

import java.time.Instant;

/**
 * The caller's leg is gone.
 *
 * @param abnormal the network cleared it for a fault, or it vanished unseen
 */
public record Ending(Instant at, Side by, boolean abnormal) {

    /** Who left first. */
    public enum Side {
        CALLER,
        CENTRE,
        UNKNOWN
    }

    public String describe() {
        return switch (by) {
            case CALLER -> abnormal ? "the line failed on the caller's side" : "the caller's side ended it";
            case CENTRE -> "the centre ended it";
            case UNKNOWN -> "it is not known who ended it";
        };
    }
}
