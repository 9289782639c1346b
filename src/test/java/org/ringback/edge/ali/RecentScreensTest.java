package org.ringback.edge.ali;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.app.Settings;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Service;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.edge.Callers;

class RecentScreensTest {
    private final RecentScreens screens = new RecentScreens(Settings.layout("30w"));

    @Test
    void theScreenThatTheRulesTookIsPassedOnUnchangedAndOneThatTheyTurnedDownIsNot() {
        Call call = Callers.located("a", Callers.MOBILE);
        screens.keep(call.id(), Callers.MOBILE, "as it came");
        screens.keep(call.id(), Callers.MOBILE.withCallbackNumber(new PhoneNumber("7195550199")), "another caller's");
        screens.keep(new CallId("b"), Callers.MOBILE, "another call's");

        assertThat(screens.screenOf(call)).isEqualTo("as it came");
    }

    @Test
    void aCallWithNoRecordShowsItsNumber() {
        assertThat(screens.screenOf(
                        Callers.ringing("a").withLocation(location -> location.withLookup(Lookup.NO_ANSWER))))
                .isEqualTo("\r(719) 555-0101 NO RECORD FOUND\r");
    }

    @ParameterizedTest
    @ValueSource(strings = {"30w", "lec", "ny32", "flat451", "cbn40"})
    void aScreenThatRingbackWritesReadsBackTheSameInEachLayout(String name) {
        AliLayout layout = Settings.layout(name);
        LocationRecord voip = Callers.HOME
                .withService(Service.VOIP)
                .withClassOfService("VOIP")
                .withPani(Callers.KEY);
        for (LocationRecord record : List.of(Callers.HOME, Callers.MOBILE, Callers.TOWER_ONLY, voip)) {
            String screen = new RecentScreens(layout).screenOf(Callers.located("a", record));

            assertThat(AliScreen.read(screen, layout).record()).isEqualTo(record);
        }
    }

    @Test
    void anInvitesWordsCannotBreakTheFrameAndItsTowerIsNotPassedOffAsTheCaller() {
        LocationRecord record = Callers.MOBILE
                .withService(Service.WIRELESS)
                .withClassOfService("wireless")
                .withMethod("Cell")
                .withName("Zoë\u0003\r\u0002101 " + "x".repeat(50));

        String screen = screens.screenOf(Callers.located("a", record));

        assertThat(screen).matches("[ -~\r]+");
        LocationRecord read = AliScreen.read(screen, Settings.layout("30w")).record();
        assertThat(read.classOfService()).isEqualTo("WPH1");
        assertThat(read.name()).startsWith("ZOE 101 XXX");
        assertThat(read.civic()).isEqualTo(record.civic());
    }

    @Test
    void s7_aDefaultLocationIsNotSentToTheCadAsTheCallers() {
        String screen = screens.screenOf(Callers.located("a", Callers.HOME.withMethod("Default")));

        assertThat(screen).contains("555-0101").doesNotContain("ELK");
    }
}
