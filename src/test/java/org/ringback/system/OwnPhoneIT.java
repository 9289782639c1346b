package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.lab.phone.PhoneCall.State.ANSWERED;
import static org.ringback.lab.phone.PhoneCall.State.ENDED;
import static org.ringback.lab.phone.PhoneCall.State.RINGING;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.ringback.app.ApiClient;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.http.access.Role;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.Voice;
import org.ringback.signal.Sounds;
import org.ringback.system.console.Desk;

/** The dial pad, and a supervisor's listen and join. The supervisor sits at position 2, and position 1 takes calls. */
class OwnPhoneIT extends OnLab {
    private static final int NETWORK_OUT_OF_ORDER = 38;

    private static Desk supervisor;
    private static Desk taker;

    @BeforeAll
    static void signIn() {
        supervisor = signedIn("Morgan", Role.SUPERVISOR);
        taker = signedIn("Kit", Role.CALL_TAKER);
    }

    @Test
    void c10_the_pad_warns_of_a_sealed_record_and_once_confirmed_is_the_held_callbacks_attempt() {
        Subscriber who = home();
        String record =
                id(api.post("/incidents", Map.of("typeCode", "DOM", "text", "A quarrel", "callbackNumber", who.key())));
        api.post("/incidents/" + record + "/close", Map.of("reason", "Over"));
        assertThat(dial(Map.of("number", who.key())).path("warning").asText()).contains("domestic history");
        api.post("/history/seal", Map.of("id", record, "reason", "Court order"));
        parties.abandon(who.key());
        parties.callback(who.key(), Callback.State.HELD);
        awaitIdle();

        JsonNode warned = dial(Map.of("number", who.key()));
        assertThat(warned.path("warning").asText())
                .contains("a sealed record matches")
                .doesNotContain("domestic");
        assertThat(channels()).isEmpty();
        dial(Map.of("number", who.key(), "confirm", warned.path("confirm").asText()));
        PhoneCall desk = ringAt(2, "Dial pad");
        assertThat(parties.dialled(who.key())).isEmpty();
        desk.answer();
        PhoneCall citizen = answered(parties.ringingAt(who.key()));
        assertBothWays(desk, citizen);
        desk.hangUp();

        assertThat(parties.callback(who.key(), Callback.State.DONE)
                        .path("result")
                        .asText())
                .isEqualTo("ANSWERED");
        assertThat(parties.dialled(who.key())).hasSize(1);
        assertThat(logged("Kit")).containsSubsequence("dial.confirmed", "dial.warned", "dial.warned");
    }

    @Test
    void c3_a_domestic_incident_stops_the_pads_ring() {
        Subscriber who = home();
        awaitIdle();
        assertThat(dial(Map.of("number", who.key())).has("warning")).isFalse();
        PhoneCall desk = ringAt(2, "Dial pad");

        api.post("/incidents", Map.of("typeCode", "DOM", "text", "A quarrel", "callbackNumber", who.key()));

        // Left alone, it would ring for 15 s.
        patiently().atMost(Duration.ofSeconds(8)).until(() -> desk.state() == ENDED);
    }

    @Test
    void a7_a_listener_hears_both_and_is_never_heard_whatever_they_press() {
        Subscriber who = home();
        Parties.Conversation talk = talk(who);
        String path = "/calls/" + id(at(who, "1")) + "/listen";
        assertThat(taker.post(path, Map.of()).statusCode()).isEqualTo(403);
        PhoneCall listener = supervise(who, "listen", "is listening");

        for (PhoneCall speaker : List.of(talk.caller(), talk.taker())) {
            assertHeard(speaker, listener);
        }
        talk.caller().audio().forgetHeard();
        talk.taker().audio().forgetHeard();
        for (char key : "56#".toCharArray()) {
            listener.audio().press(key);
            listener.audio().say(Voice.talking(Duration.ofMillis(700)));
        }
        for (PhoneCall party : List.of(talk.caller(), talk.taker())) {
            assertThat(party.audio().heard().length).isPositive();
            assertThat(Sounds.isLoud(party.audio().heard())).isFalse();
        }
        listener.hangUp(NETWORK_OUT_OF_ORDER);

        assertThat(says(who, "supervisor has left").path("keys").asText()).isEmpty();
        assertBothWays(talk.caller(), talk.taker());
        listener = supervise(who, "listen", "is listening");
        talk.taker().release();
        talk.caller().await(ENDED);
        listener.await(ENDED);
        assertThat(parties.judged(who.key(), Outcome.COMPLETED).path("position").asText())
                .isEqualTo("1");
        assertThat(logged("Morgan")).contains("calls.listen");
    }

    @Test
    void a7_a_supervisor_who_joins_and_drops_out_changes_nothing_but_that_a_hold_then_counts() {
        Subscriber who = home();
        Parties.Conversation talk = talk(who);
        PhoneCall joined = supervise(who, "join", "has joined");
        assertBothWays(talk.caller(), joined);
        talk.taker().hold(true);
        assertBothWays(talk.caller(), joined);
        at(who, "1");

        joined.hangUp(NETWORK_OUT_OF_ORDER);

        says(who, "supervisor has left");
        waiting(who, "HELD");
        talk.taker().hold(false);
        assertBothWays(talk.caller(), talk.taker());
        talk.taker().release();
        talk.caller().await(ENDED);
        assertThat(parties.judged(who.key(), Outcome.COMPLETED).path("position").asText())
                .isEqualTo("1");
        assertThat(logged("Morgan")).contains("calls.join");
    }

