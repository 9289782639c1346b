package org.ringback.edge.asterisk;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.asteriskjava.manager.action.ManagerAction;
import org.asteriskjava.manager.action.QueueMemberRingInUseAction;
import org.junit.jupiter.api.Test;
import org.ringback.edge.asterisk.health.SetupFaults;
import org.ringback.engine.Health;

/** A new link must tell whether a member's {@code ringinuse} is Ringback's doing or the centre's. */
class CallWaitingTest {
    private static final String DESK = "Channel: PJSIP/position-1-00000002\nUniqueid: 1.2\n";

    private final List<ManagerAction> actions = new ArrayList<>();
    private final Translator translator = new Translator(
            new AsteriskSettings.Dialplan(List.of("emergency"), "emergency", "callback"),
            event -> {},
            actions::add,
            new SetupFaults(new Health().part("callbacks")));

    @Test
    void o6_what_an_earlier_link_turned_on_goes_off_once_the_holds_are_over() {
        translator.callWaiting.foundMark();
        link(member(1), member(2));

        assertThat(actions)
                .hasSize(2)
                .allMatch(action -> action instanceof QueueMemberRingInUseAction it && !it.getRingInUse());
    }

    @Test
    void o6_the_centres_own_choice_stands_even_if_a_hold_is_found() {
        String changed = member(1).replace("QueueMember", "QueueMemberStatus") + "Ringinuse: 1\n";
        link(member(1), member(2), changed, "BridgeEnter\nBridgeUniqueid: b\n" + DESK, "Hold\n" + DESK);

        assertThat(actions).isEmpty();
    }

    @Test
    void o6_the_mark_is_set_before_a_member_is_turned_on() {
        link(member(1), member(2), "BridgeEnter\nBridgeUniqueid: b\n" + DESK, "Hold\n" + DESK);

        assertThat(actions).extracting(ManagerAction::getAction).containsExactly("SetVar", "QueueMemberRingInUse");
    }

    /** Asterisk lists a member with no Ringinuse. */
    private static String member(int position) {
        return "QueueMember\nQueue: emergency\nName: %1$d\nLocation: PJSIP/position-%1$d\nStatus: 2\n"
                .formatted(position);
    }

    private void link(String... events) {
        for (String event : events) {
            translator.accept(AmiLog.event(("Event: " + event).lines().toList(), Instant.EPOCH));
        }
        translator.accept(AmiLog.event(List.of("Event: StatusComplete"), Instant.EPOCH));
        translator.resync(List.of());
    }
}
