package org.ringback.edge.asterisk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.model.callback.Result;
import org.ringback.core.turn.Event;
import org.ringback.edge.asterisk.health.SetupFaults;
import org.ringback.engine.Health;

class CallbackTranslatorTest {
    private static final OriginationId ORIGINATION = new OriginationId(CallbackId.of(new CallId("1"), 1), 1);

    private final List<Event> events = new ArrayList<>();
    private final Channels channels = new Channels();
    private final Channel taker = channels.add(ORIGINATION.legId(), "PJSIP/position-1-00000001");
    private final Health health = new Health();
    private final CallbackTranslator callbacks =
            new CallbackTranslator(channels, new SetupFaults(health.part("callbacks")), events::add);

    @BeforeEach
    void ring() {
        callbacks.ringing(ORIGINATION, taker);
        events.clear();
    }

    @Test
    void aLegThatHasBeenPickedUpIsNeverHungUp() {
        callbacks.pickedUp(ORIGINATION, taker);
        assertThat(channels.cancelIfRinging(taker.id)).isFalse();
    }

    @Test
    void aLegWhoseCallerHasAnsweredIsNeverHungUpEvenBeforeItIsSeenToGoUp() {
        callbacks.dialEnded(ORIGINATION, "ANSWER", "caller");
        assertThat(channels.cancelIfRinging(taker.id)).isFalse();
    }

    @Test
    void aDialThatCouldNotStartHasFailed() {
        callbacks.pickedUp(ORIGINATION, taker);
        callbacks.hungUp(taker.id, null);
        assertThat(events).contains(new OriginationEvent.DialEnded(ORIGINATION, Result.FAILED));
    }

    @ParameterizedTest
    @CsvSource({"false, 16, true", "false, 34, true", "false, 17, false", "true, 19, false"})
    void c10_onlyAPhoneThatNeitherRangNorSaidBusyIsAFaultOfSetUp(boolean rang, int cause, boolean fault) {
        if (rang) {
            callbacks.rang(taker);
        }
        callbacks.hungUp(taker.id, cause);
        // Asterisk's answer to the Originate comes last, and adds nothing.
        callbacks.neverMade(taker.id, "PJSIP/position-1");
        assertThat(events)
                .filteredOn(OriginationEvent.NotPlaced.class::isInstance)
                .hasSize(fault ? 1 : 0);
        assertThat(health.reports().get(0).up()).isEqualTo(!fault);
    }

    @Test
    void anUnknownNumberHasFailedWhicheverLegEndsFirst() {
        callbacks.pickedUp(ORIGINATION, taker);
        callbacks.dialEnded(ORIGINATION, "NOANSWER", "caller");
        callbacks.hungUp(taker.id, 1);
        assertThat(events).contains(new OriginationEvent.DialEnded(ORIGINATION, Result.FAILED));
    }

    @Test
    void aPickUpThatCrossesTheWithdrawalIsLeftInDoubt() {
        assertThat(channels.cancelIfRinging(taker.id)).isTrue();
        callbacks.pickedUp(ORIGINATION, taker);
        assertThat(events).containsExactly(new OriginationEvent.CutShort(ORIGINATION));
    }
}
