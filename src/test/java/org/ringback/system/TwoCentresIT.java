package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.lab.phone.PhoneCall.State.ANSWERED;
import static org.ringback.system.OnLab.id;
import static org.ringback.system.OnLab.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.ringback.common.FileTree;
import org.ringback.common.Teardown;
import org.ringback.core.caller.Fix;
import org.ringback.core.model.callback.Callback;
import org.ringback.engine.Endpoint;
import org.ringback.lab.Folders;
import org.ringback.lab.Lab;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.PhoneCall;

/** Two whole labs. The town's Asterisk has trunks to the county's front door, and straight to the county's Asterisk. */
class TwoCentresIT {
    private static final String COUNTY = "7195550191";
    private static final String INTERPRETER = "7195550190";
    private static final String CENTRES_OWN = "7195550199";
    private static final Map<String, String> TO_COUNTY = Map.of("name", "County");
    private static final Teardown TEARDOWN = new Teardown();
    private static final AtomicInteger LINES = new AtomicInteger();

    private static Lab townLab;
    private static Lab countyLab;
    private static Parties town;
    private static Parties county;

    private final Subscriber who = town.enrol(Subscriber.line(
            "30355501%02d".formatted(LINES.incrementAndGet()), "RESD", "DOE, R", "1" + LINES.get(), "ELK ST"));

    @BeforeAll
    static void start() {
        Path folder = Path.of("target/lab" + System.getProperty("fork", "") + "-TwoCentresIT");
        FileTree.delete(folder);
        townLab = TEARDOWN.add(new Lab(folder.resolve("town"), System.err::println));
        countyLab = TEARDOWN.add(new Lab(folder.resolve("county"), System.err::println));
        String url = "http://" + townLab.wiring().api();
        edit(townLab.server().config(), text -> text + "transfer: {url: '" + url + "'}\n");
        edit(
                countyLab.server().config(),
                text -> text.replace("fetchFrom: [", "fetchFrom: [" + url + ", ")
                        .replace("peers: [", "peers: [127.0.0.1, "));
        edit(
                folder.resolve("town/asterisk/etc/site/pjsip.conf"),
                text -> text
                        + trunk("door", countyLab.wiring().frontDoor())
                        + trunk("direct", countyLab.wiring().asterisk()));
        CompletableFuture<Void> other = CompletableFuture.runAsync(countyLab::start);
        townLab.start();
        other.join();
        town = TEARDOWN.add(new Parties(townLab));
        county = TEARDOWN.add(new Parties(countyLab));
        town.api().post("/policy", Map.of("yaml", """
                directory:
                  - {name: County, kind: centre, number: "%s"}
                  - {name: Language line, kind: interpreter, number: "%s"}
                """.formatted(COUNTY, INTERPRETER)));
        patiently()
                .until(() -> townLab.asterisk().console("dialplan show globals").contains(COUNTY));
    }

    private static void edit(Path file, UnaryOperator<String> change) {
        Folders.write(file, change.apply(Folders.read(file)));
    }

    private static String trunk(String name, Endpoint to) {
        return "\n[%1$s](ringback-trunk,here)\naors = %1$s\n[%1$s]\ntype = aor\ncontact = sip:%2$s\n"
                .formatted(name, to);
    }

    private static void goOutBy(String trunk) {
        townLab.asterisk().console("dialplan set global CALLBACK_TRUNK " + trunk);
    }

    @AfterAll
    static void stop() {
        TEARDOWN.close();
    }

    @AfterEach
    void leaveThemQuiet() {
        patiently().until(() -> quieten(town, townLab) & quieten(county, countyLab));
        for (Lab lab : List.of(townLab, countyLab)) {
            assertThat(Folders.read(lab.server().log())).doesNotContain("/transfers/", "A bug was met");
        }
    }

    private static boolean quieten(Parties centre, Lab lab) {
        centre.hangUpAll();
        boolean over = centre.api().list("/calls").stream().allMatch(call -> call.has("endedAt"));
        List<JsonNode> open = centre.api().list("/incidents").stream()
                .filter(it -> it.path("status").asText().equals("OPEN"))
                .toList();
        open.forEach(it -> centre.api().post("/incidents/" + id(it) + "/close", Map.of("reason", "The test is over")));
        return over
                && open.isEmpty()
                && lab.asterisk().console("core show channels concise").isBlank();
    }

    private String answeredCall() {
        return id(town.call(
                who.key(),
                "the answer",
                it -> it.has("answeredAt") && it.at("/caller").has("street")));
    }

