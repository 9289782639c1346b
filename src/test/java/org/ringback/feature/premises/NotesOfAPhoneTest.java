package org.ringback.feature.premises;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.turn.Effect;
import org.ringback.feature.history.OnHistory;
import org.ringback.lab.Folders;
import org.ringback.storage.sql.DatabaseSettings;

/** R1 and G4: a note that holds callbacks follows a phone that has called from its place. */
class NotesOfAPhoneTest extends OnHistory {
    @Override
    public DatabaseSettings database() {
        return DatabaseSettings.EMBEDDED;
    }

    private List<Ground> groundsElsewhere(Instant since, Instant now) {
        PhoneNumber phone = Story.number(Story.NUMBER);
        return store.archive()
                .checkHistory(new Effect.CheckHistory(
                        new CallId("next"),
                        1,
                        HistoryQuery.NOTHING.and(phone, "1 Other Rd"),
                        HistoryScope.of(Story.DEFAULTS, now),
                        new PhoneRisk.Query(List.of(phone), since)))
                .join()
                .phone()
                .grounds();
    }

    @Test
    void r1_itHoldsALaterCallFromElsewhereWhileBothTheCallAndTheNoteCount() {
        Records earlier = Story.waitingCase();
        Instant ended = earlier.calls().get(0).ending().at();
        store.journal().append(earlier);
        Path notes = Folders.write(
                folder.resolve("notes.csv"), "Address,Note,Do Not Call\n14 Elk St,Gate 12,\n14 Elk St,Refuge,Yes\n");
        store.notes().load(new NoteFile(notes, null, "Lee", NOON.atZone(ZoneOffset.UTC)));

        assertThat(groundsElsewhere(ended, NOON)).map(Ground::kind).containsExactly(Ground.Kind.NOTE);
        assertThat(groundsElsewhere(ended.plusMillis(1), NOON)).isEmpty();
        assertThat(groundsElsewhere(ended, NOON.plus(Duration.ofDays(4000)))).isEmpty();
    }
}
