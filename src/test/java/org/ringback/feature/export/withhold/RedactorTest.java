package org.ringback.feature.export.withhold;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.Story;
import org.ringback.core.caller.Civic;

class RedactorTest {

    private static Redactor knowing(String name, String street, Set<Category> withheld, String... words) {
        Story story = new Story()
                .file(
                        Story.NUMBER,
                        Story.line("RESD").withName(name).withCivic(new Civic("14", street, null, "PINE HOLLOW", "CO")))
                .abandoned();
        Redactor redactor = Redactor.forPublic(withheld, List.of(words), Story.DEFAULTS);
        redactor.learn(story.call(), story.callbacks(), false);
        return redactor;
    }

    /** An asterisk stands for the mark. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            JOSE O'NEIL | ELK ST   | José O’Neil's dog, or oneil        | * dog, or *
            DANA LI     | ELK ST   | Li is likely on the line           | * is likely on the line
            WILL OPEN   | ELK ST   | The line is still open. Will left. | The line is still open. * left.
            王芳        | ELK ST   | ok 我是王芳                        | ok *
            DANA LI     | ELK ST   | at 14 N Elk Street, apt B, now     | at *, now
            DANA LI     | ELK ST   | 14Elk rang for 14 s                | * rang for 14 s
            DANA LI     | PARK AVE | on Park Avenue in Pine Hollow      | on * in *
            DANA LI     | ELK ST   | 2 officers on the way to 9 Fir Ct  | 2 officers on the way to *
            DANA LI     | ELK ST   | 7 1 9 5 5 5 0 1 0 1 at 12:30:05    | * at 12:30:05
            DANA LI     | ELK ST   | +44 20 7946 0958, on 2026-03-01    | *, on 2026-03-01
            DANA LI     | ELK ST   | Incident 0301-4320                 | Incident 0301-4320
            DANA LI     | ELK ST   | Location: a barn. Red. Changed: x. | Location: *. Changed: x.
            """)
    void itTakesOutWhatIsWithheldAndLittleElse(String name, String street, String text, String shown) {
        assertThat(knowing(name, street, EnumSet.allOf(Category.class)).text(text))
                .isEqualTo(shown.replace("*", "[withheld]"));
    }

    @Test
    void theSupervisorsWordsGoEverywhereAndACallersSurnameStaysWithStaffWhoShareIt() {
        Redactor redactor = knowing("DANA REYES", "ELK ST", Set.of(Category.NAME), "Robin", "red barn", "callback");

        assertThat(redactor.name("Robin Reyes")).isEqualTo("[withheld] Reyes");
        assertThat(redactor.text("A red car by the Red-Barn. The callback is approved."))
                .isEqualTo("A red car by the [withheld]. The [withheld] is approved.");
    }

    @Test
    void noHistoryLooksJustAsHistoryDoes() {
        Function<Story, String> shown = story -> {
            Redactor redactor = Redactor.forPublic(Set.of(Category.HISTORY), List.of(), Story.DEFAULTS);
            return redactor.text(story.abandoned().incident().text());
        };

        assertThat(Stream.of(new Story(), new Story().withHistory()).map(shown))
                .allSatisfy(text -> assertThat(text)
                        .contains("Hang-up")
                        .doesNotContainIgnoringCase("history")
                        .doesNotContain("Danger"));
    }
}
