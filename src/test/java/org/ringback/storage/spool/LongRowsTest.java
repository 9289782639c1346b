package org.ringback.storage.spool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.tty.TtyEvent;

class LongRowsTest {
    private final LongRows rows = new LongRows();
    private final Story story = new Story()
            .file(Story.NUMBER, Story.mobile("WPH2", Story.NUMBER, 10))
            .answered()
            .after(9);

    private Records rowsWrittenFor(Records changed) {
        RecordSet written = new RecordSet();
        rows.write(changed, (whole, indexed) -> written.put(whole));
        return written.records();
    }

    private Records rebid(int times) {
        return new Records(List.of(story.movesAndIsRebid(times).call()), List.of(), List.of());
    }

    private Records typed() {
        return new Records(
                List.of(story.happens(new TtyEvent.Typed(story.id, "A")).call()), List.of(), List.of());
    }

    @Test
    void aShortCallIsWrittenEachTimeAndALongOneWhenItIsWanted() {
        rowsWrittenFor(rebid(1));
        assertThat(rowsWrittenFor(rebid(1)).calls()).hasSize(1);

        assertThat(rowsWrittenFor(rebid(60)).calls()).hasSize(1);
        assertThat(rowsWrittenFor(rebid(1)).calls()).isEmpty();
        rows.flush();
        assertThat(rowsWrittenFor(Records.NONE).calls()).containsExactly(story.call());
    }

    @Test
    void aCallThatIsTypedOnKeyByKeyWaitsHoweverShortItIs() {
        assertThat(rowsWrittenFor(typed()).calls()).hasSize(1);
        assertThat(rowsWrittenFor(typed()).calls()).isEmpty();
        rows.flush();
        assertThat(rowsWrittenFor(Records.NONE).calls()).containsExactly(story.call());
    }

    @Test
    void whatWaitedSurvivesAWriteThatFails() {
        story.movesAndIsRebid(60);
        rowsWrittenFor(typed());
        rowsWrittenFor(typed());
        rows.flush();
        assertThatThrownBy(() -> rows.write(Records.NONE, (whole, indexed) -> {
                    throw new IllegalStateException("The database is away");
                }))
                .isInstanceOf(IllegalStateException.class);
        assertThat(rowsWrittenFor(Records.NONE).calls()).containsExactly(story.call());
    }

    @Test
    void h1_aLongIncidentThatBecomesDomesticIsWrittenAtOnce() {
        story.movesAndIsRebid(100);
        rowsWrittenFor(story.stored.records());
        story.command(new IncidentCommand.Amend("Lee", story.incident().id(), Overrides.NONE.withTypeCode("DOM")));
        assertThat(rowsWrittenFor(story.stored.records()).incidents()).containsExactly(story.incident());
    }
}
