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

class CallbackTranslatorTest {
    private static final OriginationId OFFER = new OriginationId(CallbackId.of(new CallId("1"), 1), 1);

    private final List<Event> events = new ArrayList<>();
    private final Channels channels = new Channels();
    private final Channel taker = channels.add(OFFER.legId(), "PJSIP/position-1-00000001");
    private final CallbackTranslator callbacks = new CallbackTranslator(channels, events::add);

    @BeforeEach
    void ring() {
        callbacks.ringing(OFFER, taker);
        events.clear();
    }

    @Test
    void aLegThatHasBeenPickedUpIsNeverHungUp() {
        callbacks.pickedUp(OFFER, taker);
        assertThat(channels.cancelIfRinging(taker.id)).isFalse();
    }

    @Test
    void aLegWhoseCallerHasAnsweredIsNeverHungUpEvenBeforeItIsSeenToGoUp() {
        callbacks.dialEnded(OFFER, "ANSWER", "caller");
        assertThat(channels.cancelIfRinging(taker.id)).isFalse();
    }

    @Test
    void aDialThatCouldNotStartHasFailed() {
        callbacks.pickedUp(OFFER, taker);
        callbacks.hungUp(taker.id, null);
        assertThat(events).contains(new OriginationEvent.DialEnded(OFFER, Result.FAILED));
    }

    @Test
    void anUnknownNumberHasFailedWhicheverLegEndsFirst() {
        callbacks.pickedUp(OFFER, taker);
        callbacks.dialEnded(OFFER, "NOANSWER", "caller");
        callbacks.hungUp(taker.id, 1);
        assertThat(events).contains(new OriginationEvent.DialEnded(OFFER, Result.FAILED));
    }

    @Test
    void aPickUpThatCrossesTheWithdrawalIsLeftInDoubt() {
        assertThat(channels.cancelIfRinging(taker.id)).isTrue();
        callbacks.pickedUp(OFFER, taker);
        assertThat(events).containsExactly(new OriginationEvent.CutShort(OFFER));
    }
}