    @Test
    void a4_theCountyGetsTheNumberPlaceAndIncidentAndThenACorrectionAndARisk() {
        goOutBy("door");
        Parties.Conversation talk = town.connect(who.key());
        String call = answeredCall();
        String incident = id(town.api()
                .post(
                        "/incidents",
                        Map.of("callId", call, "typeCode", "MED", "text", "Fell off a <b>ladder</b> & bleeds")));
        town.api().post("/calls/" + call + "/transfer", TO_COUNTY);

        PhoneCall taker = county.emergencyRing();
        assertThat(taker.header("From")).contains(who.key());
        JsonNode got = county.call(
                who.key(), "the data", it -> it.at("/transferredFrom").has("incidentText"));
        assertThat(got.at("/transferredFrom/centre").asText()).isEqualTo("Pine Hollow 911");
        assertThat(got.at("/transferredFrom/incidentType").asText()).startsWith("MED");
        assertThat(got.at("/transferredFrom/incidentText").asText()).contains("Fell off a <b>ladder</b> & bleeds");
        assertThat(got.at("/caller/houseNumber").asText()).isEqualTo(who.house());
        assertThat(got.at("/caller/source").asText()).isEqualTo("WIRELINE");
        assertThat(got.at("/caller/name").asText()).isEqualTo("DOE, R");
        assertThat(got.at("/risk/atRisk").asBoolean()).isFalse();
        taker.answer();
        town.call(
                who.key(),
                "the county to join",
                it -> it.at("/referrals/0/state").asText().equals("JOINED"));

        town.api().post("/incidents/" + incident + "/amend", Map.of("address", "9 Fir Ct, Pine Hollow"));
        county.api().post("/calls/" + id(got) + "/rebid", Map.of());
        county.call(
                who.key(),
                "the correction",
                it -> it.at("/caller/street").asText().equals("Fir Ct"));

        town.api().post("/calls/" + call + "/marks", Map.of("mark", "UNSAFE_TO_SPEAK"));
        talk.caller().hangUp();
        talk.taker().hangUp();
        county.call(who.key(), "the risk", it -> it.at("/risk/atRisk").asBoolean());
        county.callback(who.key(), Callback.State.HELD);
        assertThat(county.dialled(who.key())).isEmpty();
        assertThat(town.api().get("/audit?limit=200").toString())
                .contains("transfers.eido.read", "transfers.location.read");
    }

    @Test
    void o8_aBlindTransferOnADirectTrunkBringsAMobilesOwnNumberAndPositionAndIsRungBackThere() {
        goOutBy("direct");
        town.enrol(Subscriber.mobile("7195110150", who.key(), "WPH2", new Fix(38.9, -104.7, 350.0, 90)));
        Parties.Conversation talk = town.connect("7195110150");
        answeredCall();
        talk.taker().transfer(COUNTY);

        county.emergencyRing();
        JsonNode got = county.call(
                who.key(), "the position", it -> it.at("/caller/positionIsOwn").asBoolean());
        assertThat(got.at("/caller/latitude").asDouble()).isEqualTo(38.9);
        assertThat(got.at("/caller/callbackNumber").asText()).isEqualTo(who.key());
        assertThat(got.at("/caller").has("street")).as("the tower's address").isFalse();
        assertThat(got.at("/transferredFrom").has("incidentType")).isFalse();
        talk.caller().hangUp();
        county.callbackRing(who.key());
    }

    @Test
    void r1_anAttendedTransferWarnsOfHistoryAndTellsNothingOfIt() {
        goOutBy("direct");
        Parties.Conversation talk = atPositionOne(town.withHistory(who));
        town.call(who.key(), "the history", it -> it.at("/risk/atRisk").asBoolean());
        talk.taker().hold(true);
        PhoneCall consultation = town.dialFrom(1, COUNTY);
        county.emergencyRing().answer();
        talk.taker().transfer(consultation.await(ANSWERED));

        JsonNode got = county.call(
                who.key(), "the warning", it -> it.at("/risk/atRisk").asBoolean());
        assertThat(got.at("/history/status").asText()).isNotEqualTo("FOUND");
        talk.caller().hangUp();
        county.callback(who.key(), Callback.State.HELD);
    }

    private Parties.Conversation atPositionOne(Subscriber caller) {
        PhoneCall leg = town.dial(caller.key());
        boolean ringsThere = town.positions().get(0).live().contains(town.emergencyRing());
        return ringsThere
                ? town.answer(leg)
                : new Parties.Conversation(leg, town.dialFrom(1, "**").await(ANSWERED));
    }

