package org.ringback.edge.asterisk;

import java.net.InetAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.asteriskjava.manager.event.DisconnectEvent;
import org.asteriskjava.manager.event.ManagerEvent;
import org.asteriskjava.manager.event.StatusCompleteEvent;
import org.asteriskjava.manager.internal.ManagerConnectionImpl;
import org.asteriskjava.manager.internal.ManagerReaderImpl;
import org.asteriskjava.util.SocketConnectionFacade;
import org.jspecify.annotations.Nullable;
import org.ringback.core.centre.Event;
import org.ringback.engine.Failure;

/** Reads a recorded AMI session through the same parser and translator as a live one. */
public final class AmiLog {
    /** The library drops events once 20,000 are waiting, so it is given fewer at a time. */
    private static final int BATCH = 5_000;

    private static final Pattern TIMESTAMP = Pattern.compile("(?i)Timestamp:\\s*\\d{1,11}(\\.\\d+)?");

    private AmiLog() {}

    /** An event, and when Asterisk raised it. */
    public record Entry(Instant at, Event event) {}

    /** @throws Failure if the text holds no AMI event with a time */
    public static List<Entry> read(String text, AsteriskSettings.Dialplan dialplan) {
        List<List<String>> blocks = blocks(text);
        if (blocks.isEmpty()) {
            throw new Failure("it holds no AMI events (blocks that start with \"Event:\")");
        }
        if (blocks.stream().noneMatch(AmiLog::isTimed)) {
            throw new Failure("its events have no Timestamp; record it with timestampevents=yes in manager.conf");
        }
        List<Entry> entries = new ArrayList<>();
        List<Event> raised = new ArrayList<>();
        Translator translator = new Translator(dialplan, raised::add);
        Instant now = Instant.EPOCH;
        for (ManagerEvent event : parse(blocks)) {
            // Only the replies to Status and QueueStatus have no time of their own.
            now = event.getTimestamp() == null ? now : Translator.timeOf(event);
            event.setDateReceived(Date.from(now));
            translator.accept(event);
            if (event instanceof StatusCompleteEvent) {
                translator.settle(List.of());
            }
            for (Event each : raised) {
                entries.add(new Entry(now, each));
            }
            raised.clear();
        }
        return entries;
    }

    private static boolean isTimed(List<String> block) {
        return block.stream().anyMatch(line -> TIMESTAMP.matcher(line).matches());
    }

    private static List<List<String>> blocks(String text) {
        List<List<String>> blocks = new ArrayList<>();
        List<String> block = new ArrayList<>();
        for (String line : text.lines().map(String::strip).toList()) {
            if (line.regionMatches(true, 0, "Event:", 0, 6)) {
                block = new ArrayList<>();
                blocks.add(block);
            } else if (line.isEmpty()) {
                block = new ArrayList<>();
            }
            block.add(line);
        }
        return blocks;
    }

    private static List<ManagerEvent> parse(List<List<String>> blocks) {
        List<ManagerEvent> events = Collections.synchronizedList(new ArrayList<>());
        ManagerConnectionImpl sink = new ManagerConnectionImpl() {
            @Override
            public void dispatchEvent(ManagerEvent event, @Nullable Integer requiredHandlingTime) {
                if (!(event instanceof DisconnectEvent)) {
                    events.add(event);
                }
            }
        };
        ManagerReaderImpl reader = new ManagerReaderImpl(sink, sink);
        for (int from = 0; from < blocks.size(); from += BATCH) {
            reader.setSocket(new Lines(blocks.subList(from, Math.min(blocks.size(), from + BATCH)).stream()
                    .flatMap(block -> Stream.concat(block.stream(), Stream.of("")))
                    .iterator()));
            reader.run();
        }
        return events;
    }

    /** Lines, in the shape of the socket that the library reads. */
    private record Lines(Iterator<String> lines) implements SocketConnectionFacade {
        @Override
        public @Nullable String readLine() {
            return lines.hasNext() ? lines.next() : null;
        }

        @Override
        public void write(String text) {
            throw new UnsupportedOperationException("A log takes no actions");
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}

        @Override
        public boolean isConnected() {
            return lines.hasNext();
        }

        @Override
        public InetAddress getLocalAddress() {
            return InetAddress.getLoopbackAddress();
        }

        @Override
        public int getLocalPort() {
            return 0;
        }

        @Override
        public InetAddress getRemoteAddress() {
            return InetAddress.getLoopbackAddress();
        }

        @Override
        public int getRemotePort() {
            return 0;
        }
    }
}
