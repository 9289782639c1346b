package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.demo.DemoPanel;

/** What a newcomer does first. */
class DemoPanelIT extends OnConsole {
    @Test
    void theDemosLinkSignsTheVisitorInAndItsPanelPlacesACallAndWorksTheirPhone() {
        try (DemoPanel panel = new DemoPanel(lab, parties, () -> false)) {
            browser.open(panel.address());
            browser.shows(".top", "Visitor");
            assertThat(browser.driver.getCurrentUrl()).doesNotContain("demo=");
            browser.press("Domestic history");
            browser.shows(".pop", "719-555-0181", "Domestic history: 2 incidents");
            browser.shows(".callback", "Held");
            browser.isAccessible("demo");
            browser.press("Approve");
            browser.press("Answer");
            browser.shows(".callback", "Who answered?");
            browser.press("Hang up");
            parties.callback("7195550181", Callback.State.DONE);
        }
    }
}
