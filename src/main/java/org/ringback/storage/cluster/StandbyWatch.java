package org.ringback.storage.cluster;

import java.time.Duration;
import org.jdbi.v3.core.Handle;
import org.ringback.engine.Health;

/** Tells the active server's operators when there is nobody to take over. */
final class StandbyWatch {

    private static final int LEASES_OF_GRACE = 3;

    private final UnchangedTimer unchanged = new UnchangedTimer();
    private final String name;
    private final Duration grace;
    private final Health.Part health;

    StandbyWatch(String name, Duration lease, Health.Part health) {
        this.name = name;
        this.grace = lease.multipliedBy(LEASES_OF_GRACE);
        this.health = health;
    }

    void look(Handle handle) {
        LeaseRow row = LeaseRow.standby(handle);
        if (row.holder() == null
                || row.holder().equals(name)
                || unchanged.of(row).compareTo(grace) > 0) {
            health.down("No other server is standing by.");
        } else {
            health.up(row.holder() + " is standing by");
        }
    }
}
