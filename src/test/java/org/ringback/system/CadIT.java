package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ringback.core.caller.Fix;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.Wait;
import org.ringback.lab.cad.CadBoard;

/** The hand-off to CAD, with real calls, the real server and the lab's CAD. */
class CadIT extends OnLab {
    private static JsonNode delivery(String incident, String state) {
        return Wait.until(
                "a delivery that is " + state,
                () -> api.list("/deliveries?incidentId=" + incident).stream()
                        .filter(it -> it.path("state").asText().equals(state))
                        .findFirst());
    }

    private static String open(String text) {
        return id(api.post("/incidents", Map.of("typeCode", "952", "text", text)));
    }

    private static void awaitAtCad(String incident, String words) {
        patiently().until(() -> lab.cad().board().eido(incident).orElse(""), eido -> eido.contains(words));
    }

    private static void awaitScreen(String screen) {
        patiently()
                .until(() -> List.copyOf(lab.cad().board().summary().screens().values()), List.of(screen)::equals);
    }

    private static HttpResponse<String> confirm(String incident, String body) {
        return api.send(api.request("/api/v1/incidents/" + incident + "/confirm-receipt")
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build());
    }

    @Test
    void thePositionWithTheCallGetsAlisOwnScreenAgainOnARebidAndThenAnErase() {
        Subscriber tower = parties.enrol(
                Subscriber.mobile("3035110171", "3035550199", "WPH1", new Fix(38.9, -104.7, 1700.0, null)));
        Parties.Conversation talk = parties.connect(tower.key());
        awaitScreen(tower.screen());
        JsonNode call = parties.call(tower.key(), "the answer", it -> it.has("position"));
        assertThat(lab.cad().board().summary().screens())
                .containsOnlyKeys("0" + call.path("position").asText());

        Subscriber found = parties.enrol(tower.withClassOfService("WPH2").withFix(new Fix(38.91, -104.71, 12.0, null)));
        api.post("/calls/" + id(call) + "/rebid", Map.of());
        awaitScreen(found.screen());

        speak(found, talk.caller());
        talk.taker().release();
        patiently().until(() -> lab.cad().board().summary().screens().isEmpty());
    }

    @Test
    void aHangUpReachesTheCadAndItsCallbackIsSpilledToWhoeverTakesIt() {
        Subscriber who = home();
        parties.abandon(who.key());
        Parties.Conversation callback = parties.takeCallback(who.number());
        String incident = id(parties.incident(who.key()));

        awaitScreen(who.screen());
        awaitAtCad(incident, "<HNO>" + who.house() + "</HNO>");
        callback.caller().refuse(486);
        awaitAtCad(incident, "busy");
        patiently().until(() -> lab.cad().board().summary().screens().isEmpty());

        delivery(incident, "CONFIRMED");
        assertThat(api.get("/incidents/" + incident).path("status").asText())
                .as("a receipt closes nothing")
                .isEqualTo("OPEN");
    }

    @Test
    void anAmbulanceRequestAndADispositionEachReachTheCad() {
        Subscriber who = home();
        parties.connect(who.key());
        String call = "/calls/" + id(parties.call(who.key(), "the answer", it -> it.has("answeredAt")));
        api.post(call + "/ambulance", Map.of());
        String incident = id(parties.incident(who.key()));
        awaitAtCad(incident, "AMBULANCE_REQUESTED");
        awaitAtCad(incident, "\"SICK\"");
        api.post(call + "/disposition", Map.of("disposition", "PRANK"));
        awaitAtCad(incident, "NINE_ONE_ONE PRANK");
    }

    @Test
    void a5_withTheCadDownCallsGoOnAndIncidentsAreFlaggedUntilSomeoneConfirmsThem() {
        Subscriber who = home();
        String byRadio;
        String waiting;
        lab.cad().close();
        try {
            parties.abandon(who.key());
            parties.takeCallback(who.number());
            waiting = id(parties.incident(who.key()));
            byRadio = open("Passed on by radio.");
            delivery(byRadio, "FAILING");
            assertThat(api.get("/deliveries/flagged").findValuesAsText("incidentId"))
                    .contains(waiting, byRadio);
            patiently()
                    .untilAsserted(() -> assertThat(api.health().toString())
                            .contains("DEGRADED", "The CAD cannot be reached", "No link"));

            assertThat(confirm(byRadio, "{}").body()).contains("400", "how");
            assertThat(confirm("none", "{\"how\": \"Radio\"}").statusCode()).isEqualTo(404);
            assertThat(confirm(byRadio, "{\"how\": \"Radio\", \"revision\": 1}").body())
                    .contains("CONFIRMED", "Position 1");
            assertThat(confirm(byRadio, "{\"how\": \"Phone\"}").body())
                    .contains("409", "Position 1 has already confirmed it");
        } finally {
            lab.cad().start();
        }
        delivery(waiting, "CONFIRMED");
        awaitScreen(who.screen());
    }

    @Test
    void noAcknowledgedIncidentOrSupplementIsLostToAKill() {
        List<String> acknowledged = new ArrayList<>();
        String known = open("Known to the CAD.");
        delivery(known, "CONFIRMED");
        lab.cad().close();
        try {
            IntStream.range(0, 20).forEach(number -> acknowledged.add(open("Number " + number + ".")));
            api.post("/incidents/" + known + "/supplements", Map.of("text", "The last word."));
            lab.server().kill();
        } finally {
            lab.cad().start();
        }
        lab.server().start().awaitReady(api::isHealthy);

        awaitAtCad(known, "The last word.");
        patiently().until(() -> api.list("/deliveries?state=pending,failing").isEmpty());
        assertThat(lab.cad().board().summary().incidents())
                .extracting(CadBoard.Line::id)
                .containsAll(acknowledged);
    }
}
