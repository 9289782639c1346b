package org.ringback.signal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TtyShiftsTest {
    /** Sends the text without the given shift wherever it would follow a space among figures. */
    private static String read(String text, int leftOut) {
        StringBuilder read = new StringBuilder();
        TtyShifts shifts = new TtyShifts(read::append);
        int shift = Baudot.LTRS;
        int before = 0;
        for (int code : Baudot.encode(text)) {
            if (!(code == leftOut && before == 0x04 && shift == Baudot.FIGS)) {
                shifts.accept(code);
            }
            shift = code == Baudot.LTRS || code == Baudot.FIGS ? code : shift;
            before = code;
        }
        shifts.release();
        return read.toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "AT 12 ELK ST APT 4 TOP FLOOR",
                "77 OAK RD GA",
                "CALL 719 555-0101 GA",
                "14 1/2 MAIN ST",
                "AT 9 10:30"
            })
    void aSenderThatLeavesOutEitherShiftAfterASpaceIsRead(String text) {
        assertThat(read(text, Baudot.LTRS)).isEqualTo(text);
        assertThat(read(text, Baudot.FIGS)).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"AGE 12 - 14 GA", "TOOK 2 + 1/2 PILLS", "APT 4 ?? GA", "5 ... 6", "911 (719) 555-0101"})
    void aSignAfterASpaceStaysASignWithoutFigs(String text) {
        assertThat(read(text, Baudot.FIGS)).isEqualTo(text);
    }
}
