package org.ringback.edge.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.Story;
import org.ringback.core.caller.Invite;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.model.history.History;
import org.ringback.core.model.incident.Response;
import org.ringback.feature.calls.CallerView;
import org.ringback.lab.phone.InviteContent;

/** From an INVITE's bytes to what the rules make of its location. */
class Ng911RulesTest {
    private static final String TOWN = "<A1>CO</A1><A3>Pine Hollow</A3>";
    private static final String FIR = "<HNO>9</HNO><RD>Fir</RD><STS>Ct</STS>";
    private static final String CRASH = """
            <AutomatedCrashNotification><Crash><CrashVehicle><ItemMakeName>Acme</ItemMakeName>
            <Airbag><AirbagDeployedIndicator>false</AirbagDeployedIndicator></Airbag>
            <Airbag><AirbagDeployedIndicator> true </AirbagDeployedIndicator></Airbag></CrashVehicle>
            <FuelLeakingIndicator>true</FuelLeakingIndicator><VehicleFireIndicator>false</VehicleFireIndicator>
            </Crash></AutomatedCrashNotification>""";

    private Story story = new Story().file(Story.NUMBER, null);

    private static String civic(String fields, String method) {
        return InviteContent.pidf("<civicAddress>" + fields + "</civicAddress>", method);
    }

    private static InviteContent from(String serviceType, String pidf) {
        return InviteContent.ng911(serviceType).at(pidf);
    }

    private static Invite read(InviteContent content, UnaryOperator<String> change) {
        return InviteReader.read(change.apply("INVITE " + content.target() + " SIP/2.0\r\n"
                        + String.join("\r\n", content.headers()) + "\r\nContent-Type: " + content.contentType()
                        + "\r\n\r\n" + content.body(RawCall.SDP))
                .getBytes(UTF_8));
    }

    private CallerView abandon(InviteContent content) {
        return abandon(read(content, UnaryOperator.identity()));
    }

    private CallerView abandon(Invite invite) {
        return CallerView.of(
                story.ringsWith(invite, false).after(2).callerLeaves().call().caller());
    }

    private int officers() {
        return story.incident().response().officers();
    }

    @Test
    void s7_nobodyIsSentToADefaultLocationAndItsHistoryIsNotTheCallers() {
        story.withHistoryAt("9 Fir Court, Pine Hollow");

        assertThat(abandon(from("POTS", civic(TOWN + FIR, "Default"))).addressIsDefault())
                .isTrue();
        assertThat(story.incident().response()).isEqualTo(new Response("952", 3, Response.Contact.N, 0));
        assertThat(story.wording()).contains("default location, 9 Fir Ct");
        assertThat(story.rung()).hasSize(1);
    }

    @Test
    void s7_aliIsAskedInPlaceOfADefaultLocation() {
        story.file(Story.NUMBER, Story.line("RESD"));
        CallerView caller = abandon(from("wireless", InviteContent.circle(38.9, -104.7, 5, "Default")));

        assertThat(caller.street()).isEqualTo("ELK ST");
        assertThat(caller.addressIsDefault()).isNull();
        assertThat(officers()).isEqualTo(2);
    }

    @Test
    void s7_aDefaultLocationInMidCallTakesNothingAway() {
        story.ringsWith(read(from("POTS", civic(TOWN + FIR, "Manual")), UnaryOperator.identity()), false)
                .happens(new LocationEvent.Moved(
                        "dialog", read(from("POTS", civic("<RD>Court</RD>", "Default")), UnaryOperator.identity())));

        assertThat(story.call().caller().ownAddress()).contains("9 Fir Ct, Pine Hollow, CO");
    }

    @ParameterizedTest
    @CsvSource({"199, '', 2", "200, '', 0", "12, Cell, 0", "12, Default, 0"})
    void s7_aFixWithNoMethodIsTheCallersOwnUnder200Metres(int meters, String method, int officers) {
        abandon(from("wireless", InviteContent.circle(38.9, -104.7, meters, method)));

        assertThat(officers()).isEqualTo(officers);
    }

