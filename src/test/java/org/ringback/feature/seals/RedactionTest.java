package org.ringback.feature.seals;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.history.Restriction;

class RedactionTest {
    @Test
    void r4_anErasureDoesNotUncoverWhatTheSealHidOnAnEarlierCallsTimeline() {
        Call matched = new Story().withHistory().abandoned().call();
        Call afterErasure = matched.withHistory(matched.history().withMatches(List.of()));
        SealIndex seals = new SealIndex();
        assertThat(Redaction.of(afterErasure, seals).timeline())
                .anyMatch(line -> line.text().contains("2026-01-30"));
        seals.replace(List.of(new SealIndex.Entry(new IncidentId("old-0"), Restriction.ERASED, List.of())));
        assertThat(Redaction.of(afterErasure, seals).timeline())
                .noneMatch(line -> line.text().contains("2026-01-30"));
    }
}
