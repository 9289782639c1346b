package org.ringback.edge.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.TransferData;
import org.ringback.core.caller.TransferNotice;
import org.ringback.core.location.TransferEvent;
import org.ringback.core.model.call.Transfer;
import org.ringback.http.Json;
import org.ringback.lab.phone.InviteContent;

/** EIDOs as another vendor might write them, and as nobody should. */
class EidoReaderTest {
    private static final String CALL = """
            {"eidoVersion": "1.0", "updatedByAgencyReference": {"$ref": "elk.example"}, "unheardOf": [1],
             "callComponent": [
              {"callStateRegistryText": "callEnd", "callBackReference": {"$ref": "earlier"}},
              {"callStateRegistryText": "callAnswered", "callBackReference": {"$ref": "number"},
               "locationReference": [{"$ref": "place"}, {"$ref": "live"}, {"$ref": "missing"}]}],
             "callbackComponent": [
              {"$id": "earlier", "callBackInformationUri": ["tel:+17195550111"]},
              {"$id": "number", "callBackInformationUri": ["sip:pat@example.com", "sip:7195550122@example.com"]}],
             "locationComponent": [
              {"$id": "place", "locationTypeDescriptionRegistryText": "%s", "locationByValue": %s},
              {"$id": "live", "locationTypeDescriptionRegistryText": "Caller",
               "locationByReferenceUrl": "https://lis.example.com/1"}],
             "incidentComponent": {"incidentTypeCommonRegistryText": "%s", "notesReference": [{"$ref": "note"}]},
             "notesComponent": [{"$id": "note", "notesActionComments": %s}]}""";

    private static final String FIR =
            InviteContent.pidf("<civicAddress><HNO>9</HNO><RD>Fir</RD></civicAddress>", "Manual");

    private static TransferData read(String kind, String pidf, String type, String note) throws Unreadable {
        return EidoReader.read(
                CALL.formatted(kind, Json.write(pidf), type, Json.write(note)).getBytes(UTF_8));
    }

    @Test
    void theLiveCallsNumberAndPlaceAreTakenAndANoteBecomesText() throws Unreadable {
        TransferData data = read("Caller", FIR, "FIRE", "<script>x</script>Smoke<br>1 &lt; 2 &amp;lt;");

        assertThat(data.agency()).isEqualTo("elk.example");
        assertThat(data.record().callbackNumber()).isEqualTo(new PhoneNumber("7195550122"));
        assertThat(data.record().civic().oneLine()).contains("9 Fir");
        assertThat(data.locationUris()).containsExactly("https://lis.example.com/1");
        assertThat(data.incidentType()).isEqualTo("FIRE");
        assertThat(data.incidentText()).isEqualTo("x Smoke 1 < 2 &lt;");
        assertThat(data.atRisk()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"DVA", "ORDERV"})
    void r1_aDomesticTypePutsTheCallerAtRisk(String type) throws Unreadable {
        assertThat(read("Caller", FIR, type, "").atRisk()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"Manual, 0", "Cell, 1"})
    void r2_theCallersOwnAddressIsCheckedThoughTheIncidentIsElsewhere(String method, int rings) throws Unreadable {
        String home = InviteContent.pidf(
                "<civicAddress><A3>Pine Hollow</A3><HNO>2</HNO><RD>Oak</RD><STS>St</STS></civicAddress>", method);
        String eido = CALL.formatted("CurrentIncident", Json.write(FIR), "FIRE", "null")
                .replace(
                        "\"locationByReferenceUrl\": \"https://lis.example.com/1\"",
                        "\"locationByValue\": " + Json.write(home));
        Story story = new Story().file(Story.NUMBER, null).withHistoryAt("2 Oak Street, Pine Hollow");
        story.rings(Story.NUMBER)
                .happens(new TransferEvent.Announced(
                        story.id, new TransferNotice(null, "https://elk.example/eido", List.of())))
                .callerLeaves()
                .happens(new TransferEvent.Read(story.id, Transfer.Stage.ENDED, EidoReader.read(eido.getBytes(UTF_8))))
                .after(6);

        assertThat(story.incident().address()).isEqualTo("9 Fir");
        assertThat(story.rung()).hasSize(rings);
    }

    @Test
    void s3_aTowerStaysOneWhateverItsMethod() throws Unreadable {
        assertThat(read("TowerLocation", FIR, "FIRE", "").record().method()).isEqualTo("Cell");
        assertThat(read("CurrentIncident", FIR.replace("Manual", "Cell"), "FIRE", "")
                        .incidentPlace())
                .isFalse();
    }

    @Test
    void aBadLocationSpoilsNothingElseAndLongTextIsCut() throws Unreadable {
        TransferData data = read("Caller", "<!DOCTYPE a [<!ENTITY b 'c'>]><presence/>", "DVA", "word ".repeat(9000));

        assertThat(data.record().problems()).singleElement().asString().contains("DTD");
        assertThat(data.record().callbackNumber()).isNotNull();
        assertThat(data.incidentText()).hasSize(2000);
        assertThat(data.atRisk()).isTrue();
    }

    @Test
    void componentsOfTheWrongKindAreLeftOut() throws Unreadable {
        String odd = """
                {"eidoVersion": "1.0", "callComponent": 7, "incidentComponent": [null], "notesComponent": "x"}""";

        assertThat(EidoReader.read(odd.getBytes(UTF_8)).record()).isEqualTo(LocationRecord.NONE);
    }

    @ParameterizedTest
    @CsvSource({
        "'', 1, not an EIDO",
        "{}, 1, not an EIDO",
        "<html>, 1, not JSON",
        "[, 5000, nested",
        "x, 300000, 256 KB"
    })
    void whatIsNoEidoIsRefusedWithItsReason(String text, int times, String reason) {
        assertThatThrownBy(() -> EidoReader.read(text.repeat(times).getBytes(UTF_8)))
                .isInstanceOf(Unreadable.class)
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <urn:a>;purpose=CallId, <https://e.example/1?a,b>;purpose="emergency-eido" | https://e.example/1?a,b
            <https://e.example/icon>;purpose=icon, https://e.example/1;purpose=emergency-eido |
            """)
    void theReferenceIsFoundAmongOthersAndABrokenOneStillMarksATransfer(String header, String uri) {
        byte[] invite = ("INVITE sip:911@a SIP/2.0\r\nCall-Info: " + header + "\r\n\r\n").getBytes(UTF_8);

        assertThat(InviteReader.transfer(invite)).contains(new TransferNotice(null, uri, List.of()));
    }
}
