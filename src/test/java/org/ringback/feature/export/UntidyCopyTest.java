package org.ringback.feature.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.Story;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.TransferData;
import org.ringback.core.caller.TransferNotice;
import org.ringback.core.cards.CardCommand;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.location.TransferEvent;
import org.ringback.core.model.call.Transfer;
import org.ringback.core.model.cards.Reply;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.scene.SceneCommand;
import org.ringback.feature.export.withhold.Category;
import org.ringback.http.LoneServer;

/** Public copies of cases whose facts are not where they usually are. */
class UntidyCopyTest {

    private static final IncidentId SCENE = new IncidentId("crash");

    @TempDir
    Path folder;

    private final Story story = new Story();
    private LoneServer server;

    @AfterEach
    void stop() {
        server.close();
    }

    private void serve() {
        server = Cases.serve(story, folder);
    }

    /** All that a person can read in it, in lower case. */
    private String copyOf(IncidentId incident, Category... withheld) throws IOException {
        String id = server.api()
                .post(
                        "/incidents/" + incident + "/public-copies",
                        Map.of("reason", "The press", "withhold", List.of(withheld)))
                .path("id")
                .asText();
        Map<String, byte[]> files = OnCases.unzip(server.script()
                .send("GET", "/public-copies/" + id + "/copy.zip", "", HttpResponse.BodyHandlers.ofByteArray())
                .body());
        return List.of("report.html", "record.json", "withheld.html").stream()
                .map(name -> new String(files.get(name), UTF_8))
                .collect(joining("\n"))
                .replaceAll("(?s)<style>.*?</style>|[0-9a-f]{64}|\\b[0-9a-f]{8}\\b", "")
                .toLowerCase(Locale.ROOT);
    }

    private void answer(String question, Reply.Choice choice, String text) {
        story.command(new CardCommand.AnswerCard("Lee", story.id, new CardCommand.CardAnswer(question, choice, text)));
    }

    private IncidentId closedWithNote(String note) {
        IncidentId id = story.incident().id();
        story.command(new IncidentCommand.AddSupplement("Lee", id, note)).close();
        return id;
    }

    /** Gives the incident that the first call had opened, before it joined the scene. */
    private IncidentId threeCallsJoinAScene() {
        story.bothBusy();
        for (String number : List.of("7195550181", "7195550182", "7195550183")) {
            story.file(
                            number,
                            Story.mobile("WPH2", number, 20)
                                    .withName(number.endsWith("1") ? "VARGA, ILSE" : "LEE, ANN")
                                    .withFix(new Fix(37.5, -103.5, 20.0, null)))
                    .abandoned(number);
        }
        IncidentId first = story.stored.records().call(new CallId("call-1")).incidentId();
        story.command(new IncidentCommand.Open("Lee", SCENE, "Two cars.", Overrides.NONE.withTypeCode("CRASH"), null));
        story.command(new SceneCommand.Confirm(
                "Lee", story.centre.scenes(story.now).get(0).id(), SCENE));
        return first;
    }

    @Test
    void everyQuestionThatAsksForAPersonARefugeOrThePastIsWithheld() throws IOException {
        story.answered().speaks().takerOpens("DOM");
        answer("chokedBy", null, "Thaddeus");
        answer("witnesses", null, "Ignatius, upstairs");
        answer("childPlaying", null, "Pippa, 4");
        answer("speakingWith", null, "Says he is Leopold");
        answer("otherAdults", Reply.Choice.YES, "Her mother Rosalind");
        answer("children", Reply.Choice.YES, "Barnaby, 7");
        answer("saferPlace", Reply.Choice.YES, "The Larkspur shelter");
        answer("whereParties", null, "She is in the boathouse");
        answer("entry", null, "Gate code 9931");
        answer("weaponPast", Reply.Choice.YES, "A machete last spring");
        answer("againstPolice", Reply.Choice.YES, "Bit a deputy");
        answer("probation", Reply.Choice.YES, "For arson");
        answer("orderViolated", Reply.Choice.YES, "The one from Judge Amory");
        story.takerLeaves();
        IncidentId id = closedWithNote("Thaddeus has gone. Ignatius drove Pippa to Larkspur.");
        serve();
        List<String> parties = List.of("thaddeus", "ignatius", "pippa", "leopold", "rosalind", "barnaby");
        List<String> places = List.of("larkspur", "boathouse", "9931");
        List<String> past = List.of("machete", "deputy", "arson", "amory");

        assertThat(copyOf(id)).contains(parties).contains(places).contains(past);
        assertThat(copyOf(id, Category.PARTIES)).doesNotContain(parties);
        assertThat(copyOf(id, Category.PLACE)).doesNotContain(places);
        assertThat(copyOf(id, Category.HISTORY)).doesNotContain(past);
    }

    @Test
    void aNameGoesFromAnIncidentWhoseCallHasGoneToAScene() throws IOException {
        IncidentId merged = threeCallsJoinAScene();
        serve();

        assertThat(copyOf(merged)).contains("varga", "0 calls");
        assertThat(copyOf(merged, Category.NAME)).doesNotContain("varga", "ilse");
    }

    @Test
    void aNameAndAPlaceThatOnlyTheTransferringCentreGaveAreWithheld() throws IOException {
        story.file(Story.NUMBER, Story.line("RESD").withName("BRANDT, THADDEUS"))
                .answered()
                .speaks()
                .happens(new TransferEvent.Announced(
                        story.id, new TransferNotice("Elk County", "https://elk.example/eido", List.of())));
        LocationRecord theirs =
                LocationRecord.NONE.withName("Ilse Varga").withCivic(new Civic("8", "TAMARACK", null, null, null));
        story.happens(new TransferEvent.Read(
                        story.id,
                        Transfer.Stage.UP,
                        new TransferData(null, theirs, false, null, List.of(), "MED", "Ilse fell on Tamarack", false)))
                .takerOpens("MED")
                .takerLeaves();
        IncidentId id = closedWithNote("Varga is awake.");
        serve();

        assertThat(copyOf(id)).contains("ilse fell on tamarack");
        assertThat(copyOf(id, Category.NAME, Category.PLACE)).doesNotContain("ilse", "varga", "tamarack");
    }

    @Test
    void r4_whatACallerToldASceneBeforeLeavingItIsInNoCopy() throws IOException {
        threeCallsJoinAScene();
        answer("happening", null, "My husband ran me off the road");
        story.command(new SceneCommand.TakeOut("Lee", story.id));
        IncidentId own = story.call().incidentId();
        serve();
        server.api().post("/history/seal", Map.of("id", own.value(), "reason", "By order"));

        assertThat(copyOf(SCENE)).contains("two cars", "555-0181").doesNotContain("husband", "555-0183");
    }

    @Test
    void r4_nothingThatFollowedFromASealedRecordIsInACopy() throws IOException {
        story.domesticCallComesIn()
                .command(new IncidentCommand.Close("Lee", new IncidentId("new"), "Report taken"))
                .abandoned();
        IncidentId id = closedWithNote("Nobody came to the door.");
        serve();
        assertThat(copyOf(id)).contains("because of domestic history");

        server.api().post("/history/seal", Map.of("id", "new", "reason", "By order"));

        assertThat(copyOf(id))
                .contains("nobody came to the door", "whether or not any was found")
                .doesNotContain("domestic history");
    }
}
