package org.ringback.feature.texts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.text.TextEvent;
import org.ringback.http.Json;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;
import org.ringback.system.console.Desk;

/** Text over HTTP, on a whole server whose gateway is a small server in this test. */
class TextRoutesTest {
    private static final byte[] KEY = "a key of twenty-four bytes".getBytes(UTF_8);
    private static final byte[] PICTURE = {(byte) 0x89, 'P', 'N', 'G', 0, (byte) 0xff};

    private record Posted(String id, String timestamp, String signature, String body) {}

    @TempDir
    static Path folder;

    private static final List<Posted> POSTED = new CopyOnWriteArrayList<>();
    private static final AtomicInteger COUNT = new AtomicInteger();
    private static HttpServer gateway;
    private static LoneServer server;
    private static Desk taker;

    private final String number = "71955501%02d".formatted(COUNT.incrementAndGet());
    private final TextSessionId session = new TextSessionId("s" + number);
    private final String route = "/calls/text-s" + number;

    @BeforeAll
    static void start() throws IOException {
        gateway = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        gateway.createContext("/", exchange -> {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            UnaryOperator<String> header = exchange.getRequestHeaders()::getFirst;
            POSTED.add(new Posted(
                    header.apply("webhook-id"),
                    header.apply("webhook-timestamp"),
                    header.apply("webhook-signature"),
                    body));
            exchange.sendResponseHeaders(body.contains("refuse") ? 422 : 202, -1);
            exchange.close();
        });
        gateway.start();
        server = new LoneServer(
                folder,
                "textGateway: {url: \"http://127.0.0.1:%d/send\", secret: \"whsec_%s\"}"
                        .formatted(
                                gateway.getAddress().getPort(),
                                Base64.getEncoder().encodeToString(KEY)));
        server.awaitDatabase();
        taker = server.person("Lee", Role.CALL_TAKER);
    }

    @AfterAll
    static void stop() {
        server.close();
        gateway.stop(0);
    }

