package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.lab.phone.PhoneCall.State.ANSWERED;
import static org.ringback.lab.phone.PhoneCall.State.ENDED;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Folders;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.Phone;
import org.ringback.lab.phone.PhoneCall;

/** What desk phones do to a call: hold, park, pickup, transfer, and failing. */
class DesksIT extends OnLab {
    private static final String COUNTY = "7195550177";
    private static final int NETWORK_OUT_OF_ORDER = 38;

    @Test
    void o6_a_holding_position_is_rung_and_a_hold_begun_unseen_is_found_after_a_restart() {
        Subscriber who = home();
        Parties.Conversation talk = answerAt(1, parties.dial(who.key()));
        answerAt(2, parties.dial(home().key()));
        lab.server().kill();
        talk.taker().hold(true);
        lab.server().start();
        patiently().until(api::isHealthy);
        assertThat(waiting(who, "HELD").path("onHold").asBoolean()).isTrue();

        Parties.Conversation next = answerAt(1, parties.queue(home().key()));
        patiently().until(() -> !lab.asterisk().console("queue show emergency").contains("ringinuse enabled"));
        next.caller().hangUp();
        talk.taker().hold(false);
        parties.call(who.key(), "the hold's end", call -> !call.path("onHold").asBoolean());
        speak(who, talk.caller());
        talk.taker().hold(true);
        waiting(who, "HELD");
        talk.caller().hangUp();

        assertThat(wording(parties.judged(who.key(), Outcome.INTERRUPTED))).contains("waiting on the line");
        parties.callbackRing(who.key());
    }

    @Test
    void o6_a_call_is_picked_up_parked_and_fetched_and_a_full_slot_keeps_the_caller() {
        Subscriber who = home();
        PhoneCall caller = parties.dial(who.key());
        PhoneCall picker = parties.dialFrom(1, "**").await(ANSWERED);
        with(who, "1");
        picker.transfer("701");
        waiting(who, "PARKED");
        picker.hangUp();

        Subscriber second = home();
        Parties.Conversation other = answerAt(1, parties.dial(second.key()));
        speak(second, other.caller());
        other.taker().transfer("701");
        assertNotLost(second, other.caller());

        PhoneCall fetcher = parties.dialFrom(2, "701").await(ANSWERED);
        with(who, "2");
        assertBothWays(caller, fetcher);
        speak(who, caller);
        fetcher.hangUp(NETWORK_OUT_OF_ORDER);
        assertNotLost(who, caller);
    }

    /** After a parking lot, or the phone that fetched from it, has failed the caller. */
    void assertNotLost(Subscriber who, PhoneCall caller) {
        waiting(who, "QUEUED");
        caller.hangUp();
    }

    @Test
    void o8_a_blind_transfer_that_is_busy_comes_back_and_one_that_is_answered_is_completed() {
        Subscriber who = home();
        Parties.Conversation talk = answerAt(1, parties.dial(who.key()));
        with(who, "1");
        talk.taker().transfer(COUNTY);
        parties.ringingAt(COUNTY).refuse(486);
        waiting(who, "QUEUED");
        talk.taker().hangUp();

        PhoneCall second = answerAt(2, talk.caller()).taker();
        with(who, "2");
        second.transfer(COUNTY);
        assertTransferred(who, talk.caller(), answered(parties.ringingAt(COUNTY)));
    }

    @Test
    void o8_an_attended_transfer_is_completed() {
        Subscriber who = home();
        Parties.Conversation talk = answerAt(1, parties.dial(who.key()));
        talk.taker().hold(true);
        PhoneCall consultation = parties.dialFrom(1, COUNTY);
        PhoneCall county = answered(parties.ringingAt(COUNTY));
        waiting(who, "HELD");
        talk.taker().transfer(consultation.await(ANSWERED));
        assertTransferred(who, talk.caller(), county);
    }