    @Test
    void s7_thatRadiusIsASetting(@TempDir Path folder) {
        story = Story.under(folder, "numbers: {ownFixUnderMeters: 10}");

        assertThat(abandon(from("wireless", InviteContent.circle(38.9, -104.7, 12, "")))
                        .positionIsOwn())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"Fixed, Manual, 2", "Mobile, Manual, 0", "Fixed, Cell, 0"})
    void s7_aFixedWirelessLinesAddressIsAHome(String mobility, String method, int officers) {
        abandon(read(
                from("wireless", civic(TOWN + FIR, method)),
                text -> text.replace(
                        "</ServiceType>", "</ServiceType><ServiceMobility>" + mobility + "</ServiceMobility>")));

        assertThat(officers()).isEqualTo(officers);
    }

    @ParameterizedTest
    @CsvSource({"POTS, false", "wireless, true"})
    void s3_anAddressOnRecordBesideAMeasuredPositionIsATowersOnlyForAMobile(String type, boolean tower) {
        String address = "<geopriv><location-info><civicAddress>" + FIR
                + "</civicAddress></location-info><method>Manual</method></geopriv>";
        CallerView caller = abandon(from(
                type, InviteContent.circle(38.9, -104.7, 9, "GPS").replace("</dm:device>", address + "</dm:device>")));

        assertThat(caller.addressIsTower()).isEqualTo(tower);
        assertThat(caller.positionIsOwn()).isTrue();
    }

    @Test
    void s7_aLandmarkIsAPlaceToSendOfficers() {
        CallerView caller = abandon(from("POTS", civic(TOWN + "<LMK>Elk School</LMK><ROOM>12</ROOM>", "Manual")));

        assertThat(caller.landmark()).isEqualTo("Elk School");
        assertThat(caller.problems()).isNull();
        assertThat(officers()).isEqualTo(2);
        assertThat(story.wording()).contains("Elk School, RM 12, Pine Hollow, CO");
    }

    @ParameterizedTest
    @CsvSource({"POTS, Little Cubs Daycare", "wireless,"})
    void s1_theBusinessAtTheAddressIsNamedUnlessThatIsATower(String type, String name) {
        assertThat(abandon(from(type, civic(TOWN + FIR + "<NAM>Little Cubs Daycare</NAM>", "Manual")))
                        .name())
                .isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({"Elk Flats", "Pine Hollow"})
    void h1_historyOutsideTownLimitsIsFoundUnderEitherName(String town) {
        story.withHistoryAt("9 Fir Court, " + town);
        String towns = "<A1>CO</A1><A3>Unincorporated</A3><A4>Elk Flats</A4><PCN>Pine Hollow</PCN>";

        assertThat(abandon(from("POTS", civic(towns + FIR, "Manual"))).community())
                .isEqualTo("Elk Flats");
        assertThat(story.call().history().status()).isEqualTo(History.Status.FOUND);
        assertThat(story.rung()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"sos.ecall.automatic, 2", "sos, 2", "sos.ecall.manual, 3"})
    void i6_aVehiclesCrashCallIsUrgentAndItsDataOutlastsAli(String service, int priority) {
        story.file(Story.NUMBER, Story.mobile("WPH2", Story.NUMBER, 20));
        String part = "Content-Type: application/EmergencyCallData.VEDS+xml\r\n\r\n" + CRASH;
        CallerView caller =
                abandon(new InviteContent("urn:service:" + service, List.of("From: <sip:car@x>"), List.of(part)));

        assertThat(caller.comment()).isEqualTo("Vehicle: Acme, fuel leaking, airbag deployed.");
        assertThat(story.incident().response().priority()).isEqualTo(priority);
        assertThat(story.wording().contains("fuel leaking")).isEqualTo(priority == 2);
    }
}
