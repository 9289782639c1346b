package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.policy.LineKind;
import org.ringback.lab.LabDialplan;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.PhoneCall;

/** What only a centre's own dialplan has, and callbacks that its set-up keeps from being placed. */
@OnLab.With(LabDialplan.FREEPBX)
class OwnDialplanIT extends OnLab {
    private static final String MEMBER = "Local/102@from-queue/n";

    @Test
    void anOfficeCallInTheSharedContextIsNoEmergency() {
        String office = home().key();
        parties.dial(office, LineKind.ADMINISTRATIVE).hangUp();
        Subscriber who = home();
        parties.abandon(who.key());
        parties.incident(who.key());
        assertThat(api.list("/calls?number=" + office)).isEmpty();
    }

    @Test
    void anAgentWhoLogsInIsAPositionWhoseDutyPausesTheMember() {
        parties.dialFrom(2, "*45").await(PhoneCall.State.ENDED);
        awaitPositions("1");
        parties.dialFrom(2, "*45").await(PhoneCall.State.ENDED);
        awaitPositions("1", "2");
        api.post("/positions/2/wrap-up", Map.of());
        patiently().until(() -> lab.asterisk().console("queue show 400").contains("paused:wrap-up"));
        api.post("/positions/2/ready", Map.of());
        assertPosition2TakesACallAndItsCallback();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " state_interface PJSIP/position-2"})
    void aMemberWithNoHintIsRungToo(String stateInterface) {
        withMember(MEMBER, stateInterface, OwnDialplanIT::assertPosition2TakesACallAndItsCallback);
    }

    @Test
    void o3_anAgentOnAnOutsideNumberIsACallTakerAndNoTransfer() {
        withMember("Local/7195550178@from-queue/n", "", () -> {
            Subscriber who = home();
            PhoneCall caller = parties.queue(who.key());
            parties.ringingAt("7195550178").answer();
            speak(who, caller.await(PhoneCall.State.ANSWERED));
            caller.hangUp();
            assertThat(parties.judged(who.key(), Outcome.INTERRUPTED)
                            .path("position")
                            .asText())
                    .isEqualTo("2");
        });
    }

    @Test
    void c10_aMemberThatRingsNothingIsAFaultOfSetUpUntilItRings() {
        String member = "Local/102@late/n";
        lab.asterisk().console("dialplan add extension 102,1,Hangup() into late");
        withMember(member, "", () -> {
            Subscriber who = home();
            parties.queue(who.key()).hangUp();
            parties.callbackRing(who.key()).refuse(486);
            assertSetUpIsBlamed(who, member.replace("/n", ""));
            assertThat(wording(parties.call(who.key(), "the call", call -> true)))
                    .doesNotContain("Position 2 did not pick up");
            lab.asterisk().console("dialplan add extension 102,1,Dial(PJSIP/position-2) into late replace");
            parties.callbackRing(who.key()).refuse(486);
            patiently().until(api::isHealthy);
            parties.takeCallback(who.key()).caller().refuse(486);
            assertThat(parties.callback(who.key(), Callback.State.DONE)
                            .path("result")
                            .asText())
                    .isEqualTo("BUSY");
        });
    }

    @Test
    void c10_aMissingContextOrTrunkIsAFaultOfSetUp() {
        lab.asterisk().console("dialplan remove context ringback-callback");
        Subscriber who = home();
        parties.abandon(who.key());
        assertSetUpIsBlamed(who, "ringback-outgoing.conf");
        assertThat(wording(parties.call(who.key(), "the call", call -> true))).doesNotContain("did not pick up");

        lab.asterisk().console("dialplan reload");
        lab.asterisk().console("dialplan set global CALLBACK_TRUNK no-such-trunk");
        parties.callbackRing(who.key()).answer();
        assertSetUpIsBlamed(who, "CALLBACK_TRUNK");
        parties.call(who.key(), "a second alert", call -> call.path("alerts").size() == 2);

        assertThat(DoctorsCall.start(lab, home().number()).join().output())
                .contains("FAULT  dialplan", "no-such-trunk");

        lab.asterisk().console("dialplan reload");
        DoctorsCall.passes(lab, parties, home().number());
        patiently().until(api::isHealthy);
    }

    @Test
    void aCallStillRingsWhenItsDestinationIsMistyped() {
        lab.asterisk().console("dialplan set global EMERGENCY_GOES_TO ext-queue,400,1");
        try {
            Subscriber who = home();
            parties.connect(who.key());
            parties.call(
                    who.key(),
                    "its position",
                    call -> call.path("position").asText().equals("2"));
        } finally {
            lab.asterisk().console("dialplan reload");
        }
    }

    private static void assertPosition2TakesACallAndItsCallback() {
        Subscriber who = home();
        PhoneCall caller = parties.dial(who.key());
        patiently().until(() -> !parties.positions().get(1).live().isEmpty());
        parties.answer(caller);
        parties.call(
                who.key(),
                "its position",
                call -> call.path("position").asText().equals("2"));
        caller.hangUp();
        Parties.Conversation back = parties.takeCallback(who.key());
        assertThat(back.taker().target()).contains("position-2");
        back.caller().refuse(486);
        assertThat(parties.callback(who.key(), Callback.State.DONE)
                        .path("result")
                        .asText())
                .isEqualTo("BUSY");
    }

    private static void assertSetUpIsBlamed(Subscriber who, String named) {
        patiently().untilAsserted(() -> assertThat(api.health().toString()).containsIgnoringCase(named));
        parties.call(
                who.key(),
                "an alert",
                call -> call.at("/alerts/0/rule").asText().equals("C10"));
    }

    /** Puts another member in the place of position 2's. */
    private static void withMember(String member, String options, Runnable test) {
        replace(MEMBER, member, options);
        try {
            test.run();
        } finally {
            replace(member, MEMBER, " state_interface hint:102@ext-local");
        }
    }

    private static void replace(String old, String member, String options) {
        lab.asterisk().console("queue remove member " + old + " from 400");
        awaitPositions("1");
        lab.asterisk().console("queue add member " + member + " to 400 penalty 0 as 2" + options);
        awaitPositions("1", "2");
    }

    private static void awaitPositions(String... ids) {
        patiently()
                .untilAsserted(
                        () -> assertThat(api.list("/positions")).map(OnLab::id).containsExactlyInAnyOrder(ids));
    }
}
