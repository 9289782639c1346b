package org.ringback.feature.cad;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.ringback.core.id.IncidentId;

class PendingDeliveriesTest {
    private final PendingDeliveries pending = new PendingDeliveries(2, shown -> {});

    private static Delivery owed(int second) {
        Instant at = Instant.ofEpochSecond(second);
        return new Delivery(new IncidentId("i" + second), at, 1, 0, at, null, null);
    }

    private Delivery next() throws InterruptedException {
        return pending.nextTurn(Duration.ZERO).orElseThrow().delivery();
    }

    @Test
    void newerOnesThatAreNotYetSavedDoNotPushOlderOnesOut() throws InterruptedException {
        pending.adopt(owed(1));
        pending.adopt(owed(2));
        pending.note(owed(3));
        pending.note(owed(4));

        pending.shed();

        assertThat(next()).isEqualTo(owed(1));
    }

    @Test
    void theReceiptOfOneOnItsWayIsKeptThoughABacklogComesInAheadOfIt() throws InterruptedException {
        pending.adopt(owed(9));
        Delivery sent = next();
        pending.adopt(owed(1));
        pending.adopt(owed(2));
        pending.shed();

        pending.received(sent.incident(), 1, Instant.ofEpochSecond(10));

        assertThat(pending.unsaved()).extracting(Delivery::state).containsExactly(Delivery.State.CONFIRMED);
    }
}
