package org.ringback.feature.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.model.call.Call;

class RecordReportViewTest {
    @Test
    void theReadableFileHasTheScreensWordsAndTheCentresTime() {
        Call call = Story.reportedCase().calls().get(0).withArrivedAt(Instant.parse("2020-06-11T03:30:00Z"));

        List<String> lines = RecordReportView.readableCsv(List.of(call), ZoneId.of("America/Denver"))
                .lines()
                .toList();

        assertThat(lines.get(0)).startsWith("\uFEFFCalled (America/Denver),Reported (America/Denver),Reported by,");
        assertThat(lines.get(1))
                .startsWith("2020-06-10 21:30:00,")
                .containsPattern(",Lee,Wrong address,15 Elk St,719-555-01\\d\\d,719-555-01\\d\\d,")
                .doesNotContain(call.id().value());
    }
}
