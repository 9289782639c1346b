package org.ringback.edge.ali;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.app.Settings;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.lab.Subscriber;

class AliScreenTest {
    private static final AliLayout LAYOUT = Settings.layout("30w");
    private static final Subscriber HOME = Subscriber.line(
                    "7195550101", "RESD", "DOE, R", "14", "OLD STAGECOACH CROSSING RD")
            .withLocation("APT 2");
    private static final Subscriber MOBILE =
            Subscriber.mobile("7195110100", "3035550102", "WPH2", new Fix(38.912345, -104.712345, 31.0, null));

    private static LocationRecord read(String screen) {
        return AliScreen.read(screen, LAYOUT).record();
    }

    @Test
    void aStreetThatBreaksMidWordIsJoined() {
        LocationRecord record = read(HOME.screen());
        assertThat(record.civic())
                .isEqualTo(new Civic("14", "OLD STAGECOACH CROSSING RD", "APT 2", "PINE HOLLOW", "CO"));
        assertThat(record.name()).isEqualTo("DOE, R");
        assertThat(record.pani()).isNull();
        assertThat(record.problems()).isEmpty();
    }

    @Test
    void wirelessAndVoipKeepTheirNumbersInDifferentPlaces() {
        assertThat(read(MOBILE.screen()))
                .extracting(LocationRecord::callbackNumber, LocationRecord::pani, LocationRecord::fix)
                .containsExactly(new PhoneNumber("3035550102"), new PhoneNumber("7195110100"), MOBILE.fix());
        assertThat(read(HOME.withClassOfService("VoIP").withKey("7192110100").screen()))
                .extracting(LocationRecord::callbackNumber, LocationRecord::pani)
                .containsExactly(new PhoneNumber("7195550101"), new PhoneNumber("7192110100"));
    }

    @Test
    void aHouseNumberInTheStreetIsMoved() {
        assertThat(read(HOME.withHouse("").withStreet("620 ELK ST").screen())
                        .civic()
                        .houseNumber())
                .isEqualTo("620");
        assertThat(read(HOME.withHouse("").withStreet("9TH AVE").screen())
                        .civic()
                        .street())
                .isEqualTo("9TH AVE");
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "91, -104", "38, -181"})
    void impossibleCoordinatesAreNoLocation(double latitude, double longitude) {
        assertThat(read(MOBILE.withFix(new Fix(latitude, longitude, 5.0, null)).screen())
                        .fix())
                .isNull();
    }

    @Test
    void lineNoiseInAnAddressLeavesItOutAndSaysSo() {
        LocationRecord record = read(HOME.screen().replace("        14", "        1\u0001"));
        assertThat(record.civic().oneLine()).isEmpty();
        assertThat(record.problems()).singleElement().asString().contains("house number");
    }

    @Test
    void aScreenThatHasLostARowGivesItsNumberButNoPlace() {
        LocationRecord record = read(HOME.screen().replaceFirst("DOE, R *\r", ""));
        assertThat(record.callbackNumber()).isEqualTo(new PhoneNumber("7195550101"));
        assertThat(record.civic()).isEqualTo(Civic.NONE);
        assertThat(record.problems()).singleElement().asString().contains("does not fit the layout");
    }

    @Test
    void aScreenCutAnywhereGivesTheWholeValueOrNone() {
        for (Subscriber who : List.of(HOME, MOBILE)) {
            LocationRecord whole = read(who.screen());
            for (int length = 0; length < who.screen().length(); length++) {
                LocationRecord part = read(who.screen().substring(0, length));
                assertThat(part.civic().street())
                        .as("cut at %d", length)
                        .isIn(null, whole.civic().street());
                assertThat(part.civic().houseNumber()).isIn(null, whole.civic().houseNumber());
                assertThat(part.fix() == null ? null : part.fix().longitude())
                        .isIn(null, MOBILE.fix().longitude());
            }
        }
    }
}
