package org.ringback.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.Voice;
import org.ringback.signal.Pcm;
import org.ringback.signal.Sounds;

/** Each turn on these calls is a hum of its own pitch. Unlike TTY text, that survives a 20 ms gap in a recording. */
class RecordingIT extends OnLab {
    private static final int FIRST = 400;
    private static final int TAKER = 600;
    private static final int JUST_NOW = 800;
    /** The mark tone of Ringback's TTY text. */
    private static final int OURS = 1400;

    private static final HttpClient HTTP =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    private static HttpResponse<byte[]> fetch(String path, String... headers) {
        HttpRequest.Builder request = api.request("/api/v1" + path);
        return HTTP.sendAsync(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofByteArray())
                .join();
    }

    private static short[] play(String path) {
        HttpResponse<byte[]> response = fetch(path);
        assertThat(response.statusCode())
                .as(() -> new String(response.body(), UTF_8))
                .isEqualTo(200);
        assertThat(response.headers().firstValue("Content-Type")).contains("audio/wav");
        return Sounds.read(response.body());
    }

    /** In the order that they are first heard. */
    private static List<Integer> turnsIn(short[] audio) {
        return IntStream.range(0, audio.length / Pcm.FRAME)
                .mapToObj(at -> Arrays.copyOfRange(audio, at * Pcm.FRAME, (at + 1) * Pcm.FRAME))
                .flatMap(frame -> Stream.of(FIRST, TAKER, JUST_NOW, OURS)
                        .filter(hertz -> Sounds.latestPeakAt(hertz, frame) > 4000))
                .distinct()
                .toList();
    }

    private static void hum(PhoneCall phone, int hertz, double seconds) {
        phone.audio().say(Sounds.of(seconds, time -> 6000 * Sounds.sine(hertz, time)));
    }

    private static String callPath(Subscriber who) {
        return "/calls/" + id(parties.call(who.key(), "the call", call -> true));
    }

    private static void awaitFinished(String owner) {
        patiently().until(() -> api.get(owner + "/recording").path("finished").asBoolean());
    }

    private static List<String> audited(String owner) {
        return api.list("/audit?action=recording.&subject=" + owner.substring(owner.lastIndexOf('/') + 1)).stream()
                .map(entry -> entry.path("action").asText())
                .toList();
    }

    private static int post(String path, String body) {
        return api.send(api.request("/api/v1" + path)
                        .POST(HttpRequest.BodyPublishers.ofString(body))
                        .build())
                .statusCode();
    }

    private static void restartServer() {
        lab.server().start().awaitReady(api::isHealthy);
    }

    @Test
    void theLastSecondsOfALiveCallEndWithWhatWasJustSaidAndTheEndedCallHasEveryone() {
        Subscriber who = home();
        Parties.Conversation talk = parties.connect(who.key());
        String call = callPath(who);
        hum(talk.caller(), FIRST, 3);
        api.post(call + "/tty", Map.of("text", "OURS GA"));
        parties.call(who.key(), "our text", it -> it.path("tty").toString().contains("OURS"));
        hum(talk.taker(), TAKER, 4);
        hum(talk.caller(), JUST_NOW, 0.3);

        short[] recalled = play(call + "/recording.wav?last=5");
        assertThat(recalled).hasSize(5 * Pcm.RATE);
        assertThat(turnsIn(recalled)).endsWith(TAKER, JUST_NOW).doesNotContain(FIRST);
        assertThat(api.get(call + "/recording").path("finished").asBoolean()).isFalse();
        assertVoiceGoesBothWays(talk);

        talk.caller().hangUp();
        awaitFinished(call);
        assertThat(turnsIn(play(call + "/recording.wav"))).containsExactly(FIRST, OURS, TAKER, JUST_NOW);
        assertThat(audited(call)).containsExactly("recording.play", "recording.play");

        byte[] whole = fetch(call + "/recording.wav").body();
        HttpResponse<byte[]> part = fetch(call + "/recording.wav", "Range", "bytes=30-140029");
        assertThat(part.statusCode()).isEqualTo(206);
        assertThat(part.headers().firstValue("Content-Range")).contains("bytes 30-140029/" + whole.length);
        assertThat(part.body()).isEqualTo(Arrays.copyOfRange(whole, 30, 140_030));
        assertThat(fetch(call + "/recording.wav", "Range", "bytes=" + whole.length + "-")
                        .statusCode())
                .isEqualTo(416);
        assertThat(fetch(call + "/recording.wav?last=0").statusCode()).isEqualTo(400);
        assertThat(fetch("/calls/..%2Fringback/recording.wav").statusCode()).isEqualTo(404);
    }

