package org.ringback.edge.asterisk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.conference.ConferenceEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.model.callback.Result;
import org.ringback.core.turn.Event;

class TranslatorTest {
    private static final CallId CALL = new CallId("psap1-1.1");

    /** A busy dial from a Local channel, whose failure is reported ahead of the dial's own events. */
    private static List<Event> overtaken(String leg, boolean made) {
        String failure = "Event: OriginateResponse\nTimestamp: 2.0\nResponse: Failure\nUniqueid: %1$s\n\n";
        String log = !made
                ? failure
                : "Event: Newchannel\nTimestamp: 1.0\nChannel: Local/1@out-1;1\nUniqueid: %1$s\n\n" + failure
                        + "Event: DialEnd\nTimestamp: 2.1\nUniqueid: %1$s;2\nDialStatus: BUSY\n\n"
                        + "Event: Hangup\nTimestamp: 2.2\nUniqueid: %1$s\nCause: 17\n\n";
        return AmiLog.read(
                        log.formatted(leg),
                        new AsteriskSettings.Dialplan(List.of("emergency"), "emergency", "callback"))
                .stream()
                .map(AmiLog.Entry::event)
                .toList();
    }

    @Test
    void aBusyThirdPartyIsBusyWhicheverWordComesFirst() {
        ThirdPartyId thirdParty = new ThirdPartyId(CALL, 1);
        assertThat(overtaken(thirdParty.legId(), true)).startsWith(new ConferenceEvent.Ended(thirdParty, true));
        assertThat(overtaken(thirdParty.legId(), false)).containsExactly(new ConferenceEvent.Ended(thirdParty, false));
    }

    @Test
    void aThirdPartyMayBeDroppedOnlyWhileTheCallerHasACallTaker() {
        Channels channels = new Channels();
        Channel caller = channels.add(CALL.value(), "PJSIP/carrier-00000001");
        caller.callerOf = CALL;
        Channel taker = channels.add("psap1-1.2", "PJSIP/position-1-00000002");
        Channel third = channels.add(new ThirdPartyId(CALL, 1).legId(), "Local/1@out-1;1");
        Channel tones = channels.add("psap1-1.3", "AudioSocket/127.0.0.1:9092-1");
        List.of(caller, taker, third, tones).forEach(channel -> channels.enter("bridge", channel));
        assertThat(channels.mayDrop(third.id)).isTrue();
        channels.leave(taker);
        assertThat(channels.mayDrop(third.id)).isFalse();
    }

    @Test
    void anUnattendedCallbackGetsItsResultBeforeItsEnd() {
        OriginationId origination = OriginationId.unattended(CallbackId.of(CALL, 1));
        assertThat(overtaken(origination.legId(), true))
                .containsExactly(
                        new OriginationEvent.TakerRinging(origination),
                        new OriginationEvent.DialEnded(origination, Result.BUSY),
                        new OriginationEvent.LegEnded(origination));
        assertThat(overtaken(origination.legId(), false)).containsExactly(new OriginationEvent.LegEnded(origination));
    }

    /** A CAMA trunk's channel is made when the line is seized, and the number follows as tones. */
    @ParameterizedTest
    @ValueSource(strings = {"VarSet\nVariable: RINGBACK_CALL\nValue: psap1-1.1|2000|7195550101|", "HangupRequest"})
    void aNumberThatFollowsTheChannelIsReported(String later) {
        String leg = "Channel: DAHDI/1-1\nUniqueid: psap1-1.1\nContext: emergency\nChannelState: 4\n";
        String log = "Event: Newchannel\nTimestamp: 1.0\nCallerIDNum: <unknown>\n" + leg + "\nEvent: " + later
                + "\nTimestamp: 2.0\nCallerIDNum: 7195550101\n" + leg + "\n";

        assertThat(AmiLog.read(log, new AsteriskSettings.Dialplan(List.of("emergency"), "emergency", "callback")))
                .extracting(AmiLog.Entry::event)
                .element(1)
                .isEqualTo(new LocationEvent.NumberKnown(CALL, new PhoneNumber("7195550101")));
    }

    @Test
    void c10_a_local_members_dial_to_the_call_taker_is_not_the_callers_answer() {
        OriginationId origination = new OriginationId(CallbackId.of(CALL, 1), 1);
        String log = "Event: DialEnd\nTimestamp: 1.0\nUniqueid: %1$s;2\nDialStatus: ANSWER\n\n"
                + "Event: DialEnd\nTimestamp: 2.0\nUniqueid: %1$s\nDialStatus: BUSY\n\n";

        assertThat(AmiLog.read(
                        log.formatted(origination.legId()),
                        new AsteriskSettings.Dialplan(List.of("emergency"), "emergency", "callback")))
                .extracting(AmiLog.Entry::event)
                .containsExactly(new OriginationEvent.DialEnded(origination, Result.BUSY));
    }
}
