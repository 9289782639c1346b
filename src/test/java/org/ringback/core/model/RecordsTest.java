package org.ringback.core.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;

class RecordsTest {
    private static final Records MODEL = Story.waitingCase();
    private static final int CASES = 60;

    private final Random random = new Random(952);

    @Test
    void nothingHasNoParts() {
        assertThat(Records.NONE.inParts(3)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, CASES, 1000})
    void partsLoseNothingAndSplitNoCase(int casesEach) {
        Records all = shuffledCases();

        List<Records> parts = all.inParts(casesEach);

        assertThat(parts).hasSize((CASES + casesEach - 1) / casesEach);
        assertThat(parts.stream().flatMap(RecordsTest::each))
                .containsExactlyInAnyOrderElementsOf(each(all).toList());
        assertThat(parts.stream().flatMap(part -> caseNames(part).distinct())).doesNotHaveDuplicates();
    }

    /** Some have no incident, some have two calls, and some have changed only in part. */
    private Records shuffledCases() {
        Records all = new Records(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int number = 0; number < CASES; number++) {
            IncidentId incident = number % 4 == 0 ? null : new IncidentId(number + "-incident");
            if (incident != null && random.nextBoolean()) {
                all.incidents().add(MODEL.incidents().get(0).withId(incident));
            }
            for (int made = 0; made < (incident == null ? 1 : 2); made++) {
                CallId call = new CallId(number + "-call" + made);
                if (random.nextBoolean()) {
                    all.calls().add(MODEL.calls().get(0).withId(call).withLink(link -> link.withIncidentId(incident)));
                }
                all.callbacks()
                        .add(MODEL.callbacks()
                                .get(0)
                                .withId(new CallbackId(number + "-callback" + made))
                                .withCallId(call)
                                .withIncidentId(incident));
            }
        }
        Stream.of(all.calls(), all.incidents(), all.callbacks()).forEach(list -> Collections.shuffle(list, random));
        return all;
    }

    private static Stream<Object> each(Records records) {
        return Stream.of(records.calls(), records.incidents(), records.callbacks())
                .flatMap(List::stream);
    }

    private static Stream<String> caseNames(Records records) {
        return Stream.of(
                        records.calls().stream().map(Call::id),
                        records.incidents().stream().map(Incident::id),
                        records.callbacks().stream().map(Callback::id))
                .flatMap(ids -> ids.map(id -> id.toString().replaceAll("-.*", "")));
    }
}
