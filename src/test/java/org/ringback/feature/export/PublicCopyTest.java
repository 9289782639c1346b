package org.ringback.feature.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ringback.app.ApiClient;
import org.ringback.core.id.CallId;
import org.ringback.feature.export.withhold.Category;
import org.ringback.http.access.Role;

class PublicCopyTest extends OnCases {

    /** What the domestic case tells of each, in every form that it has there. */
    private static final Map<Category, List<String>> SECRETS = Map.of(
            Category.NAME, List.of("marisol", "marisól", "marisal", "okonkwo", "zuzu"),
            Category.NUMBER, List.of("0163"),
            Category.PLACE,
                    List.of("4172", "quarrystone", "apt 7c", "vexley", "gristmill", "38.91", "104.75", "tamarack"),
            Category.HISTORY,
                    List.of(
                            "domestic history",
                            "safety unknown",
                            "1 incident at",
                            "2026-01-30",
                            "pit bull",
                            "shotgun",
                            "stalking",
                            "protection order"),
            Category.PARTIES, List.of("thaddeus", "brandt", "0188"));

    private static HttpResponse<String> ask(String owner, Map<String, ?> choices) {
        Map<String, Object> body =
                new HashMap<>(Map.of("reason", "Asked for by the Okonkwo family", "withhold", List.of()));
        body.putAll(choices);
        return supervisor.post(owner + "/public-copies", body);
    }

    private static String preview(String owner, Map<String, ?> choices) {
        HttpResponse<String> made = ask(owner, choices);
        assertThat(made.statusCode()).as(made.body()).isEqualTo(200);
        return "/public-copies/" + ApiClient.parse(made.body()).path("id").asText();
    }

    private static Map<String, byte[]> copy(CallId call, Map<String, ?> choices) throws IOException {
        return unzip(download(preview("/calls/" + call, choices) + "/copy.zip"));
    }

    /** Every name and every byte, but for the digests and the key, in which a few digits turn up by chance. */
    private static String everything(Map<String, byte[]> files) {
        return files.entrySet().stream()
                .map(file -> file.getKey() + "\n" + new String(file.getValue(), UTF_8))
                .collect(joining("\n"))
                .replaceAll("[A-Za-z0-9+/]{56,}", "")
                .replaceAll("\\b[0-9a-f]{8}\\b", "")
                .toLowerCase(Locale.ROOT);
    }

    private static List<String> found(Map<String, byte[]> files, List<String> sought) {
        return sought.stream().filter(everything(files)::contains).toList();
    }

    @Test
    void nothingThatWasWithheldIsInAnyFileOrFileName() throws IOException {
        List<String> secrets = Stream.concat(
                        SECRETS.values().stream().flatMap(List::stream), Stream.of("ignatius", "insulin"))
                .toList();
        assertThat(found(recordOf(CASES.domestic), secrets))
                .as("the whole record")
                .isEqualTo(secrets);

        String preview = preview(
                "/calls/" + CASES.domestic, Map.of("withhold", Category.values(), "words", List.of("Ignatius")));
        byte[] zip = download(preview + "/copy.zip");
        Map<String, byte[]> files = unzip(zip);

        assertThat(found(files, secrets)).isEmpty();
        assertThat(data(files).findValuesAsText("rule"))
                .doesNotContain("H1", "G4")
                .contains("O3");
        assertThat(text(files, "report.html"))
                .contains("lip is cut", "Knife seen", "Lee", "The callback is approved.", "Closed: Nothing found");
        assertThat(text(files, "withheld.html"))
                .contains("name", "number", "place", "earlier calls", "Other parties", "chose: 1");
        assertThat(download(preview + "/files/report.html")).isEqualTo(files.get("report.html"));
        assertThat(verify(zip)).startsWith("0 ").contains("a copy for the public");
        assertThat(logged("record.public-copy").get(0)).contains("Sam", "Okonkwo family", "Place");
    }

    @ParameterizedTest
    @EnumSource(Category.class)
    void eachChoiceWithholdsItsOwnAndLeavesTheOthers(Category category) throws IOException {
        Map<String, byte[]> files = copy(CASES.domestic, Map.of("withhold", List.of(category)));

        assertThat(found(files, SECRETS.get(category))).isEmpty();
        SECRETS.forEach((other, secrets) ->
                assertThat(found(files, secrets.subList(0, 1))).as("%s", other).hasSize(other == category ? 0 : 1));
    }

