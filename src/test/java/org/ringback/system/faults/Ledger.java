package org.ringback.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.ringback.app.ApiClient;
import org.ringback.lab.cad.CadBoard;

/** Counts Ringback's records against Asterisk's own call log, which it reads by no code of Ringback's. */
final class Ledger {
    private static final int TYPE = 0;
    private static final int LEG = 2;
    private static final int LINKED = 3;
    private static final int CHANNEL = 4;

    private final List<CSVRecord> starts;

    Ledger(Path log) throws IOException {
        starts = CSVFormat.DEFAULT.parse(new StringReader(Files.readString(log))).stream()
                .filter(row ->
                        row.get(TYPE).equals("CHAN_START") && row.get(CHANNEL).matches("PJSIP/(carrier|front-door)-.*"))
                .toList();
    }

    void check(ApiClient api, CadBoard cad) {
        List<JsonNode> calls = api.list("/calls?limit=1000");
        List<JsonNode> incidents = api.list("/incidents?limit=1000");
        List<JsonNode> callbacks = api.list("/callbacks?limit=1000");
        assertThat(texts(calls, "id"))
                .as("no call is lost")
                .containsExactlyInAnyOrderElementsOf(starts.stream()
                        .filter(row -> row.get(LEG).equals(row.get(LINKED)))
                        .map(row -> row.get(LEG))
                        .toList());
        assertThat(incidents.stream()
                        .flatMap(it -> it.path("callIds").valueStream())
                        .map(JsonNode::asText))
                .as("each incomplete call has one incident")
                .containsExactlyInAnyOrderElementsOf(texts(calls, "id"));
        assertThat(texts(callbacks, "callId"))
                .as("each has one callback")
                .containsExactlyInAnyOrderElementsOf(texts(calls, "id"));
        assertThat(starts.stream()
                        .filter(row -> !row.get(LEG).equals(row.get(LINKED)))
                        .map(row -> row.get(LINKED).replaceFirst("_\\d+$", "")))
                .as("each attempt is dialled once")
                .containsExactlyInAnyOrderElementsOf(texts(
                        callbacks.stream().filter(it -> it.has("dialledAt")).toList(), "id"));
        assertThat(cad.summary().incidents())
                .as("the CAD has each incident once")
                .extracting(CadBoard.Line::id)
                .containsExactlyInAnyOrderElementsOf(texts(incidents, "id"));
    }

    private static List<String> texts(List<JsonNode> records, String field) {
        return records.stream().map(record -> record.path(field).asText()).toList();
    }
}
