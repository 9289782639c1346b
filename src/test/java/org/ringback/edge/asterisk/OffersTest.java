package org.ringback.edge.asterisk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.model.callback.Result;
import org.ringback.core.turn.Event;

class OffersTest {
    private static final OriginationId OFFER = new OriginationId(CallbackId.of(new CallId("1"), 1), 1);

    private final List<Event> events = new ArrayList<>();
    private final Offers offers = new Offers(events::add);

    @BeforeEach
    void ring() {
        offers.ringing(OFFER);
        events.clear();
    }

    @Test
    void aLegThatHasBeenPickedUpIsNeverHungUp() {
        offers.pickedUp(OFFER);
        assertThat(offers.withdraw(OFFER)).isFalse();
    }

    @Test
    void aDialThatCouldNotStartHasFailed() {
        offers.pickedUp(OFFER);
        offers.ended(OFFER, null);
        assertThat(events).contains(new OriginationEvent.DialEnded(OFFER, Result.FAILED));
    }

    @Test
    void anUnknownNumberHasFailedWhicheverLegEndsFirst() {
        offers.pickedUp(OFFER);
        offers.dialEnded(OFFER, "NOANSWER", "caller");
        offers.ended(OFFER, 1);
        assertThat(events).contains(new OriginationEvent.DialEnded(OFFER, Result.FAILED));
    }

    @Test
    void aPickUpThatCrossesTheWithdrawalIsLeftInDoubt() {
        assertThat(offers.withdraw(OFFER)).isTrue();
        offers.pickedUp(OFFER);
        assertThat(events).containsExactly(new OriginationEvent.CutShort(OFFER));
    }
}
