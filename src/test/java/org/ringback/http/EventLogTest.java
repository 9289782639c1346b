package org.ringback.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ringback.core.model.GrowingLists;
import org.ringback.http.EventStream.RecordEvent;
import org.ringback.http.access.Permission;

class EventLogTest {
    private final EventLog log = new EventLog();

    @Test
    void oldEventsAreLetGoAndOnlyAScreenThatMissedThemMustReset() {
        String before = log.lastId();
        EventLog.Logged event = log.add(event("call-1", GrowingLists.Kept.NOTHING), Permission.WATCH);
        long keptUntil = event.atNanos() + EventLog.KEEP_FOR.toNanos();

        log.trim(keptUntil);
        assertThat(log.after(before)).contains(List.of(event));

        log.trim(keptUntil + 1);
        assertThat(log.at(event.place())).isEmpty();
        assertThat(log.after(before)).isEmpty();
        assertThat(log.after(log.idOf(event.place()))).contains(List.of());
    }

    @Test
    void aReaderWhoIsFarBehindSkipsToTheLatestStateOfALongRecordAndMissesNothingElse() {
        GrowingLists.Kept some = new GrowingLists.Kept(Map.of("trail", 200));
        List<EventLog.Logged> events = Stream.of(
                        event("short", GrowingLists.Kept.NOTHING),
                        event("long", some),
                        event("short", GrowingLists.Kept.NOTHING),
                        event("long", some))
                .map(event -> log.add(event, Permission.WATCH))
                .toList();
        long now = events.get(0).atNanos();

        assertThat(events).noneMatch(event -> log.isOutdated(event, now));
        assertThat(events)
                .filteredOn(event ->
                        log.isOutdated(event, now + Duration.ofMinutes(1).toNanos()))
                .containsExactly(events.get(1));
    }

    private static RecordEvent event(String id, GrowingLists.Kept kept) {
        return new RecordEvent("call", id, 100, leftOut -> Map.of("id", id), kept);
    }
}
