package org.ringback.feature.cad.eido;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.core.Story;
import org.ringback.core.caller.Agencies;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Verdict;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Conversation;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Response;
import org.ringback.core.model.map.Surroundings;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Rule;
import org.ringback.edge.Callers;
import org.ringback.feature.cad.OutboxRig;
import org.ringback.feature.gis.TestCounty;
import org.ringback.lab.Folders;
import org.xml.sax.InputSource;

class EidoTest {
    private static final Incident INCIDENT = Incident.open(
            new IncidentId("inc-1"), Callers.NOON, new Response("952", 3, Response.Contact.Y, 2), "A hang-up.");

    /** Each is also left in {@code target/eido}, to be checked against NENA's schema, which cannot be shipped. */
    private static JsonNode eido(String name, Incident incident, Call... calls) {
        String json = OutboxRig.WEBHOOK.eido().message(incident, List.of(calls)).eido();
        Folders.write(
                Folders.create(Path.of("target/eido")).resolve(name + ".json"),
                new String(json.getBytes(UTF_8), UTF_8));
        JsonNode eido = ApiClient.parse(json);
        assertThat(eido.findValuesAsText("$id")).doesNotHaveDuplicates().containsAll(eido.findValuesAsText("$ref"));
        assertThat(eido.findParents("$id"))
                .allMatch(part -> part.has("lastUpdateTimeStamp") && part.has("updatedByAgencyReference"));
        return eido;
    }

    private static JsonNode follow(JsonNode eido, String reference) {
        return eido.valueStream()
                .flatMap(JsonNode::valueStream)
                .filter(part -> part.path("$id").equals(eido.at(reference + "/$ref")))
                .findFirst()
                .orElseThrow();
    }

