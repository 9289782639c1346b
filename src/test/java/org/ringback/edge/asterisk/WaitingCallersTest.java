package org.ringback.edge.asterisk;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.location.TransferEvent;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Result;
import org.ringback.core.turn.Event;
import org.ringback.edge.asterisk.cel.CelRow;
import org.ringback.edge.asterisk.member.Members;

/** O6 and O7 from Asterisk's words to the rules, on callbacks and across a lost link. */
class WaitingCallersTest {
    private static final String CALLER = "Channel: PJSIP/carrier-00000001\nUniqueid: call-1\n";
    private static final String RUNG_BACK = "Channel: PJSIP/carrier-out-00000003\nUniqueid: psap1-1.3\n";
    private static final String DESK = "Channel: PJSIP/position-1-00000002\nUniqueid: psap1-1.2\n";
    private static final String MARKED = "Variable: RINGBACK_CALL=call-1|1000|7195550101|\n";

    private final Story story = new Story();

    @Test
    void o6_a_caller_who_gives_up_on_a_held_callback_is_rung_again() {
        String desk = deskOfCallback();
        callback(desk, "Hold\n" + desk, hangsUp(RUNG_BACK, 16), "Hangup\n" + RUNG_BACK, "Hangup\n" + desk);

        assertThat(story.rung()).hasSize(2);
        assertThat(story.callbacks().get(0).result()).isEqualTo(Result.ANSWERED);
    }

    @Test
    void o6_so_is_one_who_was_parked_from_it_but_not_before_they_go() {
        String desk = deskOfCallback();
        String parked = "BridgeEnter\nBridgeUniqueid: lot\nBridgeType: parking\n" + RUNG_BACK;
        callback(desk, "BridgeLeave\n" + RUNG_BACK, parked, "Hangup\n" + desk);
        assertThat(story.after(60).rung()).hasSize(1);

        callback(desk, "BridgeLeave\n" + RUNG_BACK, "Hangup\n" + desk, parked, hangsUp(RUNG_BACK, 16));
        assertThat(story.rung()).hasSize(2);
    }

    @Test
    void o7_so_is_one_whose_call_takers_phone_fails() {
        String desk = deskOfCallback();
        callback(desk, hangsUp(desk, 38), "Hangup\n" + RUNG_BACK, "Hangup\n" + desk);

        assertThat(story.rung()).hasSize(2);
    }

    @Test
    void c6_a_callback_that_ends_after_its_hold_is_not_repeated() {
        String desk = deskOfCallback();
        callback(
                desk, "Hold\n" + desk, "Unhold\n" + desk, hangsUp(desk, 16), "Hangup\n" + RUNG_BACK, "Hangup\n" + desk);

        assertThat(story.after(60).callbacks()).extracting(Callback::state).containsExactly(Callback.State.DONE);
    }

    @Test
    void c2_the_further_try_to_a_caller_at_risk_needs_its_own_approval() {
        story.withHistory().abandoned().approve();
        String desk = DESK.replace("psap1-1.2", story.origination().legId());
        callback(desk, "Hold\n" + desk, hangsUp(RUNG_BACK, 16), "Hangup\n" + desk);

        assertThat(story.after(60).callback().state()).isEqualTo(Callback.State.HELD);
        assertThat(story.rung()).hasSize(1);
    }

    @Test
    void o7_a_long_call_that_ended_in_the_queue_while_the_link_was_down_is_interrupted() {
        story.answered().speaks().after(300);
        log("BRIDGE_EXIT", "APP_START", "HANGUP");

        assertThat(story.outcome()).isEqualTo(Outcome.INTERRUPTED);
        assertThat(story.rung()).hasSize(1);
    }

    /** The log is read from a minute before the link was lost. */
    @Test
    void o6_an_ended_calls_wait_in_the_log_is_no_hold_of_its_callback() {
        story.answered().callerLeaves().takerPicksUp().dialEnds(Result.ANSWERED);
        log("CHAN_START", "BRIDGE_ENTER", "APP_START", "HANGUP");

        assertThat(story.callback().conversation().isAttended()).isTrue();
    }

    @Test
    void o6_a_caller_found_holding_the_centre_is_not_on_hold() {
        assertThat(events(
                        "Status\nBridgeID: b\n" + MARKED + CALLER,
                        "Status\nBridgeID: b\nVariable: CHANNEL(onhold)=1\nVariable: RINGBACK_SEES_HOLDS=1\n" + DESK,
                        "StatusComplete\n"))
                .noneMatch(CallEvent.Held.class::isInstance)
                .anyMatch(CallEvent.Resumed.class::isInstance);
    }

