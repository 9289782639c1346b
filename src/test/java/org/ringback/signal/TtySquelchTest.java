package org.ringback.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TtySquelchTest {
    /** As measured on a siren that broke off at one tone, took up at the other, and swept on. */
    @Test
    void aChanceShiftDoesNotVouchForASirensBackspace() {
        List<Integer> passed = new ArrayList<>();
        TtySquelch squelch = new TtySquelch(passed::add);

        squelch.accept(new TtyCharacter(0, Baudot.LTRS, 6, 0.94, 0.71, 65.4, 0.07, 0.47));
        squelch.accept(new TtyCharacter(757, 0, 5, 0.55, -0.13, 64.9, 1.7, 26.8));
        assertThat(passed).containsExactly(Baudot.LTRS);

        squelch.accept(new TtyCharacter(950, 0, 6, 0.94, 0.8, 65.4, 0.1, 0.5));
        assertThat(passed).containsExactly(Baudot.LTRS, 0);
    }
}
