package org.ringback.feature.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Settings;
import org.ringback.common.Secrets;
import org.ringback.common.signing.SigningKey;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.policy.Policy;
import org.ringback.core.text.TextEvent;
import org.ringback.feature.export.zip.SignedZip;
import org.ringback.http.access.Role;
import org.ringback.system.console.Desk;

class WholeRecordTest extends OnCases {

    private static final String ROUTE = "/incidents/" + CASES.incidentOf(CASES.domestic) + "/record.zip";

    private static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return out.toByteArray();
    }

    @Test
    void itHasTheCallItsCallbackTheirRecordingsAndWhoDidWhat() throws IOException {
        Map<String, byte[]> files = recordOf(CASES.domestic);

        assertThat(files.get("call-1.wav")).isEqualTo(Cases.wav(Cases.SECONDS));
        assertThat(files.get("call-1-callback-1.wav")).isEqualTo(Cases.wav(Cases.SECONDS));
        JsonNode call = data(files).at("/calls/0");
        assertThat(call.at("/trail/0/caller/position/latitude").asDouble()).isEqualTo(38.912345);
        assertThat(call.at("/callbacks/0/result").asText()).isEqualTo("ANSWERED");
        assertThat(call.path("timeline").findValuesAsText("text"))
                .isEqualTo(supervisor
                        .read("/calls/" + CASES.domestic)
                        .path("timeline")
                        .findValuesAsText("text"));
        assertThat(call.path("timeline").findValuesAsText("rule")).contains("H1", "O3", "C2");
        assertThat(text(files, "report.html"))
                .contains("719-555-0163", "Subpoena 41", "Lee", CASES.domestic.value(), "Shotgun", "&lt;script&gt;")
                .doesNotContain("<script", "<button");
    }

    @Test
    void theCommandsInItsReadmeCheckItWithNoRingback(@TempDir Path unpacked) throws Exception {
        Map<String, byte[]> files = recordOf(CASES.domestic);
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Files.write(unpacked.resolve(file.getKey()), file.getValue());
        }
        List<String> commands = text(files, "README.txt")
                .lines()
                .filter(line -> line.startsWith("  "))
                .map(String::strip)
                .toList();
        Process shell = new ProcessBuilder("sh", "-ec", String.join("\n", commands))
                .directory(unpacked.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(shell.getInputStream().readAllBytes(), UTF_8);

        assertThat(shell.waitFor()).as(said).isZero();
        assertThat(said)
                .contains(
                        "call-1.wav: OK",
                        "Verified OK",
                        data(files).at("/about/key").asText());
        assertThat(Files.readString(Path.of("docs/administrators/records.md"))).contains(commands);
    }

    @Test
    void verifyNamesTheFileInWhichOneByteWasChanged() throws IOException {
        Map<String, byte[]> files = recordOf(CASES.domestic);
        assertThat(verify(zip(files))).startsWith("0 ").contains("the whole record", "by Sam");

        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            byte[] content = file.getValue();
            content[content.length / 2] ^= 1;
            assertThat(verify(zip(files)))
                    .startsWith("1 ")
                    .containsPattern("FAULT: .*" + Pattern.quote(file.getKey()) + ".* changed");
            content[content.length / 2] ^= 1;
        }
        files.put("extra\nVerified.txt", files.remove("call-1.wav"));
        assertThat(verify(zip(files)))
                .startsWith("1 ")
                .contains("call-1.wav is missing", "extra?Verified.txt has been added");
    }

    @Test
    void noByteOfTheZipItselfCanChangeWhatItHoldsUnnoticed() throws IOException {
        byte[] whole = download("/calls/" + CASES.rtt + "/record.zip");
        Map<String, byte[]> files = unzip(whole);
        Random random = new Random(1);
        // The headers are at its two ends.
        int[] places = IntStream.concat(
                        IntStream.range(0, 60),
                        IntStream.concat(
                                random.ints(40, 0, whole.length), random.ints(100, whole.length - 900, whole.length)))
                .toArray();
        for (int at : places) {
            whole[at] ^= 0x10;
            if (verify(whole).startsWith("0 ")) {
                assertThat(unzip(whole)).as("byte %d", at).containsExactlyEntriesOf(files);
            }
            whole[at] ^= 0x10;
        }
        assertThat(verify(Arrays.copyOf(whole, whole.length / 2)))
                .startsWith("1 ")
                .contains("cut short");
        assertThat(verify(new byte[0])).startsWith("1 ").contains("is not");
    }

    @Test
    void aForgeryThatIsSignedAfreshFailsAgainstTheCentresKey() throws IOException {
        byte[] genuine = download(ROUTE);
        Map<String, byte[]> files = unzip(genuine);
        String key = Files.write(folder.resolve("public.pem"), files.get("centre-key.pem"))
                .toString();
        ByteArrayOutputStream forged = new ByteArrayOutputStream();
        SignedZip zip = new SignedZip(forged, SigningKey.generate(), Instant.now());
        zip.add("record.json", text(files, "record.json").replace("Knife", "Spoon"));
        zip.finish(digest -> {});

        assertThat(verify(genuine, "--key", key)).startsWith("0 ");
        assertThat(verify(genuine, "--key", data(files).at("/about/key").asText()))
                .startsWith("0 ");
        assertThat(verify(forged.toByteArray(), "--key", key)).startsWith("1 ").contains("which you did not give");
        String cutShort = data(files).at("/about/key").asText().substring(0, 40);
        assertThat(verify(genuine, "--key", cutShort)).startsWith("1 ").contains("40", "64");
    }

    @Test
    void anExportNeedsASupervisorAndAReasonAndIsLoggedWithItsDigest() throws IOException {
        Desk person = server.person("Noor", Role.SUPERVISOR);
        assertThat(server.token("Lee", Role.CALL_TAKER).get(ROUTE + "?reason=x").statusCode())
                .isEqualTo(403);
        assertThat(person.get(ROUTE + "?reason=+").body()).contains("400", "reason must be given");
        assertThat(person.get("/incidents/none/record.zip?reason=x").statusCode())
                .isEqualTo(404);
        assertThat(logged("record.export")).noneMatch(entry -> entry.startsWith("Noor") || entry.startsWith("Lee"));

        byte[] file = person.send(
                        "GET", ROUTE + "?reason=For+the+prosecutor", "", HttpResponse.BodyHandlers.ofByteArray())
                .body();

        assertThat(logged("record.export"))
                .contains("Noor " + CASES.incidentOf(CASES.domestic) + ": For the prosecutor");
        assertThat(logged("record.signed").get(0))
                .endsWith(Secrets.digest(unzip(file).get("SHA256SUMS")));
        await().untilAsserted(() -> assertThat(folder.resolve("data/exports")).isEmptyDirectory());
    }

    @Test
    void aMissingOrUnreadableRecordingIsListedAndTheRestIsGiven() throws IOException {
        Map<String, byte[]> files = recordOf(CASES.expired);

        assertThat(files).containsKey("call-1-callback-1.wav").doesNotContainKey("call-1.wav");
        assertThat(data(files).at("/attachments/0/status").asText()).isEqualTo("MISSING");
        assertThat(text(files, "report.html")).contains("Missing: 1 file");

        Files.writeString(folder.resolve("recordings/" + CASES.tty + ".wav"), "not audio ".repeat(10));
        assertThat(text(recordOf(CASES.tty), "report.html")).contains("could not be read", "THIS IS YOLANDA GA");
    }

    @Test
    void x2_erasedWordsStayInIt() throws IOException {
        Map<String, byte[]> files = recordOf(CASES.rtt);

        assertThat(data(files).at("/calls/0/texts").findValuesAsText("text"))
                .containsExactly("he has a gun. I am Wilh", "Are you safe?", "elmina");
        assertThat(text(files, "report.html")).contains("gub⌫n");
    }

    @Test
    void g5_aScenesRecordHasEveryCallAndABystandersHasOnlyTheirOwn() throws IOException {
        assertThat(text(unzip(download("/incidents/crash/record.zip")), "report.html"))
                .contains("Two cars.", "719-555-0181", "719-555-0182", "719-555-0183", "confirmed by Lee");
        assertThat(text(recordOf(CASES.bystanders.get(1)), "record.json"))
                .contains("7195550182")
                .doesNotContain("0181", "0183", "Two cars.");
    }

    @Test
    void eachDecisionNamesThePolicyThenInForceAndPicturesAreThereUntilDeleted(@TempDir Path unpacked)
            throws IOException {
        TextSessionId session = new TextSessionId("p");
        CallId id = CallId.ofText(session);
        server.texts()
                .keep(new TextEvent.Arrived(
                        session, Carrier.MSRP, new PhoneNumber("7195550199"), new DialogKey("p", false)))
                .join();
        server.texts().keepPicture(session, "image/png", new byte[] {1, 2, 3}).join();
        server.texts().keepPicture(session, "text/html", new byte[] {4}).join();
        server.api().post("/policy", Map.of("set", Map.of("outcomes.openLineAfter", "11s")));
        server.restart();
        server.awaitDatabase();
        await().until(() -> supervisor.read("/calls/" + id).has("incidentId"));

        Map<String, byte[]> files = recordOf(id);

        List<String> cited = data(files).at("/calls/0/timeline").findValuesAsText("policy");
        List<Policy> policies = new ArrayList<>();
        for (String name : List.of(cited.get(0), cited.get(cited.size() - 1))) {
            policies.add(Settings.policy(Files.write(unpacked.resolve(name), files.get("policy-" + name + ".yaml"))));
        }
        assertThat(policies.get(0)).usingRecursiveComparison().isEqualTo(Settings.policy(null));
        assertThat(policies.get(1).outcomes().openLineAfter()).hasSeconds(11);
        assertThat(data(recordOf(CASES.domestic)).findValues("policy"))
                .as("from before any was kept")
                .isEmpty();
        assertThat(files.get("call-1-file-1.png")).containsExactly(1, 2, 3);
        assertThat(files).containsKey("call-1-file-2.bin");

        String picture =
                supervisor.read("/calls/" + id).findValue("picture").path("id").asText();
        server.api().post("/calls/" + id + "/pictures/" + picture + "/delete", Map.of("reason", "Unlawful"));
        assertThat(text(recordOf(id), "report.html")).contains("Missing: 1 file");
        JsonNode copy =
                server.api().post("/calls/" + id + "/public-copies", Map.of("reason", "Press", "withhold", List.of()));
        assertThat(copy.findValuesAsText("status")).containsExactly("WITHHELD", "WITHHELD");
    }

    @Test
    void aClientThatStopsReadingHoldsOnlyItsOwnThreadAndFreesItOnLeaving() throws IOException {
        Path recording = folder.resolve("recordings/" + CallbackId.of(CASES.expired, 1) + ".wav");
        try (RandomAccessFile file = new RandomAccessFile(recording.toFile(), "rw")) {
            // Far more than the sockets' buffers hold, and with a header that says that it is finished.
            file.setLength(1 << 30);
            file.seek(4);
            file.writeInt(Integer.reverseBytes((1 << 30) - 8));
            List<InputStream> stalled = Stream.generate(() -> supervisor
                            .send(
                                    "GET",
                                    "/calls/" + CASES.expired + "/record.zip",
                                    "",
                                    HttpResponse.BodyHandlers.ofInputStream())
                            .body())
                    .limit(4)
                    .toList();

            assertThat(supervisor.get(ROUTE).statusCode()).isEqualTo(429);
            assertThat(supervisor.get("/calls/" + CASES.expired).statusCode()).isEqualTo(200);

            for (InputStream other : stalled.subList(1, 4)) {
                other.close();
            }
            await().until(() -> supervisor.get(ROUTE).statusCode() == 200);
            file.setLength(44);
            byte[] rest = stalled.get(0).readAllBytes();
            assertThat(text(unzip(rest), "DAMAGED.txt")).startsWith("call-1-callback-1.wav stops after");
            assertThat(verify(rest)).startsWith("0 ");
        } finally {
            Files.write(recording, Cases.wav(Cases.SECONDS));
        }
    }
}
