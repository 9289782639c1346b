package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Incidents that no call opened, on the Dispatch and Supervise screens. */
class IncidentScreensIT extends OnLoneConsole {
    private static JsonNode openIncident(String address) {
        return api.post("/incidents", Map.of("typeCode", "952", "text", "A walk-in report.", "address", address));
    }

    private static String route(JsonNode incident) {
        return "/incidents/" + incident.path("id").asText();
    }

    private static void show(JsonNode incident) {
        open("dispatch/" + incident.path("id").asText());
        browser.shows(".incident h2", incident.path("number").asText());
    }

    @AfterEach
    void closeAll() {
        api.list("/incidents?status=OPEN").forEach(it -> api.post(route(it) + "/close", Map.of("reason", "Over")));
    }

    @Test
    void theTabCountsAnIncidentThatTheRulesHaveLetGo() throws IOException {
        JsonNode incident = openIncident("9 Tansy St");
        api.get(route(incident));
        server.restartWithNothingInHand();
        api = server.api();
        assertThat(api.get("/board").path("incidents")).isEmpty();
        open("search");
        browser.shows(".top nav a[href='#/dispatch']", "1");
    }

    @Test
    void i11_close_names_what_is_owed_and_asks_first() {
        JsonNode incident = openIncident("12 Sedge Ct");
        api.post(route(incident) + "/card/answers", Map.of("question", "ambulance", "choice", "YES"));
        show(incident);
        browser.press("Close");
        browser.fill("Reason for closing", "All quiet" + Keys.ENTER);
        browser.shows(".owed", "ambulance");
        browser.isAccessible("close-owed");
        browser.press("Keep it open");
        browser.shows(".incident .fault", "still open");
        assertThat(api.get(route(incident)).path("status").asText()).isEqualTo("OPEN");
        browser.press("Close it");
        browser.press("Close it anyway");
        browser.shows(".incident .entries", "Closed: All quiet");
        assertThat(browser.text(".call-screen")).doesNotContain("Sent for", "Change");
    }

    @Test
    void aNoteTakesSeveralLinesAndAnArrestItsTime() {
        JsonNode incident = openIncident("40 Vetch St");
        show(incident);
        browser.fill("Add what was said", "Red truck" + Keys.chord(Keys.SHIFT, Keys.ENTER) + "Two dogs" + Keys.ENTER);
        browser.shows(".incident .entries", "Red truck\nTwo dogs");
        browser.press("Arrest");
        browser.fill("Who was arrested", "Pat Doe");
        browser.driver.executeScript(
                "arguments[0].value = '2020-03-01T09:30'; arguments[0].dispatchEvent(new Event('input'))",
                browser.field("Time of the arrest"));
        browser.press("Record");
        browser.shows(".incident .facts", "Pat Doe, Mar 1, 2020, 09:30:00");

        open("supervise");
        browser.shows(".alerts", incident.path("number").asText(), "pretrial");
        browser.shows(".top nav a[href='#/supervise']", "1");
        browser.pressInRow("Incident " + incident.path("number").asText(), "Acknowledge");
        browser.shows(".alerts", "Nothing needs you");
    }
}