    /** Asterisk prints a null pointer for each variable that was asked for and is not set. */
    @Test
    void aCallerFoundRingingIsNeitherQueuedAgainNorTransferred() {
        String unset = "Variable: RINGBACK_WAITING=(null)\nVariable: RINGBACK_TRANSFER=(null)\n";

        assertThat(events("Status\n" + MARKED + unset + CALLER, "StatusComplete\n"))
                .anyMatch(CallEvent.Arrived.class::isInstance)
                .noneMatch(event -> event instanceof CallEvent.Held || event instanceof TransferEvent);
    }

    /** In a centre's own dialplan, the leg that dials holds the variable too, for the dialled one to inherit. */
    @Test
    void o8_a_transfer_through_a_local_member_is_found() {
        String outside = "Variable: RINGBACK_OUTSIDE=17195550177|psap1-1.5\n";
        String member = "Channel: Local/101@from-queue-00000001;";

        assertThat(events(
                        "Status\nBridgeID: a\n" + MARKED + CALLER,
                        "Status\nBridgeID: a\nUniqueid: psap1-1.4\n" + member + "1\n",
                        "Status\nBridgeID: b\nUniqueid: psap1-1.5\n" + member + "2\n" + outside,
                        "Status\nBridgeID: b\n" + outside + RUNG_BACK,
                        "StatusComplete\n"))
                .anyMatch(CallEvent.Transferred.class::isInstance);
    }

    /** The dial to an outside number puts the centre's caller ID on the caller's own leg. */
    @Test
    void o8_a_caller_with_no_number_does_not_get_the_centres_in_a_transfer() {
        events(
                        "Newchannel\nContext: emergency\nChannelState: 4\nCallerIDNum: anonymous\n" + CALLER,
                        "BridgeEnter\nBridgeUniqueid: b\n" + CALLER,
                        "BridgeEnter\nBridgeUniqueid: b\n" + DESK,
                        "BridgeLeave\n" + CALLER,
                        "VarSet\nVariable: RINGBACK_WAITING\nValue: transfer\n" + CALLER,
                        "HangupRequest\nCallerIDNum: 7195550100\n" + CALLER)
                .forEach(story::happens);

        assertThat(story.inHand().calls()).singleElement().matches(call -> call.ani() == null);
        assertThat(story.after(10).rung()).isEmpty();
    }

    private String deskOfCallback() {
        return DESK.replace("psap1-1.2", story.abandoned().origination().legId());
    }

    private void callback(String desk, String... then) {
        String leg = desk.substring(desk.lastIndexOf(' ') + 1).strip();
        Stream<String> answered = Stream.of(
                "Newchannel\n" + desk,
                "Newstate\nChannelState: 6\n" + desk,
                "VarSet\nVariable: RINGBACK_CALLED_FROM\nValue: " + leg + "\n" + RUNG_BACK,
                "DialEnd\nDialStatus: ANSWER\n" + desk,
                "BridgeEnter\nBridgeUniqueid: b\n" + RUNG_BACK,
                "BridgeEnter\nBridgeUniqueid: b\n" + desk);
        events(Stream.concat(answered, Stream.of(then)).toArray(String[]::new)).forEach(story::happens);
    }

    private static String hangsUp(String leg, int cause) {
        return "HangupRequest\nCause: " + cause + "\n" + leg;
    }

    private static List<Event> events(String... events) {
        String log = Stream.of(events)
                .map(event -> "Event: " + event + "Timestamp: 1.0\n\n")
                .collect(Collectors.joining());
        return AmiLog.read(log, new AsteriskSettings.Dialplan(List.of("emergency"), "emergency", "callback")).stream()
                .map(AmiLog.Entry::event)
                .toList();
    }

    private void log(String... types) {
        Instant at = story.now;
        String extra = "{\"hangupcause\":16,\"hangupsource\":\"PJSIP/in\",\"dialstatus\":\"\"}";
        List<CelRow> rows = Stream.of(types)
                .map(type -> new CelRow(
                        type, at, "call-1", "PJSIP/in", "call-1", "emergency", "s", "", "Queue", extra, "call-1|1|"))
                .toList();
        new CelTranslator(rows, new Members("emergency", Map.of(), event -> {}, () -> {}), List.of("emergency"))
                .events(Set.of(), Set.of())
                .forEach(story::happens);
    }
}
