package org.ringback.core.model.conversation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TranscriptTest {
    private static final Instant NOW = Instant.parse("2026-03-01T12:00:00Z");
    private static final List<String> KEYS = List.of("a", " ", "ñ", "😀", "ש", "<", "\n", "\b", "\b");

    @Test
    void x2_keysReadAsOnTheCallersScreenHoweverTheyAreCutIntoEntries() {
        Random random = new Random(22);
        for (int run = 0; run < 200; run++) {
            Transcript transcript = Transcript.EMPTY;
            Deque<String> screen = new ArrayDeque<>();
            StringBuilder typed = new StringBuilder();
            for (int at = 0; at < 300; at++) {
                String key = KEYS.get(random.nextInt(KEYS.size()));
                transcript = transcript.addingKeys(NOW.plusSeconds(at), Carrier.RTT, key);
                typed.append(key);
                if (key.equals("\b")) {
                    screen.pollLast();
                } else {
                    screen.add(key);
                }
                if (random.nextInt(40) == 0) {
                    transcript = transcript.adding(TextEntry.of(NOW, Tty.Party.CENTRE, Carrier.RTT, "Go on."));
                }
            }
            assertThat(transcript.lines().stream()
                            .filter(line -> line.from() == Tty.Party.CALLER)
                            .map(Transcript.Line::text)
                            .collect(Collectors.joining()))
                    .isEqualTo(String.join("", screen));
            assertThat(transcript.entries().stream()
                            .filter(TextEntry::isCallers)
                            .map(TextEntry::text)
                            .collect(Collectors.joining()))
                    .isEqualTo(typed.toString());
        }
    }

    @Test
    void t3_aGoAheadIsSeenWhereverAnEntryEnds() {
        for (int length = 55; length < 135; length++) {
            Transcript transcript = Transcript.EMPTY;
            for (char key : ("X".repeat(length) + " G").toCharArray()) {
                transcript = transcript.addingKeys(NOW, Carrier.TTY, String.valueOf(key));
            }
            assertThat(transcript.isCentresTurn()).isFalse();
            assertThat(transcript.addingKeys(NOW, Carrier.TTY, "A").isCentresTurn())
                    .isTrue();
        }
    }
}
