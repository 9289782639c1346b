package org.ringback.feature.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.turn.Effect;
import org.ringback.feature.seals.SqlSeals;

/** What every database must keep about a phone at risk. */
abstract class PhoneRiskContract extends OnHistory {
    @Test
    void r1_aPhonesGroundsAndPlacesAreKeptByItsNumberForAsLongAsTheyCount() {
        Records atRisk = Story.fullCase();
        store.journal().append(domestic("old-0", "DOM", NOON, null, Story.ADDRESS));
        store.journal().append(atRisk);
        Instant ended = atRisk.calls().get(0).ending().at();
        assertThat(phoneRisk(Story.NUMBER, ended).grounds())
                .extracting(Ground::about)
                .contains("old-0");
        assertThat(phoneRisk(Story.NUMBER, ended).places().addresses()).containsExactly(Story.ADDRESS);
        assertThat(phoneRisk(Story.NUMBER, ended.plusMillis(1)).grounds()).isEmpty();
        assertThat(phoneRisk("7195550199", ended).grounds()).isEmpty();

        store.journal().append(domestic("old-0", "415", NOON, null, Story.ADDRESS));
        assertThat(phoneRisk(Story.NUMBER, ended).grounds()).isEmpty();
        store.journal().append(domestic("later", "VOP", NOON, null, "14 Elk Street"));
        assertThat(phoneRisk(Story.NUMBER, ended).grounds())
                .extracting(Ground::about)
                .containsExactly("later");
        store.journal().append(domestic("old-0", "DOM", NOON, null, Story.ADDRESS));
        for (String id : List.of("old-0", "later")) {
            store.sealStore()
                    .erase(new SqlSeals.Seal(new IncidentId(id), NOON, "Lee", "By order"), 1)
                    .join();
        }
        assertThat(phoneRisk(Story.NUMBER, ended).grounds()).isEmpty();
    }

    @Test
    void r1_anUpgradeFindsTheMarksOfTheLastDaysCalls() {
        Call older = call("older", Instant.now().minusSeconds(3600), Story.NUMBER)
                .calls()
                .get(0);
        store.journal()
                .append(new Records(
                        List.of(older.marked(Mark.SUSPECT_ON_LINE)
                                .withLocation(it -> it.withLookup(Lookup.NO_RECORD))
                                .withHistory(older.history().withQuery(HistoryQuery.of(older.caller())))),
                        List.of(),
                        List.of()));
        assertThat(phoneRisk(Story.NUMBER, NOON).grounds()).isEmpty();
        store.close();
        open();
        assertThat(phoneRisk(Story.NUMBER, NOON).grounds())
                .extracting(Ground::kind)
                .containsExactly(Ground.Kind.SUSPECT_ON_LINE);
    }

    PhoneRisk phoneRisk(String number, Instant since) {
        return store.archive()
                .checkHistory(new Effect.CheckHistory(
                        new CallId("next"),
                        1,
                        HistoryQuery.NOTHING.and(new PhoneNumber(number), "1 Other Rd"),
                        HistoryScope.of(Story.DEFAULTS, NOON.plusSeconds(600)),
                        new PhoneRisk.Query(List.of(new PhoneNumber(number)), since)))
                .join()
                .phone();
    }
}
