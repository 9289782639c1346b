package org.ringback.edge.asterisk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ringback.core.desk.DeskLegEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.DeskLegId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.conversation.Hold;
import org.ringback.core.turn.Event;

/** A phone that loses power while a supervisor has joined, which takes the lab too long to stage. */
class DeskLegTranslatorTest {
    private static final CallId CALL = new CallId("psap1-1.1");
    private static final String CALLER = "Channel: PJSIP/carrier-00000001\nUniqueid: psap1-1.1\n";
    private static final String SUPERVISOR = "Channel: PJSIP/position-2-00000003\nUniqueid: desk-join-a-psap1-1.1\n";
    private static final List<String> JOINED_THEN_LOST = List.of(
            "Newchannel\nContext: emergency\nChannelState: 4\n" + CALLER,
            "BridgeEnter\nBridgeUniqueid: b\n" + CALLER,
            "BridgeEnter\nBridgeUniqueid: b\nChannel: PJSIP/position-1-00000002\nUniqueid: psap1-1.2\n",
            "Newchannel\n" + SUPERVISOR,
            "BridgeEnter\nBridgeUniqueid: b\n" + SUPERVISOR,
            "PeerStatus\nPeer: PJSIP/position-1\nPeerStatus: Unreachable\n");

    @Test
    void o7_a_lost_phone_leaves_the_supervisor_the_caller_and_counts_once_they_go() {
        CallEvent lost = new CallEvent.Held(CALL, Hold.Kind.PHONE_LOST);

        assertThat(events())
                .contains(new DeskLegEvent(new DeskLegId(DeskLegId.Purpose.JOIN, "a", CALL), DeskLegEvent.Kind.ALONE))
                .doesNotContain(lost);
        assertThat(events("HangupRequest\nCause: 16\n" + SUPERVISOR)).endsWith(lost);
    }

    @Test
    void o6_a_caller_who_has_the_supervisor_is_not_on_hold() {
        CallEvent held = new CallEvent.Held(CALL, Hold.Kind.HELD);
        String back = "PeerStatus\nPeer: PJSIP/position-1\nPeerStatus: Reachable\n";
        String hold = "Hold\nUniqueid: psap1-1.2\n";
        assertThat(events(back, hold)).doesNotContain(held);
        assertThat(events(back, hold, "HangupRequest\nCause: 16\n" + SUPERVISOR))
                .endsWith(held);
    }

    private static List<Event> events(String... more) {
        String log = Stream.concat(JOINED_THEN_LOST.stream(), Stream.of(more))
                .map(event -> "Event: " + event + "Timestamp: 1.0\n\n")
                .collect(Collectors.joining());
        return AmiLog.read(log, new AsteriskSettings.Dialplan(List.of("emergency"), "emergency", "callback")).stream()
                .map(AmiLog.Entry::event)
                .toList();
    }
}
