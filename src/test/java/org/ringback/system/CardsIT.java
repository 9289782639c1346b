package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;

/** The cards and the review, on a real call. */
class CardsIT extends OnLab {
    @Test
    void answersOnARealCallCodeItAndASupervisorReviewsIt() {
        Subscriber who = home();
        Parties.Conversation talk = parties.connect(who.key());
        speak(who, talk.caller());
        String callId = id(parties.call(
                who.key(), "history", it -> it.at("/history/checked").asBoolean()));
        String call = "/calls/" + callId;
        api.post(call + "/card", Map.of("card", "safe"));
        api.post(call + "/card/answers", Map.of("question", "domestic", "choice", "YES"));
        api.post(call + "/card/answers", Map.of("question", "suspect", "text", "Quill Varga"));
        api.post(call + "/card/answers", Map.of("question", "wordsOnly", "choice", "YES"));
        patiently().until(() -> parties.incident(who.key()).path("priority").asInt() == 3);

        JsonNode cards = api.post(
                call + "/card/answers", Map.of("question", "strangulationSigns", "choice", "YES", "text", "hoarse"));
        assertThat(cards.path("cards")).map(OnLab::id).containsExactly("safe", "strangulation");
        JsonNode incident = parties.incident(who.key());
        assertThat(incident.path("typeCode").asText() + " " + incident.path("priority"))
                .isEqualTo("DOM 2");
        assertThat(incident.path("text").asText()).startsWith("SIGNS OF STRANGULATION");
        assertThat(api.get("/incidents/" + id(incident) + "/card").toString()).contains("hoarse");
        assertThat(api.list("/history/search?name=varga")).map(OnLab::id).containsExactly(id(incident));

        assertThat(api.list("/reviews/sample?each=99"))
                .map(it -> it.path("callId").asText())
                .contains(callId);
        assertThatThrownBy(() -> api.post(call + "/review", Map.of("grades", Map.of("rapport", "MET"))))
                .hasMessageContaining("no item");
        api.post(call + "/review", Map.of("grades", Map.of("RECEIVING.rapport", "NOT_MET"), "comment", "Slow down."));
        api.post(call + "/review", Map.of("comments", Map.of("RECEIVING.rapport", "Spoke over the caller.")));
        assertThat(api.get(call + "/review").toString()).contains("Slow down.", "Spoke over the caller.");
        assertThat(api.list("/reviews/summary"))
                .anyMatch(it -> it.at("/mostMissed/0/text").asText().startsWith("Built trust"));
    }
}
