package org.ringback.lab.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ringback.app.ApiClient;
import org.ringback.engine.Failure;
import org.ringback.lab.Wait;

/** Prints each decision on the visitor's calls as it is made. */
final class Narrator {
    private final ApiClient api;
    private final PrintWriter out;

    /** How many of each call's decisions have been printed. */
    private final Map<String, Integer> told = new HashMap<>();

    private String lastCall = "";

    /** Decisions made before now are not printed. */
    Narrator(ApiClient api, PrintWriter out) {
        this.api = api;
        this.out = out;
        calls().forEach(call ->
                told.put(call.path("id").asText(), call.path("timeline").size()));
    }

    static String line(JsonNode decision) {
        return "   " + decision.path("rule").asText() + "  "
                + decision.path("text").asText();
    }

    void follow() {
        while (!Thread.currentThread().isInterrupted()) {
            calls().forEach(this::tell);
            Wait.pause(Duration.ofSeconds(1));
        }
    }

    private List<JsonNode> calls() {
        try {
            return api.list("/calls?limit=20");
        } catch (Failure serverAway) {
            return List.of();
        }
    }

    private void tell(JsonNode call) {
        String id = call.path("id").asText();
        JsonNode timeline = call.path("timeline");
        for (int at = told.getOrDefault(id, 0); at < timeline.size(); at++) {
            if (!id.equals(lastCall)) {
                out.printf(
                        "%nThe call from %s%n",
                        call.at("/caller/callbackNumber").asText("an unknown number"));
                lastCall = id;
            }
            out.println(line(timeline.get(at)));
        }
        told.put(id, timeline.size());
    }
}
