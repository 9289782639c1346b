package org.ringback.edge.asterisk;

import org.ringback.edge.asterisk.member.MemberEvent;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.asteriskjava.manager.event.HangupEvent;
import org.asteriskjava.manager.event.ManagerEvent;
import org.asteriskjava.manager.event.StatusEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AmiLogTest {
    private static final Instant RECEIVED = Instant.parse("2026-03-01T10:00:00Z");

    @Test
    void aFieldIsFoundByItsWholeNameInAnyCase() {
        HangupEvent event = (HangupEvent) event(
                "Event: Hangup",
                "ChannelState: 4",
                "DestChannel: b",
                "channel:  a:1 ",
                "UniqueID: 7.1",
                "Cause-txt: x");
        assertThat(event.getUniqueId()).isEqualTo("7.1");
        assertThat(event.getChannel()).isEqualTo("a:1");
        assertThat(event.getCause()).isNull();
    }

    @Test
    void asterisksOwnMarksMeanNoValueButAPauseReasonIsKept() {
        HangupEvent event = (HangupEvent) event("Event: Hangup", "CallerIDNum: <unknown>", "Uniqueid: <null>");
        assertThat(event.getCallerIdNum()).isNull();
        assertThat(event.getUniqueId()).isNull();
        assertThat(((MemberEvent) event("Event: QueueMemberPause", "PausedReason: none")).pauseReason())
                .isEqualTo("none");
    }

    @Test
    void variablesKeepTheirValuesWhole() {
        assertThat(((StatusEvent) event("Event: Status", "Variable: A=b=c", "Variable: D=", "Variable: E"))
                        .getVariables())
                .isEqualTo(Map.of("A", "b=c", "D", ""));
    }

    @Test
    void theTimeIsTheSwitchs() {
        assertThat(Translator.timeOf(event("Event: Newexten", "Timestamp: 1772359200.250400")))
                .isEqualTo(RECEIVED.plusMillis(250));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "soon", "NaN", "-1.5", "1e300", "99999999999999"})
    void whatIsGarbledCountsAsMissing(String value) {
        HangupEvent event = (HangupEvent) event("Event: Hangup", "Timestamp: " + value, "Cause: " + value);
        assertThat(Translator.timeOf(event)).isEqualTo(RECEIVED);
        assertThat(event.getCause()).isNull();
    }

    private static ManagerEvent event(String... lines) {
        return AmiLog.event(List.of(lines), RECEIVED);
    }
}