    private static String inPidf(JsonNode location, String element) throws Exception {
        return DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new InputSource(
                        new StringReader(location.path("locationByValue").asText())))
                .getElementsByTagNameNS("*", element)
                .item(0)
                .getTextContent();
    }

    @Test
    void aHangUpFromAHouseHasItsFieldsAddressNumberAndNotesInOrder() throws Exception {
        Call call = Callers.located("1", Callers.HOME);
        Incident incident = INCIDENT.withAddress(call.caller().ownAddress().orElseThrow())
                .supplemented(Callers.NOON.plusSeconds(5), "No answer.", null)
                .supplemented(Callers.NOON.plusSeconds(9), "A child spoke.", "Lee Ng");

        JsonNode eido = eido("house", incident, call);

        assertThat(eido.path("$id").asText()).matches("urn:emergency:uid:incidentid:[0-9a-f]{32}:psap\\.example");
        assertThat(eido.path("lastUpdateTimeStamp").asText()).isEqualTo("2026-03-01T12:00:09.000+00:00");
        assertThat(eido.path("incidentComponent").toString())
                .contains(
                        "\"internalIncidentId\":\"inc-1\"", "\"incidentTypeInternalCode\":\"952\"",
                        "\"incidentTypeCommonRegistryText\":\"911H\"", "\"incidentPriorityInternalText\":\"3\"",
                        "[\"CONTACT_Y\",\"OFFICERS_2\"]", "[\"Active\"]");
        assertThat(IntStream.range(0, 3)
                        .mapToObj(at -> follow(eido, "/incidentComponent/notesReference/" + at)
                                .path("notesActionComments")
                                .asText()))
                .containsExactly("A hang-up.", "No answer.", "A child spoke.");
        assertThat(follow(eido, "/notesComponent/2/updatedByAgentReference")
                        .path("agentJcard")
                        .asText())
                .contains("Lee Ng");
        JsonNode place = follow(eido, "/incidentComponent/locationReference/0");
        assertThat(List.of(inPidf(place, "HNO"), inPidf(place, "RD"), inPidf(place, "LOC"), inPidf(place, "A3")))
                .containsExactly("14", "N ELK ST", "APT 2", "PINE HOLLOW");
        assertThat(follow(eido, "/callComponent/0/callBackReference")
                        .at("/callBackInformationUri/0")
                        .asText())
                .isEqualTo("tel:+17195550101");
    }

    private static Incident onMap(Incident incident, String words, Fix fix, Path folder) {
        return incident.withSurroundings(Surroundings.of(
                        new Surroundings.Query(words, fix, null, Agencies.NONE),
                        TestCounty.town().map(folder))
                .orElseThrow());
    }

    @Test
    void g1_anAddressThatTheCountyHasIsSentInItsPartsWithItsPosition(@TempDir Path folder) throws Exception {
        String typed = "140 N Lupine Ave, Apt 4";
        JsonNode place = follow(
                eido("parts", onMap(INCIDENT.withAddress(typed), typed, null, folder)),
                "/incidentComponent/locationReference/0");
        assertThat(List.of(
                        inPidf(place, "HNO"),
                        inPidf(place, "PRD"),
                        inPidf(place, "RD"),
                        inPidf(place, "STS"),
                        inPidf(place, "A3"),
                        inPidf(place, "LOC")))
                .containsExactly("140", "North", "Lupine", "Avenue", "Pine Hollow", "Apt 4");
        assertThat(inPidf(place, "pos")).isEqualTo("38.908094 -104.700000");
        assertThat(place.path("locationDescriptionText").asText()).contains(typed, "Pine Hollow Police");

        String unsplit = "140 N Lupine Ave Apt 4";
        JsonNode whole = follow(
                eido("flat", onMap(INCIDENT.withAddress(unsplit), unsplit, null, folder)),
                "/incidentComponent/locationReference/0");
        assertThat(whole.path("locationByValue").asText()).contains("Apt 4");
    }

    @Test
    void g1_theAddressNearAFixIsDescribedAndIsNeverThePlaceItself(@TempDir Path folder) {
        JsonNode eido = eido(
                "near", onMap(INCIDENT, null, TestCounty.fix(0, 9, 20), folder), Callers.located("1", Callers.MOBILE));
        JsonNode place = follow(eido, "/incidentComponent/locationReference/0");
        assertThat(place.path("locationDescriptionText").asText()).contains("near 14 Elk Street");
        assertThat(place.path("locationByValue").asText()).doesNotContain("civicAddress");
    }

    @Test
    void s3_aTowerIsNeverTheIncidentsPlaceOrTheCallers() throws Exception {
        JsonNode tower = eido("tower", INCIDENT, Callers.located("1", Callers.TOWER_ONLY));
        JsonNode mobile = eido("mobile", INCIDENT, Callers.located("1", Callers.MOBILE));

        assertThat(tower.findValuesAsText("locationTypeDescriptionRegistryText"))
                .containsExactly("TowerLocation");
        assertThat(tower.path("incidentComponent").has("locationReference")).isFalse();
        JsonNode place = follow(mobile, "/incidentComponent/locationReference/0");
        assertThat(List.of(inPidf(place, "pos"), inPidf(place, "radius")))
                .containsExactly("38.900000 -104.700000", "25");
        assertThat(place.toString() + follow(mobile, "/callComponent/0/locationReference/0"))
                .doesNotContain("RELAY HILL");
    }

    @Test
    void requestsTheDispatchTheLineAndTheDispositionHaveFieldsOfTheirOwn() {
        Incident incident = INCIDENT.having(
                        new DispatchRequest(DispatchRequest.Kind.AMBULANCE, Callers.NOON, "An ambulance.", "Lee"))
                .having(new DispatchRequest(DispatchRequest.Kind.CANCEL, Callers.NOON, "Cancel.", null))
                .withDispatchedAt(Callers.NOON);
        Call office = Callers.ringing("2")
                .withLine(LineKind.NON_EMERGENCY)
                .withJudgement(judgement -> judgement.withDisposition(Disposition.PRANK));
        JsonNode eido = eido("requests", incident, Callers.ringing("1"), office);
        assertThat(eido.path("incidentComponent").toString())
                .contains("\"AMBULANCE_DONE\",\"CANCEL_REQUESTED\"]", "[\"Active\",\"ResourcesAssigned\"]");
        assertThat(eido.findValuesAsText("standardPrimaryCallType")).containsExactly("emergency", "nonEmergency");
        assertThat(eido.findValuesAsText("localCallType")).containsExactly("NINE_ONE_ONE", "NON_EMERGENCY PRANK");
    }

    @Test
    void aNumberThatCannotBeRungIsNotOffered() {
        Call call = Callers.located("1", Callers.MOBILE.withCallbackNumber(new PhoneNumber("9115550101")));

        assertThat(eido("no-service", INCIDENT, call).toString()).doesNotContain("tel:");
    }

    @Test
    void peoplesWordsStayText() throws Exception {
        String odd = "</LOC><script>alert(1)</script> & \u0000\ud83d \ud83d\udea8\nnext";
        Incident incident = INCIDENT.withText(odd)
                .withOpenedBy(odd)
                .withAddress(odd)
                .withOverrides(Overrides.NONE.withCallbackNumber(Callers.NUMBER))
                .withResponse(new Response("459", 1, Response.Contact.N, 0))
                .withClosedAt(Callers.NOON);

        JsonNode eido = eido("typed", incident);

        assertThat(eido.at("/notesComponent/0/notesActionComments").asText())
                .isEqualTo("&lt;/LOC&gt;&lt;script&gt;alert(1)&lt;/script&gt; &amp;    \ud83d\udea8<br>next");
        assertThat(inPidf(eido.at("/locationComponent/0"), "LOC")).startsWith("</LOC><script>");
        assertThat(eido.toString()).contains("\"TROUBLE\"", "[\"Closed\"]", "tel:+17195550101");
    }

    @Test
    void theNetworksIdentifiersAreKeptAndAnOpenLineHasItsOwnType() {
        Invite invite = new Invite(
                Callers.HOME,
                null,
                "urn:emergency:uid:callid:c1:bcf.example",
                "urn:emergency:uid:incidentid:i1:bcf.example",
                List.of(),
                List.of());
        Call call = Callers.located("1", Callers.HOME)
                .withLocation(location -> location.withInvite(invite))
                .withConversation(it -> it.withState(
                                it.state() == Conversation.State.ENDED ? it.state() : Conversation.State.CONNECTED)
                        .takenBy(new Answer(Callers.NOON, null, true), null))
                .withJudgement(judgement ->
                        judgement.withVerdict(new Verdict(Outcome.OPEN_LINE, new Finding(Rule.O2, "Silent."), false)));

        JsonNode eido = eido("open-line", INCIDENT.withOnSceneAt(Callers.NOON), call);

        assertThat(eido.path("$id").asText()).isEqualTo(invite.incidentIdentifier());
        assertThat(eido.at("/callComponent/0/$id").asText()).isEqualTo(invite.callIdentifier());
        assertThat(eido.toString()).contains("\"911OPN\"", "\"callAnswered\"", "[\"Active\",\"ResourcesOnscene\"]");
    }

    @Test
    void aCallerWhoNeverStopsRedialingDoesNotMakeTheMessageGrowByEachCall() {
        Call[] calls = IntStream.range(0, 200)
                .mapToObj(at -> Callers.located("c" + at, Callers.HOME).withArrivedAt(Callers.NOON.plusSeconds(at)))
                .toArray(Call[]::new);

        assertThat(eido("redials", INCIDENT, calls).findValuesAsText("callStartTimestamp"))
                .hasSize(50)
                .startsWith("2026-03-01T12:00:00.000+00:00")
                .endsWith("2026-03-01T12:03:19.000+00:00");
    }

    @Test
    void aWholeCaseFromTheRulesHasARevisionForEachSupplement() {
        Records records = Story.fullCase();
        Incident incident = records.incidents().get(0);

        JsonNode eido = eido("whole-case", incident, records.calls().toArray(Call[]::new));

        int summary = eido.at("/incidentComponent/notesReference").size() - 1;
        assertThat(summary).isEqualTo(Revision.of(incident).number()).isGreaterThan(3);
        assertThat(follow(eido, "/incidentComponent/notesReference/" + summary)
                        .path("notesActionComments")
                        .asText())
                .matches("INCIDENT 0301-\\d{4}<br>DANGER: .*<br>PLACE: 14 ELK ST.*");
    }
}