    @Test
    void aCallerWhoOnlyRangLeavesAnEmptyRecordingAndTheCallbackIsRecorded() {
        Subscriber who = home();
        parties.abandon(who.key());
        Parties.Conversation talk = parties.takeCallback(who.number());
        talk.caller().answer();
        hum(talk.caller(), FIRST, 1);
        String callback = "/callbacks/" + id(parties.callback(who.key(), Callback.State.DIALLING));
        assertThat(turnsIn(play(callback + "/recording.wav?last=30"))).containsExactly(FIRST);

        String call = callPath(who);
        assertThat(api.get(call + "/recording").path("millis").asLong(-1)).isZero();
        assertThat(new String(fetch(call + "/recording.wav").body(), UTF_8)).contains("no audio reached the switch");
    }

    @Test
    void aCallIsRecordedWhileRingbackIsDownAndAHoldOutlastsTheSweepOfARestart() throws IOException {
        Subscriber held = homeWithHistory();
        Subscriber unheld = homeWithHistory();
        parties.abandon(held.key());
        parties.abandon(unheld.key());
        String heldCall = callPath(held);
        String unheldCall = callPath(unheld);
        for (String call : List.of(heldCall, unheldCall)) {
            awaitFinished(call);
            api.post(call + "/recording/hold", Map.of("reason", "Case 26-117"));
        }
        assertThat(post(heldCall + "/recording/hold", "{\"reason\": \"Again\"}"))
                .isEqualTo(409);
        assertThat(post(heldCall + "/recording/lift", "{}")).isEqualTo(400);
        assertThat(post("/calls/none/recording/hold", "{\"reason\": \"Typo\"}")).isEqualTo(404);
        JsonNode first = api.get("/recording-holds?limit=1");
        assertThat(List.of(
                        first,
                        api.get("/recording-holds?cursor=" + first.path("next").asText())))
                .extracting(page -> "/calls/" + String.join("", page.findValuesAsText("callId")))
                .containsExactly(unheldCall, heldCall);
        api.post(unheldCall + "/recording/lift", Map.of("reason", "Case closed"));

        lab.server().kill();
        for (String call : List.of(heldCall, unheldCall)) {
            Files.setLastModifiedTime(
                    lab.asterisk().recordings().resolve(call.substring("/calls/".length()) + ".wav"),
                    FileTime.from(Instant.now().minus(Duration.ofDays(400))));
        }
        Subscriber who = home();
        Parties.Conversation talk = parties.connect(who.key());
        hum(talk.caller(), FIRST, 1);
        restartServer();

        assertThat(turnsIn(play(callPath(who) + "/recording.wav"))).startsWith(FIRST);
        patiently().until(() -> audited(unheldCall).contains("recording.delete"));
        assertThat(audited(unheldCall)).containsExactly("recording.delete", "recording.lift", "recording.hold");
        assertThat(fetch(unheldCall + "/recording").statusCode()).isEqualTo(404);
        assertThat(api.get(heldCall + "/recording").at("/hold/reason").asText()).isEqualTo("Case 26-117");
        api.post(heldCall + "/recording/lift", Map.of("reason", "The test is over"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"app_mixmonitor.so", "app_exec.so", "func_module.so", "format_wav.so"})
    void withoutAModuleTheCallGoesOnUnrecorded(String module) {
        patiently()
                .until(() -> lab.asterisk().console("module unload " + module).contains("Unloaded"));
        try {
            Subscriber who = home();
            assertVoiceGoesBothWays(parties.connect(who.key()));
            assertThat(fetch(callPath(who) + "/recording").statusCode()).isEqualTo(404);
        } finally {
            lab.asterisk().console("module load " + module);
        }
    }

    @Test
    void withAFileInPlaceOfTheFolderTheCallGoesOnAndHealthSaysSo() throws IOException {
        Path folder = lab.asterisk().recordings();
        Path aside = Files.move(folder, folder.resolveSibling("aside"));
        try {
            Files.createFile(folder);
            Subscriber who = home();
            assertVoiceGoesBothWays(parties.connect(who.key()));
            assertThat(fetch(callPath(who) + "/recording.wav").statusCode()).isEqualTo(503);
            patiently().until(() -> api.health().toString().contains("there is no folder"));
        } finally {
            Files.deleteIfExists(folder);
            Files.move(aside, folder);
        }
    }

    /** A callback's file has a name that is known before it is opened, so it can be made to lead to a full device. */
    @Test
    void onAFullDiskTheTalkGoesOnAndEndsAsUsual() throws IOException {
        Subscriber who = home();
        parties.abandon(who.key());
        Path file =
                lab.asterisk().recordings().resolve(id(parties.callback(who.key(), Callback.State.DIALLING)) + ".wav");
        Files.createSymbolicLink(file, Path.of("/dev/full"));
        try {
            Parties.Conversation talk = parties.takeCallback(who.number());
            talk.caller().answer();
            talk.caller().audio().say(Voice.talking(Duration.ofSeconds(3)));
            assertVoiceGoesBothWays(talk);
            talk.caller().hangUp();
            assertThat(parties.callback(who.key(), Callback.State.DONE)
                            .path("result")
                            .asText())
                    .isEqualTo("ANSWERED");
        } finally {
            Files.delete(file);
        }
    }
}
