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
import org.ringback.core.policy.Code;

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
            DANA LI     | ELK ST   | try 719–555–0199 or 719/555/0199   | try * or *
            DANA LI     | ELK ST   | try (719) 555 - 0199, or 555–0101  | try *, or *
            DANA LI     | ELK ST   | try ７１９５５５０１９９ now       | try * now
            DANA LI     | ELK ST   | type 952. 2026-03-01, or 3/1/2026  | type 952. 2026-03-01, or 3/1/2026
            JOSE O'NEIL | ELK ST   | Mrs O Neil rang                    | Mrs * rang
            O NEIL, ANA | ELK ST   | Mrs O'Neil's dog, or ONeil         | Mrs * dog, or *
            DELACRUZ, A | ELK ST   | ask for De La Cruz                 | ask for *
            DANA LI     | ELK ST   | its 14 elk #4. report #41          | its *. report #41
            DANA LI     | ELK ST   | in the 300 block of Elk            | in the * of *
            DANA LI     | ELK ST   | ran to the 300 block Main St, fast | ran to the *, fast
            DANA LI     | ELK ST   | try 719--555-0199 or 719..555.0199 | try * or *
            DANA LI     | ELK ST   | at Elk/3rd, or Fir & Elk           | at *, or *
            DANA LI     | ELK ST   | DOB 3/4/88, or D.O.B.: 1988-03-04  | DOB *, or D.O.B.: *
            DANA LI     | ELK ST   | born on March 4th, 1988, he says   | born on *, he says
            DANA LI     | ELK ST   | date of birth is 4 Mar 1988.       | date of birth is *.
            DANA LI     | ELK ST   | dob 030488. born here, seen 3/4/88 | dob *. born here, seen 3/4/88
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
    void aVehiclesReportIsAProvidersCommentAndGoesWithAnyChoice() {
        String line = Code.CRASH_DATA.of("Owner Ilse Varga. Plate 555 XYZ.").text();

        assertThat(knowing("DANA LI", "ELK ST", Set.of()).text(line)).isEqualTo(line);
        assertThat(knowing("DANA LI", "ELK ST", Set.of(Category.NAME)).text(line))
                .isEqualTo("Sent with the crash call: [withheld]");
    }

    @Test
    void noMarkShowsWhereRingbackSpokeOfHistoryBesideOtherThings() {
        Redactor redactor = knowing("DANA LI", "ELK ST", Set.of(Category.HISTORY));
        String found = Code.HISTORY_FOUND.of("1 incident at this address", "").text() + " ";
        String urgent = "Urgent, because of evidence of an emergency.";
        assertThat(redactor.text("Danger: " + found + urgent + "\nPhone: Not known."))
                .isEqualTo("Danger: " + urgent + "\nPhone: Not known.");
        assertThat(redactor.text("Danger: " + urgent + " " + found.strip() + "\nPhone: Not known."))
                .isEqualTo("Danger: " + urgent + "\nPhone: Not known.");
        assertThat(redactor.line(null, found + urgent, true)).contains(urgent);
        assertThat(redactor.line(null, urgent + " " + found.strip(), true)).contains(urgent);
        assertThat(redactor.line(null, "He left. He is on parole.", false)).contains("He left. [withheld]");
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
