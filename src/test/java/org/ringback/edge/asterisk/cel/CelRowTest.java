package org.ringback.edge.asterisk.cel;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CelRowTest {
    private static String row(String type, String number) {
        return Stream.of(
                        type,
                        "1772366400.250000",
                        "a.1",
                        "a.1",
                        "PJSIP/c-00000001",
                        "ctx",
                        "911",
                        number,
                        "",
                        "",
                        "{\"hangupcause\":17,\"dialstatus\":\"BUSY\"}",
                        "")
                .map(field -> '"' + field.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(",", "", "\n"));
    }

    @Test
    void theBrokenRowsAtEitherEndOfAPieceArePassedOver() {
        String three = row("CHAN_START", "1") + row("HANGUP", "2") + row("CHAN_END", "3");
        assertThat(CelRow.allIn(three.substring(5, three.length() - 9)))
                .singleElement()
                .extracting(CelRow::at, CelRow::cause, it -> it.detail("dialstatus"))
                .containsExactly(Instant.parse("2026-03-01T12:00:00.250Z"), 17, "BUSY");
    }

    @Test
    void aCallersTextCanNeitherForgeARowNorBreakItsOwn() {
        String hostile = "\"\n" + row("HANGUP", "7195550101");
        assertThat(CelRow.allIn(row("CHAN_START", hostile)))
                .extracting(CelRow::number)
                .containsExactly(hostile);
    }
}
