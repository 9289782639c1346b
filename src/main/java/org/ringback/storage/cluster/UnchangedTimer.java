package org.ringback.storage.cluster;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How long a row has stayed as it is, by this server's own steady clock. */
final class UnchangedTimer {

    private @Nullable LeaseRow last;
    private long since;

    Duration of(LeaseRow row) {
        if (!row.equals(last)) {
            last = row;
            since = System.nanoTime();
        }
        return elapsed();
    }

    /** For the row that it was last shown. */
    Duration elapsed() {
        return last == null ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - since);
    }

    void startAgain() {
        last = null;
    }
}
