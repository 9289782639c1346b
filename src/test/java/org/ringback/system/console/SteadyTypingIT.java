package org.ringback.system.console;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;

/**
 * A call taker types without looking, while calls arrive and end, cards change and the server restarts. Each sentence
 * must end up whole on the call that it was meant for, and on no other. {@code -Dseed=N} plays another shift.
 */
class SteadyTypingIT extends OnConsole {
    private static final long SEED = Long.getLong("seed", 1);
    private static final int CALLS = 3;
    private static final int SENTENCES_A_CALL = 4;

    /** Several begin with a letter that answers a question. */
    private static final List<String> WORDS =
            List.of("young", "no", "under", "you", "knife", "212", "upstairs", "yard", "nobody", "van", "3rd");

    private enum Upset {
        ANOTHER_CALLER_GIVES_UP,
        HISTORY_IS_FOUND,
        MARKED_UNSAFE,
        SUSPECT_ON_LINE,
        CUT_OFF,
        SERVER_DIES
    }

    private final Random random = new Random(SEED);
    private final Map<String, List<String>> typed = new LinkedHashMap<>();
    private final Deque<Upset> upsets = new ArrayDeque<>();
    private boolean serverIsDown;

    @Test
    void everyCharacterIsOnTheCallThatItWasMeantFor() {
        api.post("/positions/2/not-ready", Map.of("reason", "Break"));
        try {
            IntStream.range(0, CALLS).forEach(each -> takeACall());
        } finally {
            restartIfDown();
            api.post("/positions/2/ready", Map.of());
        }

        typed.forEach((call, own) -> Browser.eventually(() -> {
            List<String> found = typed.values().stream()
                    .flatMap(List::stream)
                    .filter(record(call)::contains)
                    .toList();
            assertThat(found).as("seed " + SEED).isEqualTo(own);
        }));
        Browser.eventually(() -> assertThat(browser.text(".notice")).isEmpty());
    }

    private static String record(String call) {
        JsonNode found = api.get(call);
        return wording(found)
                + wording(api.get("/incidents/" + found.path("incidentId").asText()));
    }

    private void takeACall() {
        Subscriber who = home();
        Parties.Conversation talk = answerHere(who);
        String call = "/calls/" + id(parties.call(who.key(), "the call", any -> true));
        api.post(call + "/952", Map.of());
        Browser.eventually(() -> assertThat(browser.text(".own-call.in-ear, .pop:has(.tag.good)"))
                .contains(shown(who)));
        typed.put(call, new ArrayList<>());
        for (int sentence = 0; sentence < SENTENCES_A_CALL; sentence++) {
            String text = sentence();
            typed.get(call).add(text);
            startSentence();
            int cut = 1 + random.nextInt(text.length() - 1);
            browser.type(text.substring(0, cut));
            upset(who, call, talk);
            browser.type(text.substring(cut), Keys.ENTER);
        }
        restartIfDown();
        talk.taker().release();
        // Callbacks have rung here meanwhile. The next caller needs the phone.
        patiently().until(() -> api.get(call).has("endedAt"));
        api.list("/incidents?status=OPEN")
                .forEach(it -> api.post("/incidents/" + id(it) + "/close", Map.of("reason", "Dealt with")));
    }

    /** In the incident's note, or on the card's next question, which is first answered if it asks yes or no. */
    private void startSentence() {
        if (random.nextInt(3) == 0) {
            browser.typeAfterAlt('i');
        } else {
            browser.typeAfterAlt('c');
            browser.has(".question:focus-within");
            if (!browser.driver.findElements(By.cssSelector(".question:focus")).isEmpty()) {
                browser.type("y");
            }
        }
    }

    private String sentence() {
        return random.ints(3, 0, WORDS.size())
                .mapToObj(WORDS::get)
                .collect(joining(" ", "", " #" + random.nextInt(100_000) + "."));
    }

    /** Each comes once before any comes again. The typist does not wait for the screen to show it. */
    private void upset(Subscriber who, String call, Parties.Conversation talk) {
        restartIfDown();
        if (upsets.isEmpty()) {
            List<Upset> round = new ArrayList<>(List.of(Upset.values()));
            Collections.shuffle(round, random);
            upsets.addAll(round);
        }
        switch (upsets.remove()) {
            case ANOTHER_CALLER_GIVES_UP -> parties.queue(home().key()).hangUp();
            case HISTORY_IS_FOUND -> parties.withHistory(who);
            case MARKED_UNSAFE -> api.post(call + "/marks", Map.of("mark", "UNSAFE_TO_SPEAK"));
            case SUSPECT_ON_LINE -> api.post(call + "/marks", Map.of("mark", "SUSPECT_ON_LINE"));
            case CUT_OFF -> talk.caller().hangUp();
            case SERVER_DIES -> {
                lab.server().kill();
                serverIsDown = true;
            }
        }
    }

    private void restartIfDown() {
        if (serverIsDown) {
            browser.shows(".notice", "Not sent yet");
            assertThat(browser.text(".card h2")).as("the card, in an outage").isNotIn("", "Card");
            lab.server().start().awaitReady(api::isHealthy);
            serverIsDown = false;
        }
    }
}