    @Test
    void o7_each_failed_phone_requeues_the_one_call_and_a_chosen_end_ends_it() {
        Subscriber who = home();
        Parties.Conversation talk = answerAt(1, parties.dial(who.key()));
        assertBothWays(talk.caller(), talk.taker());
        talk.taker().hangUp(NETWORK_OUT_OF_ORDER);
        waiting(who, "QUEUED");
        PhoneCall next = answered(ringAt(1));
        with(who, "1");
        assertBothWays(talk.caller(), next);
        next.hangUp(NETWORK_OUT_OF_ORDER);

        PhoneCall taker = answerAt(2, talk.caller()).taker();
        with(who, "2");
        assertBothWays(talk.caller(), taker);
        speak(who, talk.caller());
        taker.release();
        talk.caller().await(ENDED);
        parties.judged(who.key(), Outcome.COMPLETED);
        assertThat(api.list("/calls?number=" + who.key())).hasSize(1);
    }

    @Test
    void o7_an_answer_that_drops_at_once_rings_again_with_ringback_dead() {
        Subscriber who = home();
        lab.server().kill();
        Parties.Conversation talk = answerAt(1, parties.dial(who.key()));
        talk.taker().hangUp();
        ringAt(1);
        assertThat(talk.caller().state()).isEqualTo(ANSWERED);
        talk.caller().hangUp();
        lab.server().start();
        patiently().until(api::isHealthy);
        assertThat(wording(parties.judged(who.key(), Outcome.INTERRUPTED))).contains("waiting on the line");
    }

    @Test
    void o7_an_unreachable_position_alerts_the_supervisor_and_another_joins() {
        Subscriber who = home();
        Parties.Conversation talk = answerAt(1, parties.dial(who.key()));
        Phone dead = parties.positions().get(0);
        Path settings = lab.asterisk().file("site/pjsip.conf");
        String usual = Folders.read(settings);
        try {
            dead.unplugged(true);
            reload(
                    settings,
                    usual.replaceFirst("qualify_frequency = 0", "qualify_frequency = 1\nqualify_timeout = 0.5"));
            assertThat(waiting(who, "PHONE_LOST").at("/alerts/0/rule").asText()).isEqualTo("O7");
            PhoneCall second = answered(ringAt(2));
            with(who, "2");
            assertBothWays(talk.caller(), second);
        } finally {
            dead.unplugged(false);
            reload(settings, usual);
        }
    }

    @Test
    void c10_a_call_dialled_by_hand_is_the_held_callbacks_attempt() {
        Subscriber who = homeWithHistory();
        parties.abandon(who.key());
        parties.callback(who.key(), Callback.State.HELD);
        PhoneCall desk = parties.dialFrom(1, who.key());
        answered(parties.ringingAt(who.key()));
        desk.await(ANSWERED).hangUp();

        assertThat(parties.callback(who.key(), Callback.State.DONE)
                        .path("result")
                        .asText())
                .isEqualTo("ANSWERED");
    }

    private static void assertTransferred(Subscriber who, PhoneCall caller, PhoneCall county) {
        parties.call(who.key(), "the transfer", call -> call.path("handedOver").asBoolean());
        assertBothWays(caller, county);
        caller.hangUp();
        JsonNode call = parties.judged(who.key(), Outcome.COMPLETED);
        assertThat(call.path("disposition").asText()).isEqualTo("TRANSFERRED");
        assertThat(call.has("incidentId")).isFalse();
    }

    private static void reload(Path settings, String text) {
        Folders.write(settings, text);
        lab.asterisk().console("module reload res_pjsip.so");
    }

    private static JsonNode waiting(Subscriber who, String kind) {
        return parties.call(
                who.key(), kind, call -> call.at("/hold/kind").asText().equals(kind));
    }

    private static void with(Subscriber who, String position) {
        parties.call(
                who.key(),
                "position " + position,
                call -> !call.has("hold") && call.path("position").asText().equals(position));
    }

    private static Parties.Conversation answerAt(int position, PhoneCall caller) {
        PhoneCall taker = answered(ringAt(position));
        return new Parties.Conversation(caller.await(ANSWERED), taker);
    }

    private static PhoneCall ringAt(int position) {
        return Wait.until(
                "position " + position + " to ring",
                () -> parties.positions().get(position - 1).live().stream()
                        .filter(call -> call.state() == PhoneCall.State.RINGING
                                && !call.header("From").contains("Callback"))
                        .findFirst());
    }

    private static PhoneCall answered(PhoneCall ringing) {
        ringing.answer();
        return ringing;
    }
}
