package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.ringback.core.caller.Fix;
import org.ringback.lab.LabDialplan;
import org.ringback.lab.Subscriber;
import org.ringback.lab.TownData;
import org.ringback.system.OnLab;

/** The county's map on the console, on real calls. It has a lab of its own, since a map changes every call. */
@OnLab.With(LabDialplan.RINGBACK)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class CountyScreensIT extends OnConsole {
    private static Subscriber mobile(int line, double latitude, double longitude, double radius) {
        return parties.enrol(Subscriber.mobile(
                "71951101" + line, "71955501" + line, "WPH2", new Fix(latitude, longitude, radius, null)));
    }

    @Test
    @Order(1)
    void g1_aMapImportedFromTheAdminPagePlacesACallThatIsUp(@TempDir Path folder) {
        Subscriber who = mobile(41, 38.9172, -104.7534, 18);
        answerHere(who);
        browser.shows(".pop .surroundings", "From ALI", "PINE HOLLOW POLICE", "PINE HOLLOW EMS");

        browser.go("admin/map");
        String files = TownData.write(folder).stream().map(Path::toString).collect(Collectors.joining("\n"));
        Browser.eventually(() -> browser.field("The files").sendKeys(files));
        browser.press("Check the files");
        browser.shows(".map-dry-run", "Address points", "116 1st St, Pine Hollow", "Larch County Sheriff");
        browser.press("How PolicePolygon is read");
        browser.isAccessible("county-dry-run");
        browser.press("Import");
        browser.shows("[aria-label='The map in force']", "Address points", "by Robin");

        parties.dial(mobile(42, 38.9176, -104.7527, 12).key());
        browser.go("calls/"
                + id(parties.call(
                        who.key(), "the place", call -> call.at("/place/near").isArray())));
        browser.shows(".pop .surroundings", "Phone is near", "13th St", "Crossing", "Pine Hollow Police", "Fire (ALI)");
        browser.shows(".map .map-number", "1150");
        browser.has(".map .other-call[title*='719-555-0142']");
        browser.isAccessible("county-place");
    }

    @Test
    @Order(2)
    void g3_aPlaceIsSuggestedAsItIsTypedAndOneThatTheCountyLacksIsFlagged() {
        Subscriber who = mobile(43, 38.9172, -104.7470, 90);
        answerHere(who);
        browser.shows(".pop .surroundings", "Pine Hollow Police or perhaps Larch County Sheriff");
        browser.alt('c');
        browser.type("miners");
        browser.shows("[role=option]", "Miners Park");
        browser.type(Keys.BACK_SPACE.toString().repeat(6), "assay & 1");
        browser.shows("[role=option]", "Assay Ave & 12th St");
        browser.type(Keys.ARROW_DOWN, Keys.ARROW_DOWN);
        browser.isAccessible("county-suggestions");
        String chosen = browser.text("[role=option][aria-selected=true] span");
        browser.type(Keys.ENTER, Keys.ENTER);
        browser.shows(".pop .place", chosen);
        Browser.eventually(() -> assertThat(browser.text(".pop .surroundings"))
                .contains("Larch County Sheriff")
                .doesNotContain("perhaps"));

        browser.type(
                Keys.ARROW_UP,
                Keys.HOME,
                "9 Nowhere Ln behind ",
                Keys.END,
                Keys.BACK_SPACE.toString().repeat(chosen.length() + 8),
                Keys.ENTER);
        browser.shows(".pop", "9 Nowhere Ln", "Not on the county’s map");
        browser.isAccessible("county-lacks");
    }

    @Test
    @Order(3)
    void g1_oneKeyTransfersACallFromTheNextCentresArea() {
        policy("directory: [{name: Ridge County 9-1-1, kind: centre, number: 719-555-0192}]");
        answerHere(mobile(44, 38.9420, -104.7520, 15));
        browser.shows(".doing", "area of Ridge County 9-1-1", "Transfer to them");
        browser.shows(".pop", "Another centre’s area");
        browser.isAccessible("county-next-door");
        browser.alt('8');
        browser.shows(".referrals", "Ridge County 9-1-1", "Ringing");
    }
}