    /** As Standard Webhooks says, and without the product's code. */
    private static String signature(String id, String timestamp, String body) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(KEY, "HmacSHA256"));
        return "v1,"
                + Base64.getEncoder().encodeToString(mac.doFinal((id + "." + timestamp + "." + body).getBytes(UTF_8)));
    }

    private int gatewayPosts(String id, String text, int secondsAgo, String signedText)
            throws GeneralSecurityException {
        String time = String.valueOf(Instant.now().getEpochSecond() - secondsAgo);
        UnaryOperator<String> body = words -> Json.write(Map.of("from", "+1" + number, "text", words));
        return server.stranger()
                .with("webhook-id", id + number)
                .with("webhook-timestamp", time)
                .with("webhook-signature", "v1,older " + signature(id + number, time, body.apply(signedText)))
                .send("POST", "/text-gateway", body.apply(text), HttpResponse.BodyHandlers.ofString())
                .statusCode();
    }

    private int gatewayPosts(String id, String text) throws GeneralSecurityException {
        return gatewayPosts(id, text, 0, text);
    }

    private JsonNode calls() {
        return taker.read("/calls?number=" + number).path("items");
    }

    private void arrives(Carrier carrier) {
        server.texts()
                .keep(new TextEvent.Arrived(session, carrier, new PhoneNumber(number), new DialogKey(number, false)))
                .join();
    }

    @Test
    void x4_aConversationGoesBothWaysThroughTheGatewayAndOutlastsARestart() throws GeneralSecurityException {
        assertThat(gatewayPosts("a", "<b>עזרה</b> 😀")).isEqualTo(200);
        server.restart();
        server.awaitDatabase();
        assertThat(gatewayPosts("a", "<b>עזרה</b> 😀")).isEqualTo(200);
        assertThat(calls()).hasSize(1);
        assertThat(calls().get(0).path("medium").asText()).isEqualTo("TEXT");
        assertThat(calls().get(0).path("texts").findValuesAsText("text")).containsExactly("<b>עזרה</b> 😀");

        String call = "/calls/" + calls().get(0).path("id").asText();
        assertThat(taker.post(call + "/take", Map.of()).statusCode()).isEqualTo(200);
        assertThat(taker.post(call + "/texts", Map.of("text", "oops\b\b")).statusCode())
                .isEqualTo(400);
        taker.post(call + "/texts", Map.of("text", "Where are you?"));
        taker.post(call + "/texts", Map.of("text", "refuse this"));
        await().untilAsserted(() ->
                assertThat(taker.read(call).findValuesAsText("delivery")).containsExactly("TAKEN", "REFUSED"));

        Posted first = POSTED.get(0);
        assertThat(ApiClient.parse(first.body).path("to").asText()).isEqualTo("+1" + number);
        assertThat(first.body).contains("Where are you?");
        assertThat(first.signature).isEqualTo(signature(first.id, first.timestamp, first.body));
        assertThat(first.id).isNotEqualTo(POSTED.get(1).id);
        assertThat(taker.post(call + "/end", Map.of()).statusCode()).isEqualTo(200);
    }

    @Test
    void aTextThatIsNotSignedOrIsStaleLeavesNoRecordAndOneTooLongLeavesANote() throws GeneralSecurityException {
        assertThat(gatewayPosts("a", "help", 0, "other words")).isEqualTo(401);
        assertThat(gatewayPosts("a", "help", 400, "help")).isEqualTo(401);
        assertThat(calls()).isEmpty();

        assertThat(gatewayPosts("b", "x".repeat(8001))).isEqualTo(413);
        await().untilAsserted(
                        () -> assertThat(calls().findValuesAsText("refusal")).anyMatch(it -> it.contains("8000")));
    }

    @Test
    void x3_aSessionThatARestartBreaksKeepsItsWordsAndCountsApartFromVoice() {
        int before = server.script().read("/reports/texts").path("incomplete").asInt();
        arrives(Carrier.MSRP);
        server.texts().keep(new TextEvent.Message(session, "he is here")).join();
        server.restart();
        server.awaitDatabase();

        await().untilAsserted(
                        () -> assertThat(taker.read(route).has("incidentId")).isTrue());
        assertThat(taker.read("/incidents/"
                                + taker.read(route).path("incidentId").asText())
                        .path("text")
                        .asText())
                .contains("he is here");
        assertThatThrownBy(server.texts().keep(new TextEvent.Message(session, "hello?"))::join)
                .hasCauseInstanceOf(Refusal.class);
        assertThat(server.script().read("/reports/texts").path("incomplete").asInt())
                .isGreaterThan(before);
        assertThat(server.script().read("/reports/answer-times").path("offered").asInt(-1))
                .isZero();
    }

    @Test
    void r4_aPictureIsKeptLoggedWhenShownHiddenByASealAndDeletedOnlyByASupervisor() {
        arrives(Carrier.MSRP);
        server.texts().keepPicture(session, "Image/PNG; name=x", PICTURE).join();
        server.texts()
                .keepPicture(session, "image/svg+xml", "<svg/>".getBytes(UTF_8))
                .join();
        server.restart();
        server.awaitDatabase();
        List<String> pictures = taker.read(route).findValues("picture").stream()
                .map(it -> route + "/pictures/" + it.path("id").asText())
                .toList();

        HttpResponse<byte[]> shown = taker.send("GET", pictures.get(0), "", HttpResponse.BodyHandlers.ofByteArray());
        assertThat(shown.body()).isEqualTo(PICTURE);
        assertThat(shown.headers().firstValue("Content-Type")).contains("image/png");
        assertThat(taker.get(pictures.get(1)).headers().firstValue("Content-Type"))
                .contains("application/octet-stream");
        assertThat(server.script().read("/audit").findValuesAsText("action")).contains("picture.show");
        assertThat(taker.post(pictures.get(0) + "/delete", Map.of("reason", "Why not"))
                        .statusCode())
                .isEqualTo(403);

        String incident = taker.read(route).path("incidentId").asText();
        server.api().post("/incidents/" + incident + "/close", Map.of("reason", "Done"));
        server.api().post("/history/seal", Map.of("id", incident, "reason", "By order"));
        await().until(() -> taker.get(route).statusCode() == 404);
        assertThat(taker.get(pictures.get(0)).statusCode()).isEqualTo(404);

        assertThat(server.script().get(pictures.get(0)).statusCode()).isEqualTo(200);
        server.api().post(pictures.get(0) + "/delete", Map.of("reason", "By order"));
        assertThat(server.script().get(pictures.get(0)).statusCode()).isEqualTo(404);
    }

    @Test
    void theTwentyFirstPictureIsRefusedWithANote() {
        arrives(Carrier.MSRP);
        IntStream.range(0, 20)
                .forEach(each -> server.texts()
                        .keepPicture(session, "image/png", PICTURE)
                        .join());
        assertThatThrownBy(server.texts().keepPicture(session, "image/png", PICTURE)::join)
                .hasCauseInstanceOf(Refusal.class);
        await().untilAsserted(() ->
                assertThat(taker.read(route).findValuesAsText("refusal")).hasSize(1));
    }

    @Test
    void aKeystrokeCostsNoMoreAtTheEndOfALongConversationOnDiskOrToAScreen() throws IOException {
        arrives(Carrier.RTT);
        type(1500);
        long[] early = costOfKeys();
        type(35_000);
        long[] late = costOfKeys();

        assertThat(late[0]).as("bytes in the spool").isPositive().isLessThan(early[0] * 3 / 2);
        assertThat(late[1]).as("bytes to a screen").isPositive().isLessThan(early[1] * 3 / 2);
        assertThat(taker.read(route).path("texts").get(0).path("text").asText()).hasSizeGreaterThan(36_500);
    }

    private void type(int characters) {
        for (int at = 0; at < characters; at += 50) {
            server.texts().accept(new TextEvent.Keys(session, "word ".repeat(10)));
        }
        server.texts().keep(new TextEvent.Keys(session, ".")).join();
    }

    /** The middle one of many, since a timer may add a line to the spool or the screen meanwhile. */
    private long[] costOfKeys() throws IOException {
        long[][] costs = new long[2][65];
        for (int key = 0; key < costs[0].length; key++) {
            String cursor = taker.read("/changes").path("cursor").asText();
            long before = Files.size(folder.resolve("data/spool"));
            server.texts().keep(new TextEvent.Keys(session, "x")).join();
            costs[0][key] = Files.size(folder.resolve("data/spool")) - before;
            costs[1][key] =
                    taker.get("/changes?partial=true&after=" + cursor).body().length();
        }
        return Stream.of(costs)
                .mapToLong(all -> LongStream.of(all).sorted().toArray()[all.length / 2])
                .toArray();
    }
}
