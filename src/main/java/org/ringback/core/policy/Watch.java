package org.ringback.core.policy;

import java.time.Instant;

/**
 * The time, as a rule sees it. Asking about a deadline that is still ahead books another look at that moment, so no
 * rule sets or cancels a timer, and none is lost in a restart.
 */
public interface Watch {
    boolean reached(Instant deadline);
}
