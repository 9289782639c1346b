package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.ringback.core.caller.Fix;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;

/** G4 and G5, on real calls. */
class SceneScreensIT extends OnConsole {
    private static String hangsUp(int number) {
        Subscriber who = parties.enrol(Subscriber.mobile(
                "719511017" + number,
                "720555017" + number,
                "WPH2",
                new Fix(38.925 + 0.0004 * number, -104.744, 25.0, null)));
        parties.abandon(who.key());
        return id(parties.call(
                who.key(),
                "its incident",
                call -> call.has("incidentId")
                        && call.at("/caller/positionIsOwn").asBoolean()));
    }

    @Test
    void g5_a_scene_is_suggested_confirmed_with_one_key_outlasts_a_restart_and_has_the_rest_declined() {
        String first = hangsUp(0);
        hangsUp(1);
        String third = hangsUp(2);
        browser.go("search/call/" + third);
        browser.shows(".pop", "Possible scene: 3 calls");
        browser.shows(".map", "Possible scene: 3 calls");
        browser.isAccessible("scene-suggested");

        browser.alt(',');
        browser.shows(".panel.scene", "Scene: 3 calls", "2 joined");
        String incident = api.get("/calls/" + first).path("incidentId").asText();
        assertThat(api.get("/calls/" + third).path("incidentId").asText()).isEqualTo(incident);

        lab.server().kill();
        lab.server().start().awaitReady(api::isHealthy);
        String fourth = hangsUp(3);
        browser.go("search/call/" + fourth);
        browser.shows(".panel.scene", "Scene: 4 calls", "3 callbacks to go");
        browser.isAccessible("scene-confirmed");

        browser.go("dispatch/" + incident);
        browser.shows(".rail", "Scene: 4 calls", "Cancel request");
        browser.fill("Why not", "Officers have the witnesses" + Keys.ENTER);
        browser.shows(".panel.scene", "None of them is owed a callback");
        browser.shows(".incident", "Officers have the witnesses");
        browser.isAccessible("scene-dispatch");
    }

    @Test
    void g4_a_note_written_on_one_call_shows_as_text_on_the_next_and_holds_its_callback() {
        Subscriber who = home();
        api.post("/incidents", Map.of("typeCode", "SHOTS", "text", "At deputies", "address", who.house() + " Elk St"));
        Parties.Conversation talk = answerHere(who);
        browser.shows(".pop", "Earlier incident: SHOTS", "No domestic history");
        browser.press("Write a note");
        browser.field("Callbacks").sendKeys("Are held");
        browser.fill("Note", "<b>Dog</b> in the yard" + Keys.ENTER);
        browser.shows(".pop", "Hazard: <b>Dog</b> in the yard", "Holds the callback", "Robin", "1 of 2");
        browser.isAccessible("notes-pop");
        talk.taker().hangUp();
        parties.judged(who.key(), Outcome.COMPLETED);

        parties.abandon(who.key());
        assertThat(parties.callback(who.key(), Callback.State.HELD).path("hold").asText())
                .isEqualTo("NOTE");
        browser.go("search/notes");
        browser.shows("table", "<b>Dog</b> in the yard", "Holds callbacks");
        browser.isAccessible("notes");
        browser.press("End");
        browser.fill("Why", "The dog has gone" + Keys.ENTER);
        browser.shows(".listing", "There is no such note");
    }
}
