package org.ringback.feature.reports.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ringback.core.caller.Source;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.policy.LineKind;
import org.ringback.core.service.figures.Cause;
import org.ringback.core.service.period.CallbackRow;
import org.ringback.lab.Folders;

class ReportWordsTest {
    @Test
    void theFilesUseTheSameWordsAsTheScreens() {
        String terms = Folders.read(Path.of("src/main/resources/console/reports/terms.js"));

        Stream.of(LineKind.values(), Source.values(), Outcome.values(), Cause.values(), CallbackRow.End.values())
                .flatMap(Stream::of)
                .forEach(constant ->
                        assertThat(terms).contains(constant.name() + ": '" + ReportWords.of(constant) + "'"));
    }
}
