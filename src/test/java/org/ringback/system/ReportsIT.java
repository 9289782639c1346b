package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.policy.LineKind;
import org.ringback.lab.Folders;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.PhoneCall;

/** Reports on real calls, against what Asterisk itself wrote down. */
class ReportsIT extends OnLab {
    /** A call as CEL has it, in milliseconds. */
    private record Logged(String id, boolean answered, long waitMillis, long talkMillis) {}

    @Test
    void a2_aReportAgreesWithAsterisksOwnCallLog() throws IOException {
        Instant from = Instant.now();
        double offeredBefore = metric("ringback_target_offered_total{within=\"10\"}");
        Subscriber first = home();
        Subscriber second = home();
        Subscriber kept = home();
        Subscriber lost = home();
        Parties.Conversation one = parties.connect(first.key());
        speak(first, one.caller());
        Parties.Conversation two = parties.connect(second.key());
        speak(second, two.caller());

        PhoneCall waiting = parties.queue(kept.key());
        PhoneCall leaving = parties.queue(lost.key());
        patiently()
                .until(() -> board().path("waiting").asInt() == 2
                        && board().path("longestWaitSeconds").asInt() >= 3);
        assertThat(board().at("/positions/onEmergency").asInt()).isEqualTo(2);
        leaving.hangUp();
        patiently().until(() -> board().path("longestWaitSeconds").asInt() >= 11);
        assertThat(board().at("/callbacks/outstanding").asInt()).isEqualTo(1);
        one.taker().hangUp();
        Parties.Conversation three = parties.answer(waiting);
        speak(kept, three.caller());
        three.taker().release();
        two.taker().hangUp();
        parties.takeCallback(lost.number()).caller().refuse(486);
        parties.callback(lost.key(), Callback.State.DONE);
        patiently().until(() -> channels().isEmpty() && callLog(from).size() == 4);

        List<Logged> cel = callLog(from);
        JsonNode report = api.get("/reports/answer-times?from=" + from);
        Map<String, JsonNode> listed =
                api.list("/reports/calls?from=" + from).stream().collect(Collectors.toMap(OnLab::id, call -> call));
        long inTime = cel.stream()
                .filter(call -> call.answered() && call.waitMillis() <= 10_000)
                .count();
        assertThat(report.path("offered").asInt()).isEqualTo(cel.size());
        assertThat(report.path("answered").asLong())
                .isEqualTo(cel.stream().filter(Logged::answered).count())
                .isEqualTo(3);
        assertThat(report.at("/targets/0/inTime").asLong()).isEqualTo(inTime).isEqualTo(2);
        assertThat(cel).allSatisfy(call -> {
            assertThat(listed.get(call.id()).path("waitMillis").asLong()).isCloseTo(call.waitMillis(), within(100L));
            assertThat(listed.get(call.id()).path("talkMillis").asLong()).isCloseTo(call.talkMillis(), within(250L));
        });
        assertThat(api.list("/reports/calls?show=missed&from=" + from))
                .hasSize(2)
                .allMatch(call -> call.at("/floor/onEmergency").asInt() == 2);
        assertThat(report.path("unseen")).isEmpty();
        assertThat(report.at("/callbackResults/0/result").asText()).isEqualTo("BUSY");
        assertThat(report.at("/callbackDelays/medianSeconds").asInt()).isGreaterThan(5);
        assertThat(metric("ringback_target_offered_total{within=\"10\"}") - offeredBefore)
                .isEqualTo(4);
    }

    @Test
    void a3_aCallOnAnotherLineShowsByLineAndCountsInNoTarget() {
        Instant from = Instant.now();
        PhoneCall caller = parties.dial(home().key(), LineKind.NON_EMERGENCY);
        patiently().until(() -> board().path("waitingOnOtherLines").asInt() == 1);
        assertThat(board().path("waiting").asInt()).isZero();
        caller.hangUp();

        patiently().untilAsserted(() -> {
            JsonNode report = api.get("/reports/answer-times?from=" + from);
            assertThat(report.path("byLine"))
                    .map(line -> line.path("key").asText() + " " + line.path("abandoned"))
                    .containsExactly("NON_EMERGENCY 1");
            assertThat(report.path("offered").asInt()).isZero();
        });
    }

    @Test
    void theTimeThatTheServerWasDownIsMarked() {
        Instant from = Instant.now();
        api.get("/reports/answer-times");
        lab.server().kill();
        Instant down = Instant.now();
        lab.server().start();
        patiently()
                .ignoreExceptions()
                .until(() -> api.isHealthy() && board().path("inSight").asBoolean());
        Instant up = Instant.now();

        JsonNode unseen = api.get("/reports/answer-times?from=" + from).path("unseen");

        assertThat(unseen).hasSize(1);
        assertThat(Instant.parse(unseen.at("/0/from").asText())).isBetween(from.minusMillis(1), down);
        assertThat(Instant.parse(unseen.at("/0/until").asText())).isBetween(down, up);
    }

    private static JsonNode board() {
        return api.get("/wallboard");
    }

    private static double metric(String series) {
        return api.send(api.request("/metrics").build())
                .body()
                .lines()
                .filter(line -> line.startsWith(series))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElseThrow();
    }

    /** The calls that came in since a time and have ended, read with none of Ringback's own code. */
    private static List<Logged> callLog(Instant since) throws IOException {
        List<CSVRecord> rows = CSVFormat.RFC4180
                .parse(new StringReader(Folders.read(lab.asterisk().callLog())))
                .getRecords();
        Map<String, Long> times = new HashMap<>();
        rows.forEach(row -> times.putIfAbsent(
                row.get(0) + row.get(2),
                new BigDecimal(row.get(1)).movePointRight(3).longValue()));
        return rows.stream()
                .filter(row -> row.get(0).equals("CHAN_START")
                        && row.get(5).equals("ringback-emergency")
                        && row.get(2).equals(row.get(3)))
                .map(row -> row.get(2))
                .filter(id -> times.get("CHAN_START" + id) >= since.toEpochMilli() && times.containsKey("HANGUP" + id))
                .map(id -> {
                    long end = times.get("HANGUP" + id);
                    long waited = times.getOrDefault("BRIDGE_ENTER" + id, end);
                    return new Logged(
                            id,
                            times.containsKey("BRIDGE_ENTER" + id),
                            waited - times.get("CHAN_START" + id),
                            end - waited);
                })
                .toList();
    }
}
