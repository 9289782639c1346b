package org.ringback.edge.sip.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.edge.sip.Part;

class ContentsTest {
    private static final String CPIM = "From: <sip:a@carrier.invalid>\r\nTo: <urn:service:sos>\r\n";

    private static Contents of(String type, String body) {
        return Contents.of(new Part(List.of("Content-Type: " + type), new String(body.getBytes(UTF_8), ISO_8859_1)));
    }

    private static String parts(String boundary, String... parts) {
        return Stream.of(parts)
                        .map(part -> "--" + boundary + "\r\nContent-Type: " + part + "\r\n")
                        .collect(Collectors.joining())
                + "--" + boundary + "--\r\n";
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\nContent-Type: text/plain\r\n\r\n", "Content-Type: text/plain\r\n\r\n", "\r\n"})
    void cpimIsUnwrappedHoweverItsHeadersAreDivided(String between) {
        assertThat(of("Message/CPIM", CPIM + between + "Note: ñ\r\n\r\nhelp").text())
                .isEqualTo("Note: ñ\r\n\r\nhelp");
    }

    @Test
    void aPictureMessageGivesItsWordsAndItsPictureAndNamesWhatWasLeftOut() {
        String body = parts(
                "outer",
                "application/smil\r\n\r\n<smil/>",
                "multipart/alternative;boundary=in\r\n\r\n"
                        + parts("in", "text/html\r\n\r\n<p>his car</p>", "text/plain\r\n\r\nhis car"),
                "image/jpeg\r\nContent-Transfer-Encoding: base64\r\n\r\n/9j/",
                "text/plain;charset=ISO-8859-1\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\nCa=F1on=\r\n Rd",
                "video/3gpp\r\n\r\n...");
        Contents contents =
                of("message/cpim", CPIM + "\r\nContent-Type: multipart/mixed;boundary=outer\r\n\r\n" + body);
        assertThat(contents.text()).isEqualTo("his car\nCañon Rd");
        assertThat(contents.pictures().get(0).bytes()).containsExactly(0xFF, 0xD8, 0xFF);
        assertThat(contents.refusals()).containsExactly(Contents.Refusal.UNKNOWN_TYPE);
        assertThat(contents.refusal()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "<state>active</state><refresh>90</refresh>, 90",
        "<c:state> active </c:state>, 120",
        "<state>idle</state><lastactive>active</lastactive>, 0"
    })
    void aTypingNoticeIsNeverAMessage(String inside, int seconds) {
        Contents contents = of("application/im-iscomposing+xml", "<isComposing>" + inside + "</isComposing>");
        assertThat(contents.composing()).containsExactly(Duration.ofSeconds(seconds));
        assertThat(contents.texts()).isEmpty();
    }

    @Test
    void partsAndNestingAreBounded() {
        Contents many = of(
                "multipart/mixed;boundary=b",
                parts("b", Collections.nCopies(500, "text/plain\r\n\r\na").toArray(String[]::new)));
        assertThat(many.texts()).hasSize(20);
        assertThat(many.refusals()).containsExactly(Contents.Refusal.MANY_PARTS);
        assertThat(of("message/cpim", "Content-Type: message/cpim\r\n\r\n".repeat(5_000))
                        .refusal())
                .isPresent();
    }

    @Test
    void damagedBodiesNeverThrow() {
        Random random = new Random(1);
        String whole = CPIM + "\r\nContent-Type: multipart/mixed;boundary=b\r\n\r\n"
                + parts(
                        "b",
                        "text/plain;charset=utf-16\r\nContent-Transfer-Encoding: base64\r\n\r\n/v8AaA==",
                        "image/png\r\n\r\nPNG");
        assertThat(of("message/cpim", whole).text()).isEqualTo("h");
        for (int round = 0; round < 3_000; round++) {
            int at = random.nextInt(whole.length());
            String damaged = new StringBuilder(whole)
                    .replace(at, at + random.nextInt(9), "" + (char) random.nextInt(256))
                    .toString();
            assertThat(of("message/cpim", damaged).text().length()).isLessThan(2 * whole.length());
        }
    }
}
