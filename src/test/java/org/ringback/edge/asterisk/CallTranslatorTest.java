package org.ringback.edge.asterisk;

import org.ringback.edge.asterisk.member.Members;
import java.util.Map;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.policy.LineKind;
import org.ringback.core.turn.Event;

class CallTranslatorTest {
    @Test
    void aKeyThatAsteriskReportsAgainCountsOnceAndASecondPressCounts() {
        List<Event> events = new ArrayList<>();
        Channels channels = new Channels();
        CallTranslator calls = new CallTranslator(channels, new Members("emergency", Map.of(), events::add, () -> {}), events::add);
        Channel caller = channels.add("caller", "PJSIP/carrier-00000001");
        calls.arrived(caller, null, null, LineKind.NINE_ONE_ONE, Instant.EPOCH);
        IntStream.of(284, 446, 463)
                .forEach(millis -> calls.pressed(caller, "1", Instant.ofEpochMilli(millis), Duration.ofMillis(120)));
        calls.pressed(channels.add("taker", "PJSIP/position-1-00000002"), "9", Instant.EPOCH, Duration.ofMillis(120));
        assertThat(events).filteredOn(CallEvent.KeyPressed.class::isInstance).hasSize(2);
    }
}