    @Test
    void a4_onlyACentreIsSentAnythingAndItsSecretOutlastsARestart() {
        goOutBy("carrier-out");
        Parties.Conversation talk = atPositionOne(who);
        String call = answeredCall();
        town.api().post("/calls/" + call + "/conference", Map.of("name", "Language line"));
        assertGetsNothing(town.ringingAt(INTERPRETER));
        town.call(
                who.key(),
                "the refusal",
                it -> it.at("/referrals/0/state").asText().equals("FAILED"));
        town.dialFrom(1, "7195550177");
        assertGetsNothing(town.ringingAt("7195550177"));

        town.api().post("/calls/" + call + "/conference", TO_COUNTY);
        PhoneCall other = town.ringingAt(COUNTY);
        other.answer();
        assertThat(other.header("From")).contains(who.key());
        assertThat(other.header("P-Asserted-Identity")).contains("<tel:+1" + who.key() + ">");
        assertThat(other.header("Call-Info")).contains(";purpose=emergency-eido");
        String eido = address(other.header("Call-Info"));
        String location = address(other.header("Geolocation"));
        assertThat(fetch(location).body()).contains("<locationResponse", "<HNO>" + who.house() + "</HNO>");
        HttpResponse<String> wrong = fetch(eido.replace("/eido", "0/eido"));
        assertThat(wrong.statusCode()).isEqualTo(404);
        assertThat(wrong.body()).doesNotContain(who.key());

        townLab.server().kill();
        townLab.server().start();
        patiently().until(town.api()::isHealthy);
        assertThat(fetch(eido).body()).contains("tel:+1" + who.key());
        talk.caller().hangUp();
    }

    @Test
    void a4_aCallbackIsTransferredWithItsDataWhichIsNotServedWithoutLimit() {
        goOutBy("carrier-out");
        town.abandon(who.key());
        Parties.Conversation talk = town.takeCallback(who.key());
        talk.caller().answer();
        patiently()
                .until(() -> town.callback(who.key(), Callback.State.DIALLING).has("result"));
        talk.taker().transfer(COUNTY);

        PhoneCall other = town.ringingAt(COUNTY);
        assertThat(other.header("From")).contains(who.key());
        String eido = address(other.header("Call-Info"));
        assertThat(fetch(eido).body()).contains("9-1-1 hang-up");
        HttpClient http = HttpClient.newHttpClient();
        HttpRequest request = HttpRequest.newBuilder(URI.create(eido)).build();
        patiently()
                .until(() -> Stream.generate(() -> http.sendAsync(request, HttpResponse.BodyHandlers.discarding()))
                        .limit(50)
                        .toList()
                        .stream()
                        .anyMatch(answer -> answer.join().statusCode() == 429));
        talk.caller().hangUp();
    }

    private static String address(String header) {
        return header.replaceAll("(?s).*<(.*)>.*", "$1");
    }

    private static void assertGetsNothing(PhoneCall leg) {
        assertThat(leg.header("From")).contains(CENTRES_OWN);
        assertThat(Stream.of("P-Asserted-Identity", "Call-Info", "Geolocation", "Ringback-Transfer")
                        .map(leg::header))
                .allMatch(String::isEmpty);
        leg.refuse(486);
    }

    private static HttpResponse<String> fetch(String address) {
        return town.api().send(HttpRequest.newBuilder(URI.create(address)).build());
    }

    @Test
    void c3_withNoAddressToFetchFromTheNumberGoesAndTheCountyHoldsItsCallbackEvenIfItWasDown() {
        goOutBy("direct");
        String globals = townLab.asterisk().console("dialplan show globals");
        townLab.asterisk().console("dialplan set global RINGBACK_DATA_URL \"\"");
        Parties.Conversation talk = town.connect(who.key());
        answeredCall();
        countyLab.server().kill();
        talk.taker().transfer(COUNTY);
        assertThat(county.emergencyRing().header("From")).contains(who.key());
        talk.caller().hangUp();
        patiently()
                .until(() -> countyLab
                        .asterisk()
                        .console("core show channels concise")
                        .isBlank());
        townLab.asterisk()
                .console("dialplan set global RINGBACK_DATA_URL "
                        + globals.replaceAll("(?s).*RINGBACK_DATA_URL=(\\S+).*", "$1"));
        countyLab.server().start();
        patiently().until(county.api()::isHealthy);

        assertThat(county.callback(who.key(), Callback.State.HELD).toString()).contains("transferred the call");
    }
}
