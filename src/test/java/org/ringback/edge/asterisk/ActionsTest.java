package org.ringback.edge.asterisk;

import java.util.List;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.caller.Dialable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.risk.gate.Permits;
import org.ringback.core.turn.Effect;
import org.ringback.engine.Endpoint;

class ActionsTest {
    private static final Endpoint SOCKET = new Endpoint("127.0.0.1", 9092);
    private static final AsteriskSettings.Dialplan DIALPLAN = new AsteriskSettings.Dialplan(List.of("emergency"), "emergency", "ringback-callback");
    private static final OriginationId ORIGINATION = new OriginationId(CallbackId.of(new CallId("psap1-17.5"), 1), 2);

    private static Effect.Ring ring(String device) {
        return new Effect.Ring(
                SwitchId.FIRST,
                Permits.toRing(
                        ORIGINATION,
                        Dialable.of(new PhoneNumber("7195550101"), Story.DEFAULTS.numbers())
                                .orElseThrow()),
                device,
                Duration.ofSeconds(15));
    }

    @Test
    void aCallbackIsAsynchronousAndItsLegIsKnownByItsId() {
        var action = Actions.ring(ring("PJSIP/position-1"), DIALPLAN);
        assertThat(action.getAsync()).isTrue();
        assertThat(action.getTimeout()).isEqualTo(15_000);
        assertThat(OriginationId.ofLeg(action.getChannelId())).contains(ORIGINATION);
        assertThat(OriginationId.ofLeg("psap1-17.5")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"PJSIP/a\r\nAction: Hangup", "PJSIP/a\nb", "PJSIP/a,w", "PJSIP/${SHELL(x)}", ""})
    void textThatCouldBecomeAnotherActionOrOptionIsRefused(String text) {
        assertThatThrownBy(() -> Actions.ring(ring(text), DIALPLAN)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Actions.speak(text, SOCKET, UUID.randomUUID()))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Actions.listen(text, SOCKET, UUID.randomUUID()))
                .isInstanceOf(IllegalArgumentException.class);
        assertThat(PhoneNumber.parse("7195550101" + text + "x")).isEmpty();
    }
}
