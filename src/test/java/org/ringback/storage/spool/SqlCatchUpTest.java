package org.ringback.storage.spool;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.incident.Incident;
import org.ringback.storage.OnStore;

class SqlCatchUpTest {
    /** History checks wait only for the first part, and the database may have lost its last writes. */
    @Test
    void r3_afterASurgeWhatPutsACallerAtRiskGoesToSqlFirst() {
        Story story =
                new Story().bothBusy().answered().mark(Mark.UNSAFE_TO_SPEAK).callerLeaves();
        Call marked = story.call();
        Incident domestic = story.rings("7195550102")
                .answeredAt("2")
                .speaks()
                .takerOpens("DOM")
                .incident();
        Incident plain = story.abandoned("7195550103").incident();
        for (int each = 0; each < 1000; each++) {
            story.stored.put(OnStore.call("surge-" + each, OnStore.NOON, "7195550104"));
        }
        Set<String> all = Stream.of(story.stored.calls, story.stored.incidents, story.stored.callbacks)
                .flatMap(records -> records.keySet().stream())
                .map(Object::toString)
                .collect(Collectors.toSet());

        Records first = new SqlCatchUp(new SpoolContents(story.stored.records(), all, 1, 0, true), false).first();

        assertThat(first.incidents()).contains(domestic).doesNotContain(plain);
        assertThat(first.calls()).contains(marked).hasSizeLessThan(5);
    }
}
