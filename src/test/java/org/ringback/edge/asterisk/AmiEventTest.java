package org.ringback.edge.asterisk;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AmiEventTest {
    private static final Instant RECEIVED = Instant.parse("2026-03-01T10:00:00Z");

    @Test
    void aFieldIsFoundByItsWholeNameInAnyCase() {
        AmiEvent event = event("ChannelState: 4", "DestChannel: b", "channel:  a:1 ", "UniqueID: 7.1");
        assertThat(event.leg()).contains(new Leg("7.1", "a:1"));
        assertThat(event.text("Chan")).isNull();
    }

    @Test
    void onlyAsterisksOwnMarksMeanNoValue() {
        AmiEvent event = event("CallerIDNum: <unknown>", "Uniqueid: <null>", "PausedReason: none");
        assertThat(event.text("CallerIDNum")).isNull();
        assertThat(event.text("Uniqueid")).isNull();
        assertThat(event.text("PausedReason")).isEqualTo("none");
    }

    @Test
    void variablesKeepTheirValuesWhole() {
        assertThat(event("Variable: A=b=c", "Variable: D=", "Variable: E").variables())
                .isEqualTo(Map.of("A", "b=c", "D", ""));
    }

    @Test
    void theTimeIsTheSwitchs() {
        assertThat(event("Timestamp: 1772359200.250400").time()).isEqualTo(RECEIVED.plusMillis(250));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "soon", "NaN", "-1.5", "1e300", "99999999999999"})
    void whatIsGarbledCountsAsMissing(String value) {
        AmiEvent event = event("Timestamp: " + value, "Cause: " + value);
        assertThat(event.time()).isEqualTo(RECEIVED);
        assertThat(event.number("Cause")).isNull();
    }

    private static AmiEvent event(String... lines) {
        return new AmiEvent(List.of(lines), RECEIVED);
    }
}