    @Test
    void silenceIsEverySampleOfItsStretchAndNoOtherInThePreviewToo() throws IOException {
        String preview = preview(
                "/calls/" + CASES.domestic,
                Map.of(
                        "silence",
                                List.of(
                                        Map.of("file", "call-1.wav", "fromMillis", 500, "toMillis", 1250),
                                        Map.of("file", "call-1.wav", "fromMillis", 3000, "toMillis", 99_000)),
                        "leaveOut", List.of("call-1-callback-1.wav")));
        byte[] expected = Cases.wav(Cases.SECONDS);
        Arrays.fill(expected, 44 + 8000, 44 + 20_000, (byte) 0);
        Arrays.fill(expected, 44 + 48_000, expected.length, (byte) 0);

        Map<String, byte[]> files = unzip(download(preview + "/copy.zip"));

        assertThat(files.get("call-1.wav")).isEqualTo(expected);
        assertThat(supervisor
                        .with("Range", "bytes=19001-")
                        .send("GET", preview + "/files/call-1.wav", "", HttpResponse.BodyHandlers.ofByteArray())
                        .body())
                .isEqualTo(Arrays.copyOfRange(expected, 19_001, expected.length));
        assertThat(server.token("Noor", Role.SUPERVISOR)
                        .get(preview + "/copy.zip")
                        .statusCode())
                .as("another's preview")
                .isEqualTo(404);
        assertThat(files).doesNotContainKey("call-1-callback-1.wav");
        assertThat(text(files, "withheld.html"))
                .contains("0:00.5 to 0:01.2", "0:03.0 to 0:04.0", "callback 1: The whole recording");
    }

    @Test
    void aSlipInTheChoicesIsRefusedWithItsCause() {
        Map.of(
                        Map.of("silence", List.of(Map.of("file", "call-2.wav", "fromMillis", 0, "toMillis", 9))),
                                "no recording call-2.wav",
                        Map.of("silence", List.of(Map.of("file", "call-1.wav", "fromMillis", 9, "toMillis", 9))),
                                "end after it starts",
                        Map.of("silence", List.of(Map.of("file", "call-1.wav", "fromMillis", 4000, "toMillis", 5000))),
                                "after the end",
                        Map.of("silence", List.of(Map.of("file", "call-1.wav", "from", 1))), "only these fields",
                        Map.of("withhold", List.of("NAMES")), "one of NAME",
                        Map.of("words", "Ignatius"), "a list",
                        Map.of("words", List.of("??")), "a letter or a digit",
                        Map.of("reason", " "), "is required")
                .forEach((choices, cause) -> assertThat(
                                ask("/calls/" + CASES.domestic, choices).body())
                        .contains("400", cause));
    }

    @Test
    void aNameTypedOnATtyTakesTheRecordingWithItSinceItsTonesSpellIt() throws IOException {
        assertThat(copy(CASES.tty, Map.of("withhold", List.of("HISTORY")))).containsKey("call-1.wav");

        Map<String, byte[]> files = copy(CASES.tty, Map.of("withhold", List.of("NAME")));

        assertThat(files).doesNotContainKey("call-1.wav");
        assertThat(found(files, List.of("yolanda", "przybyl"))).isEmpty();
    }

    @Test
    void aNameThatTheCentreCutInOnErasedKeysAndANumberInAnIdAreAllGone() throws IOException {
        Map<String, byte[]> files = copy(CASES.rtt, Map.of("withhold", List.of("NAME", "NUMBER")));

        assertThat(found(files, List.of("wilh", "elmina", "oduya", "gub", "0173", "he has a gun")))
                .containsExactly("he has a gun");
    }

    @Test
    void g5_theOthersAtASceneAreOtherParties() throws IOException {
        List<String> theirs = List.of("witnessx", "witnessz", "0181", "0183", "purple van");
        String scene = "/incidents/" + CASES.scene;

        assertThat(found(unzip(download(preview(scene, Map.of()) + "/copy.zip")), theirs))
                .isEqualTo(theirs);
        assertThat(found(unzip(download(preview(scene, Map.of("withhold", List.of("PARTIES"))) + "/copy.zip")), theirs))
                .isEmpty();
    }

    @Test
    void r4_aSealedRecordNeverGoesNotEvenFromAnEarlierPreviewOrAsAMatch() throws IOException {
        String owner = "/calls/" + CASES.expired;
        String earlier = preview(owner, Map.of());
        server.api()
                .post(
                        "/history/seal",
                        Map.of("id", CASES.incidentOf(CASES.expired).value(), "reason", "By order"));

        assertThat(supervisor.get(earlier + "/copy.zip").statusCode()).isEqualTo(409);
        assertThat(supervisor.get(earlier + "/files/call-1-callback-1.wav").statusCode())
                .isEqualTo(409);
        assertThat(ask(owner, Map.of()).body()).contains("409", "sealed");
        assertThat(text(recordOf(CASES.expired), "report.html")).contains("This record is sealed.");

        Map<String, String> incident = Map.of("typeCode", "DOM", "text", "Shouting.", "address", "61 Larch St");
        String first = server.api().post("/incidents", incident).path("id").asText();
        String second = "/incidents/"
                + server.api().post("/incidents", incident).path("id").asText();
        await().until(() ->
                supervisor.read(second).path("supplements").toString().contains("Domestic history"));
        server.api().post("/history/seal", Map.of("id", first, "reason", "By order"));

        assertThat(text(unzip(download(second + "/record.zip")), "report.html")).contains("a sealed record matches");
        assertThat(text(unzip(download(preview(second, Map.of()) + "/copy.zip")), "report.html"))
                .doesNotContain("sealed", "Domestic history");
    }
}
