package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.ringback.feature.imports.TestUpload;

class SearchScreensIT extends OnLoneConsole {
    private static JsonNode incident(String address, String number) {
        return api.post(
                "/incidents",
                Map.of("typeCode", "DOM", "text", "Shouting next door.", "address", address, "callbackNumber", number));
    }

    @Test
    void aClosedIncidentThatHadNoCallIsFoundAndOpened() {
        JsonNode incident = incident("14 Elk St", "719-555-0142");
        incident("9 Fir Ct", "719-555-0177");
        api.post("/incidents/" + incident.path("id").asText() + "/close", Map.of("reason", "Gone on arrival"));
        String number = incident.path("number").asText();
        open("search/incidents");
        browser.shows("tbody", "14 Elk St", "9 Fir Ct");
        browser.isAccessible("incidents");

        browser.fill("Phone, or part of it", "0142" + Keys.ENTER);
        Browser.eventually(() -> assertThat(browser.text("tbody a")).isEqualTo(number));
        browser.press(number);

        browser.shows(".call-screen", "Gone on arrival");
        browser.isAccessible("found-incident");
    }

    @Test
    void h3_historyAndNamesLeadToTheirIncident() {
        String id = incident("77 Aster Ln", "719-555-0150").path("id").asText();
        api.post("/incidents/" + id + "/arrests", Map.of("name", "Dale Ortiz"));

        Map.of("history", List.of("Address", "77 Aster Lane"), "names", List.of("A party’s name", "Ortiz"))
                .forEach((page, typed) -> {
                    open("search/" + page);
                    browser.fill(typed.get(0), typed.get(1) + Keys.ENTER);
                    browser.shows(".page", "Open the incident");
                    browser.isAccessible("found-" + page);
                    browser.press("Open the incident");
                    browser.shows(".call-screen", "77 Aster Ln", "Shouting next door.");
                });
    }

    @Test
    void h1_anOrderIsShownWithItsLastDay() {
        int year = LocalDate.now(ZoneOffset.UTC).getYear() + 1;
        TestUpload.send(
                        api,
                        "orders.csv",
                        "Order No,Issued,Expires,Petitioner,Respondent,Address\n" + "7,2025-01-25," + year
                                + "-06-01,Ana Reyes,Tom Vance,5 Oak St\n")
                .checkAndImport();
        open("search/names");

        browser.fill("A party’s name", "Vance" + Keys.ENTER);

        browser.shows("tbody", "until Jun 1, " + year);
    }

    @Test
    void theAuditLogLeadsToTheIncidentThatItNames() {
        String number = incident("3 Sedge Ct", "719-555-0151").path("number").asText();
        open("supervise/audit");
        browser.shows("tbody", "Opened an incident");
        browser.isAccessible("audit");

        browser.press("Incident " + number);

        browser.shows(".call-screen", "3 Sedge Ct");
        browser.go("admin/audit");
        browser.shows("tbody", "Added a user");
        assertThat(browser.text("tbody")).doesNotContain("incident");
        browser.isAccessible("audit-administration");
    }
}