    @Test
    void o7_the_supervisor_keeps_a_caller_whose_call_taker_fails_and_leaves_them_to_the_queue() {
        Subscriber who = home();
        Parties.Conversation talk = talk(who);
        JsonNode answeredAt = at(who, "1").path("answeredAt");
        PhoneCall joined = supervise(who, "join", "has joined");

        talk.taker().hangUp(NETWORK_OUT_OF_ORDER);

        assertThat(at(who, "2").path("answeredAt")).isEqualTo(answeredAt);
        assertBothWays(talk.caller(), joined);
        joined.release();
        waiting(who, "QUEUED");
    }

    @Test
    void o7_a_supervisor_who_was_left_the_caller_fails_as_a_call_taker_does() {
        Subscriber who = home();
        Parties.Conversation talk = talk(who);
        for (int round = 1; round <= 2; round++) {
            PhoneCall joined = supervise(who, "join", "has joined");
            talk.taker().release();
            at(who, "2");
            joined.hangUp(NETWORK_OUT_OF_ORDER);
            waiting(who, "QUEUED");
            talk = new Parties.Conversation(talk.caller(), answered(ringAt(1, who.key())));
            at(who, "1");
        }
        PhoneCall joined = supervise(who, "join", "has joined");
        talk.taker().release();
        at(who, "2");

        joined.release();

        talk.caller().await(ENDED);
        parties.judged(who.key(), Outcome.COMPLETED);
    }

    @Test
    void o6_a_call_that_is_parked_under_a_supervisor_is_parked() {
        Subscriber who = home();
        Parties.Conversation talk = talk(who);
        PhoneCall joined = supervise(who, "join", "has joined");
        talk.taker().transfer("701");
        patiently().until(() -> channels().contains("Park"));
        talk.taker().hangUp();
        joined.hangUp();

        waiting(who, "PARKED");
        PhoneCall fetcher = parties.dialFrom(1, "701").await(ANSWERED);
        at(who, "1");
        assertBothWays(talk.caller(), fetcher);
    }

    @Test
    void a7_a_callback_is_joined_and_the_callers_end_frees_both_phones() {
        Subscriber who = home();
        talk(who).caller().hangUp();
        Parties.Conversation back = parties.takeCallback(who.key());
        back.caller().answer();
        patiently()
                .until(() ->
                        parties.callback(who.key(), Callback.State.DIALLING).has("result"));
        PhoneCall joined = supervise(who, "join", "has joined");
        assertBothWays(back.caller(), joined);

        back.caller().hangUp();

        joined.await(ENDED);
        back.taker().await(ENDED);
        parties.callback(who.key(), Callback.State.DONE);
    }

    private static Desk signedIn(String name, Role role) {
        String password = "four plain words here";
        api.post("/users", Map.of("name", name, "password", password, "roles", List.of(role)));
        Desk desk = new Desk(() -> lab.wiring().api());
        desk.signIn(name, password);
        return desk;
    }

    private static JsonNode dial(Map<String, String> body) {
        HttpResponse<String> response = taker.post("/dial", body);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return ApiClient.parse(response.body());
    }

    private static List<String> logged(String person) {
        return api.list("/audit?by=" + person).stream()
                .map(entry -> entry.path("action").asText())
                .toList();
    }

    private static Parties.Conversation talk(Subscriber who) {
        awaitIdle();
        PhoneCall caller = parties.dial(who.key());
        PhoneCall desk = answered(ringAt(1, who.key()));
        speak(who, caller.await(ANSWERED));
        caller.audio().hush();
        return new Parties.Conversation(caller, desk);
    }

    /** Returns once the timeline has said this one more time. */
    private static PhoneCall supervise(Subscriber who, String how, String words) {
        awaitIdle();
        JsonNode before = says(who, "");
        HttpResponse<String> response = supervisor.post("/calls/" + id(before) + "/" + how, Map.of());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        PhoneCall phone = answered(ringAt(2, how.equals("join") ? "Join call" : "Listen in"));
        parties.call(who.key(), words, call -> times(call, words) > times(before, words));
        return phone;
    }

    private static long times(JsonNode call, String words) {
        return call.findValuesAsText("text").stream()
                .filter(text -> text.contains(words))
                .count();
    }

    private static void assertHeard(PhoneCall speaker, PhoneCall listener) {
        patiently().pollInterval(Duration.ofMillis(400)).until(() -> {
            boolean quiet = !Sounds.isLoud(listener.audio().heard());
            listener.audio().forgetHeard();
            return quiet;
        });
        speaker.audio().say(Voice.talking(Duration.ofSeconds(1)));
        patiently().until(() -> Sounds.isLoud(listener.audio().heard()));
    }

    private static void awaitIdle() {
        patiently()
                .until(() -> api.list("/positions").stream()
                        .anyMatch(seat -> id(seat).equals("2")
                                && seat.path("activity").asText().equals("READY")));
    }

    private static JsonNode says(Subscriber who, String words) {
        return parties.call(who.key(), words, call -> wording(call).contains(words));
    }

    private static JsonNode waiting(Subscriber who, String kind) {
        return parties.call(
                who.key(), kind, call -> call.at("/hold/kind").asText().equals(kind));
    }

    private static JsonNode at(Subscriber who, String position) {
        return parties.call(
                who.key(),
                "position " + position,
                call -> !call.has("hold") && call.path("position").asText().equals(position));
    }

    private static PhoneCall ringAt(int position, String from) {
        return Wait.until(
                "position " + position + " to ring from " + from,
                () -> parties.positions().get(position - 1).live().stream()
                        .filter(call ->
                                call.state() == RINGING && call.header("From").contains(from))
                        .findFirst());
    }

    private static PhoneCall answered(PhoneCall ringing) {
        ringing.answer();
        return ringing;
    }
}
