package org.ringback.edge.asterisk;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.ringback.core.turn.Event;
import org.ringback.engine.Failure;

/** Reads a recorded AMI session through the same parser and translator as a live one. */
public final class AmiLog {
    private AmiLog() {}

    /** An event, and when Asterisk raised it. */
    public record Entry(Instant at, Event event) {}

    /** @throws Failure if the text holds no AMI event with a time */
    public static List<Entry> read(String text, AsteriskSettings.Dialplan dialplan) {
        List<List<String>> blocks = blocks(text);
        if (blocks.isEmpty()) {
            throw new Failure("it holds no AMI events (blocks that start with \"Event:\")");
        }
        List<Entry> entries = new ArrayList<>();
        List<Event> raised = new ArrayList<>();
        Translator translator = new Translator(dialplan, raised::add);
        Instant now = Instant.EPOCH;
        boolean timed = false;
        for (List<String> block : blocks) {
            AmiEvent event = new AmiEvent(block, now);
            timed |= event.timestamp() != null;
            now = event.time();
            translator.accept(event);
            if (event.name().equals("StatusComplete")) {
                translator.settle(List.of());
            }
            for (Event each : raised) {
                entries.add(new Entry(now, each));
            }
            raised.clear();
        }
        if (!timed) {
            throw new Failure("its events have no Timestamp; record it with timestampevents=yes in manager.conf");
        }
        return entries;
    }

    private static List<List<String>> blocks(String text) {
        List<List<String>> blocks = new ArrayList<>();
        List<String> block = new ArrayList<>();
        for (String line : text.lines().map(String::strip).toList()) {
            if (AmiEvent.beginsAt(line)) {
                block = new ArrayList<>();
                blocks.add(block);
            } else if (line.isEmpty()) {
                block = new ArrayList<>();
            }
            block.add(line);
        }
        return blocks;
    }
}
