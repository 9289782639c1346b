package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.http.LoneServer;
import org.ringback.lab.Subscriber;
import org.ringback.system.console.Desk;

/** Whose name a position and its calls have, as people come and go. */
class CreditIT extends OnLab {
    private static final String PASSWORD = LoneServer.PASSWORD;

    private static Desk seated(String name) {
        api.post("/users", Map.of("name", name, "password", PASSWORD, "roles", List.of("CALL_TAKER")));
        Desk desk = new Desk(() -> lab.wiring().api());
        desk.signIn(name, PASSWORD);
        desk.post("/positions/2/sign-in", Map.of());
        assertThat(people()).contains(name);
        return desk;
    }

    private static List<String> people() {
        return api.get("/positions").findValuesAsText("person");
    }

    @AfterEach
    void makeReady() {
        api.post("/positions/1/ready", Map.of());
    }

    @Test
    void aCallIsCreditedToWhoeverIsStillSignedInAtItsPosition() {
        Desk desk = seated("Noor");
        api.post("/positions/1/not-ready", Map.of("reason", "Break"));
        desk.keepSession(desk.post("/session/password", Map.of("password", PASSWORD, "newPassword", PASSWORD + "!")));
        assertThat(answeredCall().path("taker").asText()).isEqualTo("Noor");
        leaveItQuiet();
        desk.post("/session/end", Map.of());
        JsonNode later = answeredCall();
        assertThat(later.path("position").asText()).isEqualTo("2");
        assertThat(later.has("taker")).isFalse();
    }

    private static JsonNode answeredCall() {
        Subscriber who = home();
        patiently().until(() -> api.get("/wallboard").at("/positions/free").asInt() == 1);
        parties.connect(who.key());
        return parties.call(who.key(), "the answer", call -> call.has("answeredAt"));
    }

    @ParameterizedTest
    @CsvSource({"Mo, moved", "Di, disabled", "Ro, made a dispatcher", "Pat, given a new password"})
    void aPositionLosesItsNameAtOnce(String name, String what) {
        Desk desk = seated(name);
        switch (what) {
            case "moved" -> desk.post("/session/position", Map.of("position", "1"));
            case "disabled" -> api.post("/users/" + name + "/disable", Map.of());
            case "made a dispatcher" -> api.post("/users/" + name + "/roles", Map.of("roles", List.of("DISPATCHER")));
            default -> api.post("/users/" + name + "/password", Map.of("password", PASSWORD + "!"));
        }
        assertThat(people()).doesNotContain(name);
    }
}
