package org.ringback.core.incident;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.centre.Centre;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.IncidentNumber;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.recovery.MemoryEvent;
import org.ringback.storage.format.Documents;

class IncidentNumberTest {
    private final Story story = new Story();
    private int opened;

    private String open() {
        IncidentId id = new IncidentId("by-hand-" + ++opened);
        story.command(new IncidentCommand.Open("Lee", id, "A noise.", Overrides.NONE.withTypeCode("952"), null));
        return story.centre.incident(id).orElseThrow().number().toString();
    }

    @Test
    void itIsTheDayAndFourDigitsAndIsNeverGivenTwiceInOneMoment() {
        List<String> numbers =
                List.of(open(), open(), story.abandoned().incident().number().toString());
        assertThat(numbers).allMatch(it -> it.matches("0301-\\d{4}")).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void aServerThatStartsOnWhatWasInHandLongAfterASurgeRepeatsNone() {
        List<String> surge = IntStream.range(0, 300).mapToObj(each -> open()).toList();
        Records inHand = story.after(20 * 60).inHand();
        assertThat(inHand.incidents()).hasSize(1);
        story.centre = new Centre(Story.DEFAULTS);
        story.happens(new MemoryEvent.Restored(inHand));
        assertThat(open()).isGreaterThan(surge.get(299));
    }

    @Test
    void theLastOfASurgeLeavesMemoryOnceTheClockHasPassedItsNumber() {
        IntStream.range(0, 300).forEach(each -> open());
        assertThat(story.after(3600).inHand().incidents()).isEmpty();
    }

    @Test
    void aServerThatStartsWithNothingRepeatsNone() {
        String before = open();
        story.after(10).centre = new Centre(Story.DEFAULTS);
        assertThat(open()).isGreaterThan(before);
    }

    @Test
    void aClockThatIsSetBackRepeatsNone() {
        String before = open();
        story.after(3600).now = story.now.minus(Duration.ofHours(1));
        assertThat(open()).isGreaterThan(before);
    }

    @Test
    void theHourThatComesTwiceInAutumnHasItsOwnNumbers() {
        ZoneId denver = ZoneId.of("America/Denver");
        assertThat(IncidentNumber.earliestAt(Instant.parse("2026-11-01T07:30:00Z"), denver))
                .hasToString("1101-0540");
        assertThat(IncidentNumber.earliestAt(Instant.parse("2026-11-01T08:30:00Z"), denver))
                .hasToString("1101-0900");
    }

    @Test
    void itIsStoredAndAnIncidentThatWasStoredWithoutOneGetsSixDigits() {
        Incident incident = story.abandoned().incident();
        String stored = Documents.write(incident);
        assertThat(Documents.read(stored, Incident.class).number()).isEqualTo(incident.number());
        String older = stored.replace("\"number\":\"" + incident.number() + "\",", "");
        assertThat(Documents.read(older, Incident.class).number().toString()).matches("0301-5320\\d\\d");
    }
}
