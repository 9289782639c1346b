package org.ringback.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringback.http.access.Permission;

class EventLogTest {
    private final EventLog log = new EventLog();

    @Test
    void oldEventsAreLetGoAndOnlyAScreenThatMissedThemMustReset() {
        String before = log.lastId();
        EventLog.Logged event = log.add("call", "{}", Permission.WATCH);
        long keptUntil = event.atNanos() + EventLog.KEEP_FOR.toNanos();

        log.trim(keptUntil);
        assertThat(log.after(before)).contains(List.of(event));

        log.trim(keptUntil + 1);
        assertThat(log.at(log.placeOf(event.id()))).isEmpty();
        assertThat(log.after(before)).isEmpty();
        assertThat(log.after(event.id())).contains(List.of());
    }
}
